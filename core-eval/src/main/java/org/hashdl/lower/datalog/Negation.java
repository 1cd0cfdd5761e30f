package org.hashdl.lower.datalog;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.hashdl.lower.join.Agenda;
import org.hashdl.lower.join.Conjunct;
import org.hashdl.lower.join.Cost;
import org.hashdl.lower.join.Move;
import org.hashdl.lower.join.Projection;
import org.hashdl.plan.Expr;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.jspecify.annotations.Nullable;

/**
 * A negated literal: its conjuncts have no solution.
 *
 * @param tests the variables that it shares with the rest of the body
 */
record Negation(List<Conjunct> inner, Set<String> tests) implements Conjunct {
  @Override
  public @Nullable Move propose(Agenda agenda) {
    if (!agenda.areBound(tests)) {
      return null;
    }
    return new Move(
        Cost.CHECK,
        () -> {
          List<String> bound =
              tests.stream().sorted(Comparator.comparingInt(agenda::timeOf)).toList();
          List<Step> steps = new Agenda(inner, bound, agenda.tuning()).schedule();
          boolean mayFail =
              steps.stream()
                  .anyMatch(step -> step instanceof RowStep.Confirm || Projection.mayFail(step));
          return List.of(new RowStep.Filter(new Expr.Not(new Expr.Exists(steps)), mayFail));
        },
        List.of());
  }
}
