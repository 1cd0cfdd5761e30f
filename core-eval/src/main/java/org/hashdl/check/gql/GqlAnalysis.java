package org.hashdl.check.gql;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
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
          Comparisons::check,
          ImpossiblePatterns::check,
          UnquotedStringCheck::check,
          MissingGraphs::check,
          ShadowedVariables::check,
          MixedSetOperators::check,
          DroppedOffsets::check,
          SingleItemAggregates::check,
          UncheckedSeams::check,
          CollapsedEdges::check,
          MaybeInfinite::check);

  private final SourceFile source;
  private final Limits limits;
  private final GqlSyntax syntax;
  private final GraphSchemas schemas;
  private final List<Diagnostic> diagnostics = new ArrayList<>();

  /** The graph before each query, and after the last. */
  private final List<GraphState> graphs = new ArrayList<>(List.of(GraphState.INITIAL));

  /** What the walks have found, by the index of the query, until it goes into the details. */
  private final Map<Integer, Facts> walked = new HashMap<>();

  private final BitSet skipped = new BitSet();
  private @Nullable Details details;

  /** The tree, and what is known of its parts. */
  private static final class Details {
    final Script script;
    final List<Mention> mentions = new ArrayList<>();
    final IdentityHashMap<Expression.Aggregate, List<String>> ranges = new IdentityHashMap<>();
    final IdentityHashMap<Clause.Return, List<Clause.Item>> columns = new IdentityHashMap<>();
    final IdentityHashMap<Clause.Item, Typing> columnTypes = new IdentityHashMap<>();

    Details(Script script) {
      this.script = script;
    }

    void add(Facts facts) {
      mentions.addAll(facts.mentions);
      ranges.putAll(facts.ranges);
      for (Facts.ReturnSite site : facts.returns) {
        columns.put(site.clause(), site.columns());
        site.clause().items().forEach(item -> columnTypes.put(item, facts.typeOf(item.value())));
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
      Walk walk = Walk.through(entry.query(), source, schemas, graph);
      Facts facts = walk.facts;
      CHECKS.forEach(check -> check.accept(facts));
      facts.diagnostics.stream()
          .filter(found -> !entry.isDamaged(found.location().span()))
          .forEach(diagnostics::add);
      walked.put(index, facts);
      return walk.graph().afterQuery();
    } catch (StackOverflowError tooDeep) {
      diagnostics.add(new SourceLimits(source, limits).outOfStack(entry.query().span()));
      return graph;
    }
  }

  private synchronized Details details() {
    if (details == null) {
      Details all = new Details(syntax.script());
      for (int index = 0; index < syntax.spans().size(); index++) {
        Facts facts =
            skipped.get(index)
                ? Walk.through(syntax.entry(index).query(), source, schemas, graphs.get(index))
                    .facts
                : walked.get(index);
        if (facts != null) {
          all.add(facts);
        }
      }
      walked.clear();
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
