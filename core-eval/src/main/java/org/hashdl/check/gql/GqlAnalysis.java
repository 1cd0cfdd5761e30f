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
import org.hashdl.check.gql.inference.BinderState;
import org.hashdl.check.gql.inference.GraphState;
import org.hashdl.check.gql.inference.NameRef;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.check.gql.inference.SchemaCache;
import org.hashdl.check.gql.inference.Type;
import org.hashdl.check.gql.rules.Checks;
import org.hashdl.check.gql.rules.NoGraphCheck;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Schema;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.source.StatementCache;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.gql.GqlSyntax;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Program;
import org.jspecify.annotations.Nullable;

/**
 * A checked GQL file. Unchanged queries that had no diagnostic in the file's last version are not
 * parsed again until their syntax tree is asked for.
 */
public final class GqlAnalysis implements Analysis {

  private final SourceFile source;
  private final Limits limits;
  private final GqlSyntax syntax;
  private final SchemaCache schemas;
  private final List<Diagnostic> diagnostics = new ArrayList<>();

  /** The graph before each query, and after the last. */
  private final List<GraphState> graphs = new ArrayList<>(List.of(GraphState.INITIAL));

  /** The model of each query, by its index, until it goes into the details. */
  private final Map<Integer, QueryModel> models = new HashMap<>();

  private final BitSet skipped = new BitSet();
  private @Nullable Details details;

  /** The tree, and what is known of its parts. */
  private record Details(
      Program script,
      List<NameRef> mentions,
      IdentityHashMap<Expression.Aggregate, List<String>> ranges,
      IdentityHashMap<Clause.Return, List<Clause.Item>> columns,
      IdentityHashMap<Clause.Item, Type> columnTypes) {
    Details(Program script) {
      this(
          script,
          new ArrayList<>(),
          new IdentityHashMap<>(),
          new IdentityHashMap<>(),
          new IdentityHashMap<>());
    }

    void add(QueryModel model) {
      mentions.addAll(model.names);
      ranges.putAll(model.ranges);
      for (QueryModel.ReturnSite site : model.returns) {
        columns.put(site.clause(), site.columns());
        site.clause().items().forEach(item -> columnTypes.put(item, model.typeOf(item.value())));
      }
    }
  }

  private GqlAnalysis(SourceFile source, Inputs inputs) {
    this.source = source;
    this.limits = inputs.limits();
    this.syntax = GqlSyntax.scan(source, limits);
    this.schemas = new SchemaCache(inputs);
    StatementCache<CachedQuery> cache = new StatementCache<>(source, limits, CachedQuery.class);
    for (int index = 0; index < syntax.spans().size(); index++) {
      inputs.checkpoint();
      graphs.add(checkOrRecall(index, cache));
    }
    cache.commit();
    schemas.close();
    diagnostics.addAll(0, syntax.diagnostics());
    diagnostics.addAll(schemas.problems());
    diagnostics.sort(Comparator.comparingInt(diagnostic -> diagnostic.location().span().start()));
    NoGraphCheck.keepFirst(diagnostics);
  }

  public static GqlAnalysis of(SourceFile source, Inputs inputs) {
    return new GqlAnalysis(source, inputs);
  }

  /** Returns the graph after the query. */
  private GraphState checkOrRecall(int index, StatementCache<CachedQuery> cache) {
    GraphState before = graphs.get(index);
    String text = source.text(syntax.spans().get(index));
    boolean alone = syntax.standsAlone(index);
    CachedQuery known = cache.get(text);
    if (alone && known != null && known.holdsAfter(before, schemas)) {
      cache.put(text, known);
      skipped.set(index);
      return known.graphAfter(schemas);
    }
    int earlier = syntax.diagnosticCount() + diagnostics.size();
    GraphState after = check(index, before);
    var asked = schemas.takeAsked();
    if (alone && syntax.diagnosticCount() + diagnostics.size() == earlier) {
      CachedQuery.of(before, asked, schemas.hasDefaultGraph(), after)
          .ifPresent(clean -> cache.put(text, clean));
    }
    return after;
  }

  private GraphState check(int index, GraphState graph) {
    Program.Item entry = syntax.item(index);
    entry.unsupported().forEach(part -> diagnostics.add(part.diagnostic(source)));
    try {
      BinderState state = BinderState.bind(entry.query(), source, schemas, graph);
      QueryModel model = state.model;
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
      Details all = new Details(syntax.program());
      for (int index = 0; index < syntax.spans().size(); index++) {
        QueryModel model =
            skipped.get(index)
                ? BinderState.bind(syntax.item(index).query(), source, schemas, graphs.get(index))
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
  public Program program() {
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
  public Type typeOf(Clause.Item item) {
    return details().columnTypes.getOrDefault(item, Type.UNKNOWN);
  }

  /** The names in the file, with their meanings. */
  public List<NameRef> names() {
    return Collections.unmodifiableList(details().mentions);
  }

  /**
   * The names of another text for the query at an index, which sees what the queries before it did.
   */
  public List<NameRef> namesIf(int index, String text) {
    SourceFile variant = new SourceFile(source.name(), source.path(), text);
    return GqlSyntax.parse(variant, limits).items().stream()
        .limit(1)
        .flatMap(
            entry ->
                BinderState.bind(entry.query(), variant, schemas, graphs.get(index))
                    .model
                    .names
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
