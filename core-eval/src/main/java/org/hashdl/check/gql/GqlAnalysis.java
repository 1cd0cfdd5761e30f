package org.hashdl.check.gql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.hashdl.check.Analysis;
import org.hashdl.check.Inputs;
import org.hashdl.check.Statement;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Schema;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.gql.Clause;
import org.hashdl.syntax.gql.Expression;
import org.hashdl.syntax.gql.GqlSyntax;
import org.hashdl.syntax.gql.Script;

/** A parsed and checked GQL file. */
public final class GqlAnalysis implements Analysis {
  /** The checks, each of which reads what the walk through a query has found. */
  private static final List<Consumer<Facts>> CHECKS =
      List.of(
          UnboundVariables::check,
          UnknownFunctions::check,
          UnknownOrigins::check,
          ListJoins::check,
          BoundaryTypes::check,
          BoundariesAsLists::check,
          UnmarkedVariables::check,
          EmptyIterations::check,
          TypeMismatches::check,
          InvalidAggregates::check,
          InvalidColumns::check,
          SchemaWarnings::check,
          UncheckedSeams::check,
          CollapsedEdges::check,
          MaybeInfinite::check);

  private final SourceFile source;
  private final Limits limits;
  private final Script script;
  private final GraphSchemas schemas;
  private final List<Diagnostic> diagnostics = new ArrayList<>();

  /** The graph before each query, and after the last. */
  private final List<GraphState> graphs = new ArrayList<>(List.of(GraphState.INITIAL));

  private final List<Mention> mentions = new ArrayList<>();
  private final IdentityHashMap<Expression.Aggregate, List<String>> ranges =
      new IdentityHashMap<>();
  private final IdentityHashMap<Clause.Return, List<Clause.Item>> columns = new IdentityHashMap<>();

  private final IdentityHashMap<Clause.Item, Typing> columnTypes = new IdentityHashMap<>();

  private GqlAnalysis(SourceFile source, Inputs inputs) {
    this.source = source;
    this.limits = inputs.limits();
    this.script = GqlSyntax.parse(source, limits);
    this.schemas = new GraphSchemas(inputs);
    diagnostics.addAll(script.problems());
    script.entries().forEach(this::check);
    schemas.close();
    diagnostics.addAll(schemas.problems());
    diagnostics.sort(Comparator.comparingInt(diagnostic -> diagnostic.location().span().start()));
  }

  public static GqlAnalysis of(SourceFile source, Inputs inputs) {
    return new GqlAnalysis(source, inputs);
  }

  private void check(Script.Entry entry) {
    GraphState graph = graphs.get(graphs.size() - 1);
    entry.unsupported().forEach(part -> diagnostics.add(part.diagnostic(source)));
    try {
      Walk walk = Walk.through(entry.query(), source, schemas, graph);
      Facts facts = walk.facts;
      CHECKS.forEach(check -> check.accept(facts));
      facts.diagnostics.stream()
          .filter(found -> !entry.isDamaged(found.location().span()))
          .forEach(diagnostics::add);
      mentions.addAll(facts.mentions);
      ranges.putAll(facts.ranges);
      facts.returns.forEach(site -> columns.put(site.clause(), site.columns()));
      for (Facts.ReturnSite site : facts.returns) {
        site.clause().items().forEach(item -> columnTypes.put(item, facts.typeOf(item.value())));
      }
      graph = walk.graph().afterQuery();
    } catch (StackOverflowError tooDeep) {
      diagnostics.add(new SourceLimits(source, limits).outOfStack(entry.query().span()));
    }
    graphs.add(graph);
  }

  /** The syntax tree. Its entries are the {@link #statements}, in the same order. */
  public Script script() {
    return script;
  }

  /**
   * The group variables that an aggregate ranges over within each row; none if it ranges over rows.
   */
  public List<String> groupVariables(Expression.Aggregate aggregate) {
    return ranges.getOrDefault(aggregate, List.of());
  }

  /** The columns of a {@code RETURN}, with {@code *} spelled out. */
  public List<Clause.Item> columns(Clause.Return clause) {
    return columns.getOrDefault(clause, clause.items());
  }

  /** What an item that is written after {@code RETURN} holds. */
  public Typing typeOf(Clause.Item item) {
    return columnTypes.getOrDefault(item, Typing.UNKNOWN);
  }

  /** The names in the file, with their meanings. */
  public List<Mention> mentions() {
    return Collections.unmodifiableList(mentions);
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
                    .facts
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
    return script.entries().stream()
        .map(entry -> new Statement(Statement.Kind.QUERY, "", entry.query().span()))
        .toList();
  }

  @Override
  public List<Span> comments() {
    return script.comments();
  }

  @Override
  public Schema resultSchema() {
    return graphs.get(graphs.size() - 1).schema(schemas);
  }
}
