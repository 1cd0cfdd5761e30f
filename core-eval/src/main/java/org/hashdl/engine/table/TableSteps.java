package org.hashdl.engine.table;

import org.hashdl.engine.Rows;
import org.hashdl.engine.Scope;
import org.hashdl.engine.store.IntRowSet;
import org.hashdl.plan.TableStep;

/** Compiles the steps that see a whole table. */
public final class TableSteps {
  private TableSteps() {}

  /** The rows that a step makes of {@code input}. The scope then has the step's variables. */
  public static Rows compile(TableStep step, Rows input, Scope scope) {
    if (step instanceof TableStep.Distinct distinct) return distinct(distinct, input, scope);
    return Summaries.compile((TableStep.Summary) step, scope);
  }

  private static Rows distinct(TableStep.Distinct step, Rows input, Scope scope) {
    Slots slots = Slots.of(step.variables(), scope);
    scope.retain(step.variables());
    int[] row = new int[slots.width()];
    return next -> {
      IntRowSet seen = slots.newSet();
      return input.forEach(() -> !seen.add(slots.encode(row)) || next.getAsBoolean());
    };
  }
}
