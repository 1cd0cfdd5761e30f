package org.hashdl.lower.datalog;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.hashdl.lower.join.Candidate;
import org.hashdl.lower.join.Conjunct;
import org.hashdl.lower.join.CostClass;
import org.hashdl.lower.join.JoinOrder;
import org.hashdl.lower.join.ProjectionPushdown;
import org.hashdl.plan.Expr;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.jspecify.annotations.Nullable;

/**
 * A negated literal: its conjuncts have no solution.
 *
 * @param tests the variables that it shares with the rest of the body
 */
record NegationConjunct(List<Conjunct> inner, Set<String> tests) implements Conjunct {
  @Override
  public @Nullable Candidate propose(JoinOrder order) {
    if (!order.areBound(tests)) {
      return null;
    }
    return new Candidate(
        CostClass.CHECK,
        () -> {
          List<String> bound =
              tests.stream().sorted(Comparator.comparingInt(order::timeOf)).toList();
          List<Step> steps = new JoinOrder(inner, bound, order.tuning()).schedule();
          boolean mayFail =
              steps.stream()
                  .anyMatch(
                      step -> step instanceof RowStep.Confirm || ProjectionPushdown.mayFail(step));
          return List.of(new RowStep.Filter(new Expr.Not(new Expr.Exists(steps)), mayFail));
        },
        List.of());
  }
}
