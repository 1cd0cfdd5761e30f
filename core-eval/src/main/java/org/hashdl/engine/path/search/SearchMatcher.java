package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Objects;
import java.util.function.IntFunction;
import org.hashdl.engine.path.automaton.Ambiguity;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.enumerate.RestrictorState;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.Measure;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.PathUse;
import org.hashdl.plan.Restrictor;
import org.jspecify.annotations.Nullable;

/**
 * Answers a path query by one of the fast searches. Where the precondition of that does not hold
 * for the graph, or for one pair of ends, it asks the general engine.
 */
public final class SearchMatcher implements PathMatcher {

  private final PathQuery query;
  private final Method method;
  private final Product product;
  private final PathMeasures measures;
  private final Termination termination;
  private final IntFunction<PathMatcher> makeGeneral;
  private final boolean applies;

  /** Whether it may run only where the walks are finitely many. */
  private final boolean needsFiniteWalks;

  private @Nullable FirstEdges firstEdges;
  private @Nullable SearchResults results;
  private @Nullable DepthFirstSearch listing;
  private @Nullable RestrictorState used;
  private @Nullable PathMatcher general;
  private @Nullable PathMatcher withoutEdges;
  private int generalMaxEdges;
  private boolean generalIsStale;

  /**
   * With {@code makeGeneral} giving the general engine's matcher for paths of at most so many
   * edges.
   */
  public SearchMatcher(
      PathQuery query,
      Method method,
      EdgeAutomaton automaton,
      Scope scope,
      IntFunction<PathMatcher> makeGeneral) {
    this.query = query;
    this.makeGeneral = makeGeneral;
    product = new Product(automaton, scope);
    PathMeasures summary = new PathMeasures(product);
    boolean summarizes = summarize(summary, method);
    boolean lists = !summarizes && query.selector().equals(PathQuery.Selector.ALL);
    this.method = lists ? Method.LIST : method;
    measures = lists ? new PathMeasures(product) : summary;
    query.use().bounds().forEach(measures::bound);
    termination = new Termination(product, measures);
    boolean counts =
        this.method == Method.LIST
            || this.method == Method.LIST_SHORTEST
            || query.countsPaths()
            || keep() > 1;
    applies =
        (summarizes || (lists && query.counting().rowPerPath()))
            && !(counts
                && Ambiguity.isPossible(automaton, query.selector().costMarks(), product.graph));
    needsFiniteWalks =
        query.maxEdges() == PathQuery.UNBOUNDED
            && query.selector().equals(PathQuery.Selector.ALL)
            && (this.method == Method.LIST || this.method == Method.LEVELS || growsEndlessly());
  }

  /** Has the search keep what its method needs; false if the graph's values do not allow it. */
  private boolean summarize(PathMeasures kept, Method chosen) {
    if (chosen == Method.CHEAPEST) {
      kept.minimize(query.selector().costs());
    }
    if (query.maxEdges() != PathQuery.UNBOUNDED
        && (chosen == Method.CHEAPEST || chosen == Method.SUMMARY)) {
      kept.summarize(new Measure(Measure.Kind.EDGES, "", null), PathUse.Goal.LEAST);
    }
    return (chosen != Method.REACH && chosen != Method.SUMMARY && chosen != Method.LEVELS)
        || Objects.requireNonNull(Method.summaryOf(query)).entrySet().stream()
            .allMatch(measure -> kept.summarize(measure.getKey(), measure.getValue()));
  }

  private long keep() {
    return method == Method.CHEAPEST
        ? query.selector().count()
        : method == Method.SUMMARY ? query.use().keep() : 1;
  }

  private boolean growsEndlessly() {
    return measures.goals.entrySet().stream()
        .anyMatch(
            goal ->
                goal.getKey().measure.accumulates()
                    && (goal.getValue() != PathUse.Goal.LEAST || goal.getKey().leastStep() < 0));
  }

  /** Whether it gives finitely many rows from any node, if the query's bounds do bound anything. */
  public boolean isFinite() {
    return applies && (!needsFiniteWalks || termination.isLikely());
  }

