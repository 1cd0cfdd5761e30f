package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Outcome;
import org.hashdl.graph.Graph;
import org.hashdl.naive.RandomGraphs.Sample;
import org.hashdl.naive.gql.Database.Item;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * What a file gives.
 *
 * @param tables the results of the queries that finished
 * @param error what ended the run, if anything did
 * @param graph the final graph of a run without an error; the engine's is empty if it is the input
 *     itself
 */
record Answer(List<Table> tables, @Nullable Code error, List<Item> graph) {
  /** A result, as runs of rows. The runs are in order, and the rows of a run in any. */
  record Table(List<String> columns, List<List<List<Value>>> runs) {
    static Table of(List<String> columns, List<Row> rows) {
      return new Table(
          columns,
          Row.ties(rows).stream()
              .map(tied -> tied.stream().map(row -> row.get(columns)).toList())
              .toList());
    }

    List<List<Value>> rows() {
      return runs.stream().flatMap(List::stream).toList();
    }

    /** How many rows of a table in full order have no partner in their run of this one. */
    int distance(Table ordered) {
      List<List<Value>> others = ordered.rows();
      int distance = columns.equals(ordered.columns()) ? 0 : 1;
      int from = 0;
      for (List<List<Value>> run : runs) {
        int to = Math.min(others.size(), from + run.size());
        distance += difference(run, others.subList(from, to), Answer::withoutNewIds);
        from = to;
      }
      return distance + others.size() - from;
    }

    @Override
    public String toString() {
      return runs.stream()
          .map(run -> run.stream().map(Answer::text).sorted().collect(Collectors.joining(" ")))
          .collect(Collectors.joining(" < ", columns + ": ", ""));
    }
  }

  static Answer of(Outcome outcome, Graph input) {
    Graph graph = outcome.graph();
    return new Answer(
        outcome.results().stream()
            .map(result -> new Table(result.columns(), List.of(List.copyOf(result.rows()))))
            .toList(),
        outcome.diagnostics().stream()
            .filter(Diagnostic::isError)
            .map(Diagnostic::code)
            .findFirst()
            .orElse(null),
        graph == null || graph == input
            ? List.of()
            : Database.itemsOf(new Sample(graph, Map.of(), Map.of())));
  }

  boolean hasRows() {
    return tables.stream().anyMatch(table -> !table.rows().isEmpty());
  }

  /**
   * How far the engine's answer is from this one; 0 if it agrees. From a query that fails here on,
   * anything does, since the engine need not meet the error.
   */
  int distance(Answer engine) {
    int distance = 0;
    for (int i = 0; i < tables.size(); i++) {
      distance += i < engine.tables.size() ? tables.get(i).distance(engine.tables.get(i)) : 1;
    }
    if (error != null) {
      return distance;
    }
    if (engine.error != null || engine.tables.size() != tables.size()) {
      return distance + 1;
    }
    return distance
        + (engine.graph.isEmpty()
            ? (int) graph.stream().filter(item -> isNew(item.id())).count()
            : difference(elements(), engine.elements(), Function.identity()));
  }

  /** Each element with all that it carries, and an edge with that of its ends. */
  private List<List<Object>> elements() {
    Map<Element, List<Object>> described = new LinkedHashMap<>();
    for (Item item : graph) {
      List<Object> ends = item.ends().stream().<Object>map(described::get).toList();
      described.put(
          item.id(),
          List.of(
              withoutNewIds(item.id()),
              new TreeSet<>(item.labels()),
              new TreeMap<>(item.properties()),
              item.directed() ? ends : new HashSet<>(ends),
              item.directed()));
    }
    return List.copyOf(described.values());
  }

  private static <T> int difference(List<T> a, List<T> b, Function<T, ?> key) {
    Map<Object, Integer> surplus = new HashMap<>();
    a.forEach(item -> surplus.merge(key.apply(item), 1, Integer::sum));
    b.forEach(item -> surplus.merge(key.apply(item), -1, Integer::sum));
    return surplus.values().stream().mapToInt(Math::abs).sum();
  }

  /** The ids of new elements depend on the order of rows, so only their kind is compared. */
  private static Object withoutNewIds(Object value) {
    if (value instanceof Element element) {
      return isNew(element) ? element.id().substring(0, 2) : element.id();
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Answer::withoutNewIds).toList();
    }
    if (value instanceof Value.Array list) {
      return withoutNewIds(list.items());
    }
    if (value instanceof Value.Walk path) {
      return Map.entry("path", withoutNewIds(path.elements()));
    }
    if (value instanceof Value.Struct record) {
      Map<String, Object> fields = new HashMap<>();
      record.fields().forEach((name, field) -> fields.put(name, withoutNewIds(field)));
      return fields;
    }
    return value;
  }

  private static boolean isNew(Element element) {
    return element.id().startsWith("_");
  }

  private static String text(List<Value> row) {
    return row.stream().map(ValueText::quoted).collect(Collectors.joining(", ", "(", ")"));
  }

  /** With the new elements of the final graph. */
  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    tables.forEach(table -> lines.add(table.toString()));
    if (error != null) {
      lines.add("error " + error.id());
    }
    for (Item item : graph) {
      if (isNew(item.id())) {
        String properties = ValueText.quoted(new Value.Struct(item.properties()));
        lines.add("new " + item.id() + " " + item.ends() + " " + item.labels() + " " + properties);
      }
    }
    return String.join("\n", lines);
  }
}
