package org.hashdl.optimizer.join;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.optimizer.cost.Cardinalities;
import org.hashdl.optimizer.cost.Population;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Direction;
import org.hashdl.plan.KeyRange;
import org.hashdl.plan.RowStep;

/** One edge, walked from whichever of its three elements are bound. */
final class HopAccess extends Access {
  /** Finding a node's list, or an edge's properties, is a jump in memory. */
  private static final double JUMP = 3;

  private static final int EDGES_WORTH_A_SORT = 20_000;

  private final RowStep.Hop hop;

  HopAccess(RowStep.Hop hop) {
    super(new Conjunct.Atom(hop));
    this.hop = hop;
  }

  @Override
  List<Candidate> propose(PartialOrder order) {
    boolean hasFrom = order.isBound(hop.from());
    boolean hasTo = order.isBound(hop.to());
    if (order.isBound(hop.edge())) {
      return List.of(alongEdge(order, hasFrom && hasTo));
    }
    if (hasFrom && hasTo) {
      return List.of(closing(order));
    }
    return hasFrom || hasTo ? List.of(expanding(order, hasFrom)) : List.of();
  }

  private Set<Direction> directions(boolean fromStart) {
    return fromStart ? hop.directions() : Direction.opposites(hop.directions());
  }

  private double edges(PartialOrder order) {
    return order.sizes().statistics().heads(hop.directions(), hop.labels()).size();
  }

  private double degree(PartialOrder order, boolean fromStart) {
    Population nodes = order.origin(fromStart ? hop.from() : hop.to());
    return order.sizes().statistics().degree(nodes, directions(fromStart), hop.labels());
  }

  private Candidate alongEdge(PartialOrder order, boolean check) {
    Cardinalities sizes = order.sizes();
    double fanout = Math.min(2, edges(order) / sizes.labelled(hop.edge()).size());
    Map<String, Population> origins = new HashMap<>();
    for (boolean isStart : new boolean[] {true, false}) {
      String node = isStart ? hop.from() : hop.to();
      if (order.isBound(node)) {
        fanout *= Math.min(1, degree(order, isStart) / edges(order));
      } else {
        fanout *= sizes.shareOfHeads(node, directions(!isStart), hop.labels());
        origins.put(node, sizes.reachedBy(node, directions(!isStart), hop.labels()));
      }
    }
    Candidate.Rank rank = check ? Candidate.Rank.CHECK : Candidate.Rank.ORDINARY;
    return Candidate.of(rank, order.rows() / 2, fanout, hop).binding(origins);
  }

  /** The two ends are taken to choose their edges independently. */
  private Candidate closing(PartialOrder order) {
    double between = Math.min(4, degree(order, true) * degree(order, false) / edges(order));
    return Candidate.of(
        Candidate.Rank.ORDINARY,
        order.rows() * (JUMP + between),
        between * order.sizes().selectivity(hop.edge()),
        hop);
  }

  private Candidate expanding(PartialOrder order, boolean fromStart) {
    Cardinalities sizes = order.sizes();
    String far = fromStart ? hop.to() : hop.from();
    double degree = degree(order, fromStart);
    double fanout =
        degree
            * sizes.selectivity(hop.edge())
            * sizes.shareOfHeads(far, directions(fromStart), hop.labels());
    KeyRange range =
        order.rows() * degree >= order.tuning().threshold(EDGES_WORTH_A_SORT, 0)
            ? order.rangeOf(hop.edge())
            : null;
    double walked = range == null ? degree : degree * PartialOrder.shareInMovingRange(range);
    double perEdge = order.isTested(hop.edge()) ? JUMP : 1.5;
    return Candidate.of(
            Candidate.Rank.ORDINARY,
            order.rows() * (JUMP * (range == null ? 1 : 3) + walked * perEdge),
            fanout,
            new RowStep.Hop(
                hop.from(), hop.edge(), hop.to(), hop.directions(), hop.labels(), range))
        .binding(Map.of(far, sizes.reachedBy(far, directions(fromStart), hop.labels())));
  }
}