  @Override
  public boolean forEach(int from, int to, Sink sink) {
    // The two ways to walk a first edge can give the same path.
    boolean fromAnywhere = method == Method.REACH;
    if (!applies
        || (!product.graph.isNode(from) && !fromAnywhere)
        || (method == Method.LIST_SHORTEST && to == ANY)
        || (needsFiniteWalks && !termination.holdsFrom(from))) {
      return general().forEach(from, to, sink);
    }
    if (product.graph.isNode(from) && !mayLeave(from)) {
      return true;
    }
    if (method == Method.LIST || method == Method.LIST_SHORTEST) {
      listing = listing != null ? listing : new DepthFirstSearch(product, measures, query);
      int maxEdges = method == Method.LIST ? query.maxEdges() : results().leastEdges(from, to);
      return maxEdges < 0 || listing.forEach(from, to, maxEdges, sink);
    }
    SearchResults found = results();
    if (query.restrictor() == Restrictor.WALK) {
      return found.forEach(from, to, sink);
    }
    // The best walks to an end are also its best paths under a restrictor, if they obey that.
    RestrictorState state =
        used != null ? used : new RestrictorState(query.restrictor(), product.graph);
    used = state;
    for (int end : to == ANY ? found.ends(from) : IntList.of(to)) {
      if (!(found.obey(from, end, state)
          ? found.forEach(from, end, sink)
          : between(from, end).forEach(from, end, sink))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean forEachFromAll(IntList sources, Sink sink) {
    return (applies && method == Method.REACH)
        ? results().forEachFromAll(sources, sink)
        : PathMatcher.super.forEachFromAll(sources, sink);
  }

  @Override
  public IntList candidateEnds(int from) {
    return applies && method == Method.REACH ? results().ends(from) : general().candidateEnds(from);
  }

  @Override
  public void forget() {
    termination.forget();
    generalIsStale = true;
    withoutEdges = null;
    if (results != null) {
      results.forget();
    }
    if (listing != null) {
      listing.forget();
    }
    if (general != null) {
      general.forget();
    }
  }

  private boolean mayLeave(int node) {
    if (!product.run.tuning().uses(Optimization.SORTED_ADJACENCY)) {
      return true;
    }
    if (firstEdges == null) {
      firstEdges = new FirstEdges(product);
    }
    return firstEdges.mayLeave(node);
  }

  private SearchResults results() {
    if (results == null) {
      boolean witnessed =
          query.outputs().stream().anyMatch(o -> o.shape() != PathQuery.Shape.COUNT);
      boolean canonical = method == Method.FIRST_SHORTEST;
      Search search =
          method == Method.LEVELS
              ? new LevelSearch(
                  product,
                  measures,
                  query.maxEdges(),
                  !query.selector().equals(PathQuery.Selector.ALL),
                  witnessed)
              : new LabelSearch(
                  product,
                  measures,
                  new LabelSearch.Wanted(
                      keep(),
                      query.maxEdges(),
                      canonical || method == Method.ANY_SHORTEST || method == Method.LIST_SHORTEST,
                      method == Method.CHEAPEST,
                      canonical,
                      witnessed));
      results = new SearchResults(search, query, product);
    }
    return results;
  }

  /** No acyclic path comes back to its start, which the general engine would take long to see. */
  private PathMatcher between(int from, int end) {
    if (from != end || query.restrictor() != Restrictor.ACYCLIC || !product.graph.isNode(from)) {
      return general();
    }
    if (withoutEdges == null) {
      withoutEdges = makeGeneral.apply(0);
    }
    return withoutEdges;
  }

  private PathMatcher general() {
    if (general == null || generalIsStale) {
      int maxEdges = query.mayBeInfinite() ? termination.maxEdges() : query.maxEdges();
      general =
          general != null && maxEdges == generalMaxEdges ? general : makeGeneral.apply(maxEdges);
      generalIsStale = false;
      generalMaxEdges = maxEdges;
    }
    return general;
  }
}
