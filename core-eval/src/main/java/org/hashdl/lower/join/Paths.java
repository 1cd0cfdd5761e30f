package org.hashdl.lower.join;

import java.util.List;
import java.util.Set;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Restrictor;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/**
 * A path query. One that lists paths runs in two moves: first its ends, by reachability, and later
 * the paths between those ends that the rest of the conjunction has let through.
 */
record Paths(PathQuery query, Set<String> reads) implements Conjunct {
  Paths(PathQuery query) {
    this(query, query.regex().outerVariables());
  }

  @Override
  public @Nullable Move propose(Agenda agenda) {
    boolean hasStart = agenda.isBound(query.start());
    boolean hasEnd = agenda.isBound(query.end());
    if ((!hasStart && !hasEnd) || !agenda.canRead(reads)) {
      return null;
    }
    // The end that was bound first changes least often, so its search can be used again.
    boolean backward = agenda.timeOf(query.end()) < agenda.timeOf(query.start());
    RowStep.Search whole = new RowStep.Search(query, backward, false);
    if (!query.needsPaths() || !query.regex().repeatsMoreThan(1)) {
      return Move.of(Cost.SEARCH, whole);
    }
    if (query.regex().readsWholeLists() || !agenda.tuning().uses(Optimization.ENDS_FIRST)) {
      return Move.of(hasStart && hasEnd ? listingCost(query) : Cost.HALF_BOUND_PATHS, whole);
    }
    return Move.of(Cost.SEARCH, new RowStep.Search(endsOf(query), backward, true))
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

  private static Cost listingCost(PathQuery query) {
    return query.mayBeInfinite() ? Cost.ENDLESS_PATHS : Cost.PATHS;
  }

  /** The second move. */
  record Listing(RowStep.Search search) implements Conjunct {
    @Override
    public Move propose(Agenda agenda) {
      return Move.of(listingCost(search.query()), search);
    }

    @Override
    public List<String> joins() {
      return search.binds();
    }
  }
}
