package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.diagnostic.Code;
import org.hashdl.naive.gql.Database.Item;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Program;
import org.hashdl.syntax.gql.ast.Query;
import org.hashdl.value.Value;

/**
 * One naive evaluation of a GQL file. It interprets the syntax tree clause by clause, with whole
 * tables, and so meets every error that any order of evaluation can meet.
 */
final class Evaluation {
  private static final int MAX_STEPS = 4000;

  final Database database;
  final Choices choices;
  final Functions functions;
  private final Program script;
  private final Map<String, Value> parameters;
  private final List<Name> mentions;
  private int steps;

  Evaluation(Program script, Given given, Choices choices) {
    this.script = script;
    this.choices = choices;
    this.parameters = given.parameters();
    this.database = new Database(given.graphs());
    this.functions = new Functions(database, choices);
    this.mentions = Syntax.mentions(script.items());
  }

  /** The file's answer. Throws {@link OutOfReach} if it is too large to work out this way. */
  Answer answer() {
    List<Answer.Table> tables = new ArrayList<>();
    try {
      for (Program.Item entry : script.items()) {
        if (!entry.unsupported().isEmpty()) {
          throw new Failure(Code.UNSUPPORTED);
        }
        List<String> columns = List.copyOf(Scope.EMPTY.result(entry.query()).keySet());
        List<Row> rows =
            new Clauses(this, Row.EMPTY, !columns.isEmpty())
                .run(entry.query(), Scope.EMPTY, List.of(Row.EMPTY));
        if (!columns.isEmpty()) {
          tables.add(Answer.Table.of(columns, rows));
        }
        database.endQuery();
      }
    } catch (Failure failure) {
      return new Answer(tables, failure.code, List.of());
    }
    List<Item> graph = database.current().elements();
    boolean summarized = tables.isEmpty() && !script.items().isEmpty();
    return new Answer(summarized ? List.of(summary(graph)) : tables, null, graph);
  }

  /** The rows of a query in braces, for one row of its surroundings. */
  List<Row> subquery(Query query, Scope scope, Row row, boolean countsRows) {
    String graph = database.inUse;
    Row outer =
        Row.EMPTY.with(
            scope.outer().keySet().stream().filter(row.values()::containsKey).toList(), row);
    try {
      return new Clauses(this, outer, countsRows).run(query, scope, List.of(outer));
    } finally {
      database.inUse = graph;
    }
  }

  Value parameter(String name) {
    Value value = parameters.get(name);
    if (value == null) {
      throw new Failure(Code.MISSING_PARAMETER);
    }
    return value;
  }

  /** False only if nothing outside that part of the text can read the variable. */
  boolean mayBeReadOutside(String variable, Span span) {
    return mentions.stream()
        .anyMatch(
            name ->
                (name.text().equals(variable) || name.text().equals("*"))
                    && !Syntax.isInside(name, span));
  }

  int steps() {
    return steps;
  }

  void step(int count) {
    steps += count;
    if (steps > MAX_STEPS) {
      throw new OutOfReach("too many rows or walks");
    }
  }

  /** What a file without results shows. */
  private static Answer.Table summary(List<Item> graph) {
    Map<List<Value>, Integer> counts = new LinkedHashMap<>();
    for (Item item : graph) {
      Value labels = new Value.Array(item.labels().stream().sorted().map(Value::of).toList());
      counts.merge(List.of(Value.of(item.isNode() ? "node" : "edge"), labels), 1, Integer::sum);
    }
    List<List<Value>> rows = new ArrayList<>();
    counts.forEach((key, count) -> rows.add(List.of(key.get(0), key.get(1), Value.of(count))));
    return new Answer.Table(List.of("kind", "labels", "count"), List.of(rows));
  }
}
