package org.hashdl.lower.join;

import java.util.List;
import java.util.Set;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Restrictor;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/**
 * A path query. One that lists paths runs in two steps: first its ends, by reachability, and later
 * the paths between those ends that the rest of the conjunction has let through.
 */
record PathConjunct(PathQuery query, Set<String> reads) implements Conjunct {
  PathConjunct(PathQuery query) {
    this(query, query.regex().outerVariables());
  }

  @Override
  public @Nullable Candidate propose(JoinOrder order) {
    boolean hasStart = order.isBound(query.start());
    boolean hasEnd = order.isBound(query.end());
    if ((!hasStart && !hasEnd) || !order.canRead(reads)) {
      return null;
    }
    // The end that was bound first changes least often, so its search can be used again.
    boolean backward = order.timeOf(query.end()) < order.timeOf(query.start());
    RowStep.Search whole = new RowStep.Search(query, backward, false);
    if (!query.needsPaths() || !query.regex().repeatsMoreThan(1)) {
      return Candidate.of(CostClass.SEARCH, whole);
    }
    if (query.regex().readsWholeLists() || !order.tuning().uses(Optimization.ENDS_FIRST)) {
      return Candidate.of(
          hasStart && hasEnd ? listingCost(query) : CostClass.HALF_BOUND_PATHS, whole);
    }
    return Candidate.of(CostClass.SEARCH, new RowStep.Search(endsOf(query), backward, true))
        .leaving(new Listing(whole));
  }

  @Override
  public List<String> joins() {
    return new RowStep.Search(query).binds();
  }

  /** A query without lists whose rows cover those of the given one. */
  static PathQuery endsOf(PathQuery query) {
    boolean selects = !query.selector().equals(PathQuery.Selector.ALL);
    return new PathQuery(
        query.regex(),
        query.start(),
        query.end(),
        Restrictor.WALK,
        PathQuery.Selector.ALL,
        query.outputs().stream()
            .filter(output -> !selects && output.shape() == PathQuery.Shape.ELEMENT)
            .toList(),
        PathQuery.Counting.SET,
        PathQuery.UNBOUNDED,
        query.location());
  }

  private static CostClass listingCost(PathQuery query) {
    return query.mayBeInfinite() ? CostClass.ENDLESS_PATHS : CostClass.PATHS;
  }

  /** The second step. */
  record Listing(RowStep.Search search) implements Conjunct {
    @Override
    public Candidate propose(JoinOrder order) {
      return Candidate.of(listingCost(search.query()), search);
    }

    @Override
    public List<String> joins() {
      return search.binds();
    }
  }
}
