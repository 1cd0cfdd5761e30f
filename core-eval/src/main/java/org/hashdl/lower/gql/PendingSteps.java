package org.hashdl.lower.gql;

import java.util.List;
import org.hashdl.plan.Expr;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;

/** A part of a query whose names are resolved, and whose steps depend on what follows it. */
@FunctionalInterface
interface PendingSteps {
  /**
   * Its steps, for the demand after them. It updates whether duplicates count; the caller adds the
   * variables that the steps mention.
   */
  List<Step> steps(LaterUses demand);

  static PendingSteps of(Step step) {
    return demand -> List.of(step);
  }

  /** Binds a variable, unless nothing would tell. */
  static PendingSteps bind(String variable, Expr value) {
    return demand ->
        demand.reads(variable) || value.mayFail()
            ? List.of(new RowStep.Bind(variable, value, false))
            : List.of();
  }

  static PendingSteps buffer(SlotScope scope) {
    return demand -> List.of(new TableStep.Buffer(demand.readOf(scope.slots())));
  }
}
