package org.hashdl.optimizer.join;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hashdl.optimizer.cost.Cardinalities;
import org.hashdl.optimizer.cost.Population;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Expr;
import org.hashdl.plan.KeyRange;
import org.hashdl.plan.RowStep;

/**
 * A variable is among some elements of a graph: a check once it is bound, and else a way to start.
 */
final class ElementAccess extends Access {
  /** Whether the join depends on it. */
  enum Need {
    REQUIRED,
    /** Another conjunct checks as much, but cannot start by itself. */
    IMPLIED,
    /** Another conjunct can do without it. */
    OPTIONAL,
    /** The same, and it helps only with elements that pass a filter. */
    WORTH_A_FILTER,
    /** The same, but only with elements that are found by a key. */
    WORTH_A_SEEK
  }

  private static final double SEEK_COST = 4;
  private static final double COST_IN_A_FIXED_RANGE = 0.2;
  private static final int RUNS_WORTH_A_SORT = 32;
  private static final int GUESSED_ITEMS = 10;

  final RowStep.Elements elements;
  final Need need;

  ElementAccess(RowStep.Elements elements, Need need) {
    super(new Conjunct.Atom(elements));
    this.elements = elements;
    this.need = need;
  }

  @Override
  List<Candidate> propose(PartialOrder order) {
    String variable = elements.variable();
    if (order.isBound(variable)) {
      return List.of(
          need == Need.REQUIRED && !order.isKnown(elements)
              ? Candidate.of(Candidate.Rank.CHECK, order.rows() / 2, 1, elements)
              : Candidate.NOTHING);
    }
    Map<String, Population> origin = Map.of(variable, order.sizes().matching(variable));
    List<Candidate> seeks = new ArrayList<>();
    order.equalitiesOn(variable).forEach(equal -> seeks.add(seek(equal, order).binding(origin)));
    if (!seeks.isEmpty()
        || need == Need.WORTH_A_SEEK
        || (need == Need.WORTH_A_FILTER && !order.hasFilterOn(variable))) {
      return seeks;
    }
    return List.of(scan(order).binding(origin));
  }

  private Candidate seek(Conjunct.Equality equality, PartialOrder order) {
    String variable = elements.variable();
    Cardinalities sizes = order.sizes();
    Population all = sizes.labelled(variable);
    double found;
    double fanout;
    if (equality.other().variables().isEmpty() && !equality.other().hasSubquery()) {
      fanout = sizes.matching(variable).size();
      found = Math.max(fanout, all.size() / distinct(equality, all, order));
    } else {
      found = all.size() / distinct(equality, all, order) * (equality.anyOf() ? GUESSED_ITEMS : 1);
      fanout = found * sizes.selectivity(variable);
    }
    return Candidate.of(
        rank(order),
        order.rows() * (SEEK_COST + 2 * found) + surcharge(order),
        fanout,
        new RowStep.Seek(elements, equality.side(), equality.other(), equality.anyOf()));
  }

  private static double distinct(Conjunct.Equality equality, Population all, PartialOrder order) {
    return equality.side() instanceof Expr.Property property
        ? order.sizes().statistics().distinctValues(all, property.key())
        : all.size();
  }

  private Candidate scan(PartialOrder order) {
    String variable = elements.variable();
    double scanned = order.sizes().statistics().elements(elements.kind(), elements.labels()).size();
    double fanout = Math.min(scanned, order.sizes().matching(variable).size());
    KeyRange range =
        elements.kind() == null || elements.stage() != RowStep.Elements.CURRENT
            ? null
            : order.rangeOf(variable);
    if (range == null) {
      return Candidate.of(rank(order), order.rows() * scanned + surcharge(order), fanout, elements);
    }
    boolean sorted = order.rows() >= order.tuning().threshold(RUNS_WORTH_A_SORT, 2);
    double inRange = fanout * PartialOrder.shareInMovingRange(range);
    double perRun = inRange + (sorted ? 2 * SEEK_COST : scanned * COST_IN_A_FIXED_RANGE);
    return Candidate.of(
        rank(order),
        order.rows() * perRun + surcharge(order),
        fanout,
        new RowStep.RangeScan(elements, range, sorted));
  }

  /** Of two accesses that find the same elements, the one that has to run anyway goes first. */
  private double surcharge(PartialOrder order) {
    return need == Need.REQUIRED ? 0 : order.rows();
  }

  private Candidate.Rank rank(PartialOrder order) {
    return order.equalitiesOn(elements.variable()).isEmpty() && order.isAwaited(conjunct)
        ? Candidate.Rank.GUESS
        : Candidate.Rank.ORDINARY;
  }
}
