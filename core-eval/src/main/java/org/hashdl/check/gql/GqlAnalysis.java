package org.hashdl.check.gql;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.check.Analysis;
import org.hashdl.check.Inputs;
import org.hashdl.check.Statement;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Schema;
import org.hashdl.source.Limits;
import org.hashdl.source.Memory;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.gql.Clause;
import org.hashdl.syntax.gql.Expression;
import org.hashdl.syntax.gql.GqlSyntax;
import org.hashdl.syntax.gql.Script;
import org.jspecify.annotations.Nullable;

/**
 * A checked GQL file. The queries that were clean in its last version are not even parsed until
 * someone asks about the tree.
 */
public final class GqlAnalysis implements Analysis {

  private final SourceFile source;
  private final Limits limits;
  private final GqlSyntax syntax;
  private final GraphSchemas schemas;
  private final List<Diagnostic> diagnostics = new ArrayList<>();

  /** The graph before each query, and after the last. */
  private final List<GraphState> graphs = new ArrayList<>(List.of(GraphState.INITIAL));

  /** The model of each query, by its index, until it goes into the details. */
  private final Map<Integer, Facts> models = new HashMap<>();

  private final BitSet skipped = new BitSet();
  private @Nullable Details details;

  /** The tree, and what is known of its parts. */
  private record Details(
      Script script,
      List<Mention> mentions,
      IdentityHashMap<Expression.Aggregate, List<String>> ranges,
      IdentityHashMap<Clause.Return, List<Clause.Item>> columns,
      IdentityHashMap<Clause.Item, Typing> columnTypes) {
    Details(Script script) {
      this(
          script,
          new ArrayList<>(),
          new IdentityHashMap<>(),
          new IdentityHashMap<>(),
          new IdentityHashMap<>());
    }

    void add(Facts model) {
      mentions.addAll(model.mentions);
      ranges.putAll(model.ranges);
      for (Facts.ReturnSite site : model.returns) {
        columns.put(site.clause(), site.columns());
        site.clause().items().forEach(item -> columnTypes.put(item, model.typeOf(item.value())));
      }
    }
  }

  private GqlAnalysis(SourceFile source, Inputs inputs) {
    this.source = source;
    this.limits = inputs.limits();
    this.syntax = GqlSyntax.scan(source, limits);
    this.schemas = new GraphSchemas(inputs);
    Memory<CleanQuery> memory = new Memory<>(source, limits, CleanQuery.class);
    for (int index = 0; index < syntax.spans().size(); index++) {
      graphs.add(checkOrRecall(index, memory));
    }
    memory.close();
    schemas.close();
    diagnostics.addAll(0, syntax.problems());
    diagnostics.addAll(schemas.problems());
    diagnostics.sort(Comparator.comparingInt(diagnostic -> diagnostic.location().span().start()));
    MissingGraphs.keepFirst(diagnostics);
  }

  public static GqlAnalysis of(SourceFile source, Inputs inputs) {
    return new GqlAnalysis(source, inputs);
  }

  /** Returns the graph after the query. */
  private GraphState checkOrRecall(int index, Memory<CleanQuery> memory) {
    GraphState before = graphs.get(index);
    String text = source.text(syntax.spans().get(index));
    boolean alone = syntax.standsAlone(index);
    CleanQuery known = memory.recall(text);
    if (alone && known != null && known.holdsAfter(before, schemas)) {
      memory.note(text, known);
      skipped.set(index);
      return known.graphAfter(schemas);
    }
    int earlier = syntax.problemCount() + diagnostics.size();
    GraphState after = check(index, before);
    var asked = schemas.takeAsked();
    if (alone && syntax.problemCount() + diagnostics.size() == earlier) {
      CleanQuery.of(before, asked, schemas.hasDefaultGraph(), after)
          .ifPresent(clean -> memory.note(text, clean));
    }
    return after;
  }

  private GraphState check(int index, GraphState graph) {
    Script.Entry entry = syntax.entry(index);
    entry.unsupported().forEach(part -> diagnostics.add(part.diagnostic(source)));
    try {
      Walk state = Walk.through(entry.query(), source, schemas, graph);
      Facts model = state.model;
      Checks.run(model);
      model.diagnostics.stream()
          .filter(found -> !entry.isDamaged(found.location().span()))
          .forEach(diagnostics::add);
      models.put(index, model);
      return state.graph().afterQuery();
    } catch (StackOverflowError tooDeep) {
      diagnostics.add(new SourceLimits(source, limits).outOfStack(entry.query().span()));
      return graph;
    }
  }

  private synchronized Details details() {
    if (details == null) {
      Details all = new Details(syntax.script());
      for (int index = 0; index < syntax.spans().size(); index++) {
        Facts model =
            skipped.get(index)
                ? Walk.through(syntax.entry(index).query(), source, schemas, graphs.get(index))
                    .model
                : models.get(index);
        if (model != null) {
          all.add(model);
        }
      }
      models.clear();
      details = all;
    }
    return details;
  }

  /** Where the queries and comments are, which is known without the tree. */
  public GqlSyntax syntax() {
    return syntax;
  }

  /** The syntax tree. Its entries are the {@link #statements}, in the same order. */
  public Script script() {
    return details().script;
  }

  /**
   * The group variables that an aggregate ranges over within each row; none if it ranges over rows.
   */
  public List<String> groupVariables(Expression.Aggregate aggregate) {
    return details().ranges.getOrDefault(aggregate, List.of());
  }

  /** The columns of a {@code RETURN}, with {@code *} spelled out. */
  public List<Clause.Item> columns(Clause.Return clause) {
    return details().columns.getOrDefault(clause, clause.items());
  }

  /** What an item that is written after {@code RETURN} holds. */
  public Typing typeOf(Clause.Item item) {
    return details().columnTypes.getOrDefault(item, Typing.UNKNOWN);
  }

  /** The names in the file, with their meanings. */
  public List<Mention> mentions() {
    return Collections.unmodifiableList(details().mentions);
  }

  /**
   * The names of another text for the query at an index, which sees what the queries before it did.
   */
  public List<Mention> mentionsIf(int index, String text) {
    SourceFile variant = new SourceFile(source.name(), source.path(), text);
    return GqlSyntax.parse(variant, limits).entries().stream()
        .limit(1)
        .flatMap(
            entry ->
                Walk.through(entry.query(), variant, schemas, graphs.get(index))
                    .model
                    .mentions
                    .stream())
        .toList();
  }

  @Override
  public SourceFile source() {
    return source;
  }

  @Override
  public List<Diagnostic> diagnostics() {
    return Collections.unmodifiableList(diagnostics);
  }

  @Override
  public List<Statement> statements() {
    return syntax.spans().stream()
        .map(span -> new Statement(Statement.Kind.QUERY, "", span))
        .toList();
  }

  @Override
  public List<Span> comments() {
    return syntax.comments();
  }

  @Override
  public Schema resultSchema() {
    return graphs.get(graphs.size() - 1).schema(schemas);
  }
}
