package org.hashdl.optimizer.join;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.optimizer.cost.Cardinalities;
import org.hashdl.optimizer.cost.Population;
import org.hashdl.optimizer.cost.Statistics;
import org.hashdl.optimizer.cost.WalkCount;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.PathUse;
import org.hashdl.plan.Restrictor;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/**
 * A path query, searched from either end. One whose paths may be very many runs in two steps: first
 * its ends, by reachability, and later the paths between those ends that the rest of the join has
 * let through.
 */
final class PathAccess extends Access {
  /** Up to so many ends of each search, listing the paths to each by itself is no loss. */
  private static final int FEW_ENDS = 64;

  private static final double SEARCH_COST = 10;
  private static final double PRUNED = 0.5;

  private final PathQuery query;
  private final Set<String> reads;
  private final boolean repeats;
  private final boolean endless;
  private final Map<List<Object>, WalkCount> counts = new HashMap<>();
  private @Nullable Boolean reversible;
  private @Nullable Boolean finite;

  PathAccess(PathQuery query) {
    super(new Conjunct.Atom(new RowStep.Search(query)));
    this.query = query;
    reads = query.outerVariables();
    repeats = query.regex().repeatsMoreThan(1);
    endless =
        query.maxEdges() == PathQuery.UNBOUNDED && query.regex().repeatsMoreThan(Integer.MAX_VALUE);
  }

  @Override
  List<Candidate> propose(PartialOrder order) {
    List<Candidate> candidates = new ArrayList<>();
    if (order.canRead(reads)) {
      if (order.isBound(query.start())) {
        candidates.add(from(new RowStep.Search(query, false, false), order));
      }
      if (order.isBound(query.end()) && !query.end().equals(query.start())) {
        candidates.add(from(new RowStep.Search(query, true, false), order));
      }
    }
    return candidates;
  }

  private Candidate from(RowStep.Search search, PartialOrder order) {
    Cardinalities sizes = order.sizes();
    Statistics statistics = sizes.statistics();
    Population origin = order.origin(search.near());
    WalkCount count =
        counts.computeIfAbsent(
            List.of(search.backward(), origin),
            key -> WalkCount.of(query.regex(), search.backward(), origin, statistics));
    boolean hasFar = order.isBound(search.far());
    double nodes = statistics.elements(ElementKind.NODE, LabelFilter.ANY).size();
    double reach = SEARCH_COST + 2 * Math.min(count.walks(), count.edges());
    double share = hasFar ? 1 / nodes : sizes.selectivity(search.far());
    double ends = Math.min(count.walks(), nodes) * share;
    // A search is used again for as long as its near end stays the same.
    double searches = reads.isEmpty() ? order.rowsWhenBound(search.near()) : order.rows();
    // One that has a single end to find is pruned towards it.
    double pruned = hasFar && order.rows() <= searches ? PRUNED : 1;
    double reaching =
        searches * pruned * reach * handicap(search, nodes, order) + order.rows() * (1 + ends);
    Map<String, Population> origins =
        hasFar ? Map.of() : Map.of(search.far(), sizes.matching(search.far()));
    if (!query.needsPaths()) {
      return Candidate.of(Candidate.Rank.ORDINARY, reaching, ends, search).binding(origins);
    }
    boolean lists =
        query.selector().equals(PathQuery.Selector.ALL) && query.use().summary() == null;
    double paths = lists ? count.walks() * share : ends;
    double walked = hasFar ? Math.pow(count.walks(), 0.75) : count.walks();
    double listing =
        lists
            ? order.rows() * (SEARCH_COST + 4 * walked) * handicap(search, nodes, order)
            : reaching;
    boolean mayBeInfinite = query.mayBeInfinite() && !isFinite(statistics);
    boolean inTwo =
        repeats
            && !query.regex().readsWholeLists()
            && order.tuning().uses(Optimization.ENDS_FIRST)
            && (mayBeInfinite
                || (endless
                    && !hasFar
                    && order.isNarrowed(search.far())
                    && (ends <= FEW_ENDS || !query.mayBeInfinite())));
    if (!inTwo) {
      Candidate.Rank wary = hasFar ? Candidate.Rank.ENDLESS_PATHS : Candidate.Rank.HALF_BOUND_PATHS;
      return Candidate.of(mayBeInfinite ? wary : Candidate.Rank.ORDINARY, listing, paths, search)
          .binding(origins);
    }
    RowStep.Search ofEnds = new RowStep.Search(endsOf(query), search.backward(), true);
    return Candidate.of(Candidate.Rank.ORDINARY, reaching, ends, ofEnds)
        .binding(origins)
        .leaving(new Listing(search, mayBeInfinite, Math.max(1, paths / ends)));
  }

  /** How many times as much a search costs for running backward. */
  private double handicap(RowStep.Search search, double nodes, PartialOrder order) {
    if (!search.backward()) {
      return 1;
    }
    if (reversible == null) {
      reversible = order.sizes().statistics().canReverse(query);
    }
    // One shortest path is the first by its start, which a backward search learns only at the end.
    return !reversible ? nodes : query.selector().equals(PathQuery.Selector.ALL) ? 1.01 : 8;
  }

  private boolean isFinite(Statistics statistics) {
    if (finite == null) {
      finite = statistics.isFinite(query);
    }
    return finite;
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
        PathUse.WHOLE,
        query.location());
  }

  /** The second step. */
  private static final class Listing extends Access {
    private final RowStep.Search search;
    private final boolean mayBeInfinite;
    private final double paths;

    Listing(RowStep.Search search, boolean mayBeInfinite, double paths) {
      super(new Conjunct.Atom(search));
      this.search = search;
      this.mayBeInfinite = mayBeInfinite;
      this.paths = paths;
    }

    @Override
    List<Candidate> propose(PartialOrder order) {
      Candidate.Rank rank = mayBeInfinite ? Candidate.Rank.ENDLESS_PATHS : Candidate.Rank.ORDINARY;
      return List.of(Candidate.of(rank, order.rows() * SEARCH_COST * (1 + paths), paths, search));
    }
  }
}
