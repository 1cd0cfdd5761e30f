package org.hashdl.optimizer.join;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.hashdl.optimizer.cost.Estimate;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Step;

/**
 * The cheapest order of a join's conjuncts that a bounded search finds. A greedy order comes first.
 * Unless that is cheap already, dynamic programming over the sets of conjuncts that have run looks
 * for a better one, cheapest set first.
 */
public record JoinOrder(List<Step> steps, Estimate estimate) {
  /** A longer join is only ordered greedily. */
  private static final int MOST_ACCESSES = 64;

  private static final int MOST_SETS = 400;

  /** Trying one more set takes about as long as this cost does to run. */
  private static final double COST_OF_A_SET = 20_000;

  /**
   * Orders conjuncts for a table of so many rows.
   *
   * @param bound its variables, the slowest to change first
   */
  public static JoinOrder of(
      List<Conjunct> conjuncts, Collection<String> bound, double rows, JoinContext context) {
    JoinGraph graph = new JoinGraph(conjuncts, context);
    PartialOrder start = new PartialOrder(graph, bound, rows);
    PartialOrder best = greedy(new PartialOrder(start));
    if (context.tuning().uses(Optimization.JOIN_ORDER) && graph.accesses.size() <= MOST_ACCESSES) {
      best = improved(start, best);
    }
    return new JoinOrder(best.finish(), new Estimate(best.rows(), best.cost()));
  }

  private static PartialOrder greedy(PartialOrder order) {
    boolean asWritten = !order.tuning().uses(Optimization.JOIN_ORDER);
    for (List<PartialOrder.Choice> choices = order.choices();
        !choices.isEmpty();
        choices = order.choices()) {
      PartialOrder.Choice best = choices.get(0);
      for (PartialOrder.Choice choice : choices) {
        best = !asWritten && weight(choice, order) < weight(best, order) ? choice : best;
      }
      order.take(best);
    }
    return order;
  }

  /** Every row that a step gives costs the steps after it too. */
  private static double weight(PartialOrder.Choice choice, PartialOrder order) {
    return choice.candidate().cost() + 8 * order.rows() * choice.candidate().fanout();
  }

  private static PartialOrder improved(PartialOrder start, PartialOrder greedy) {
    PartialOrder best = greedy;
    PriorityQueue<PartialOrder> open =
        new PriorityQueue<>(Comparator.comparingDouble(order -> order.cost() + order.rows()));
    open.add(start);
    Set<Object> done = new HashSet<>();
    double patience = start.tuning().lowThresholds() ? 0 : COST_OF_A_SET;
    while (!open.isEmpty()
        && done.size() < start.tuning().threshold(MOST_SETS, 24)
        && done.size() * patience < best.cost()) {
      PartialOrder order = open.remove();
      List<PartialOrder.Choice> choices = order.choices();
      if (order.cost() >= best.cost() || !done.add(order.remainder())) {
        continue;
      }
      best = order.isComplete() ? order : best;
      for (PartialOrder.Choice choice : choices) {
        if (order.cost() + choice.candidate().cost() < best.cost()) {
          PartialOrder next = new PartialOrder(order);
          next.take(choice);
          open.add(next);
        }
      }
    }
    return best;
  }
}
