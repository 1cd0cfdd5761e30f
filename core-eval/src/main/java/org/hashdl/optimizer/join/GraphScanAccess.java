package org.hashdl.optimizer.join;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.optimizer.cost.Cardinalities;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Direction;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.RowStep;

/** {@code src}, {@code tgt}, {@code lab} or {@code prop}, read around an element that is bound. */
final class GraphScanAccess extends Access {
  private static final double PROPERTIES_OF_AN_ELEMENT = 4;

  private final RowStep.GraphScan scan;

  GraphScanAccess(RowStep.GraphScan scan) {
    super(new Conjunct.Atom(scan));
    this.scan = scan;
  }

  @Override
  List<Candidate> propose(PartialOrder order) {
    if (order.areBound(scan.arguments())) {
      return List.of(Candidate.of(Candidate.Rank.CHECK, order.rows(), 0.5, scan));
    }
    String element = scan.arguments().get(0);
    String other = scan.arguments().get(1);
    if (scan.relation() == GraphRelation.LAB || scan.relation() == GraphRelation.PROP) {
      double fanout = scan.relation() == GraphRelation.LAB ? 1 : PROPERTIES_OF_AN_ELEMENT;
      return order.isBound(element) ? List.of(candidate(order, fanout, fanout)) : List.of();
    }
    Cardinalities sizes = order.sizes();
    Set<Direction> toEdge =
        EnumSet.of(
            scan.relation() == GraphRelation.SRC ? Direction.FORWARD : Direction.BACKWARD,
            Direction.UNDIRECTED);
    if (order.isBound(element)) {
      Set<Direction> toNode = Direction.opposites(toEdge);
      return List.of(
          candidate(order, 1, sizes.shareOfHeads(other, toNode, LabelFilter.ANY))
              .binding(Map.of(other, sizes.reachedBy(other, toNode, LabelFilter.ANY))));
    }
    if (!order.isBound(other)) {
      return List.of();
    }
    double degree = sizes.statistics().degree(order.origin(other), toEdge, LabelFilter.ANY);
    double edges = sizes.statistics().elements(ElementKind.EDGE, LabelFilter.ANY).size();
    double passing = Math.min(1, sizes.matching(element).size() / edges);
    return List.of(candidate(order, degree, degree * passing));
  }

  private Candidate candidate(PartialOrder order, double read, double fanout) {
    return Candidate.of(Candidate.Rank.ORDINARY, order.rows() * (1 + read), fanout, scan);
  }
}
