package org.hashdl.engine;

import java.util.List;
import org.hashdl.plan.Step;

/** Compiles steps to a table. */
public final class Steps {
  private Steps() {}

  /** The rows that steps make of the scope's current row. The scope gains their variables. */
  public static Rows compile(List<? extends Step> steps, Scope scope) {
    Rows rows = Rows.UNIT;
    return rows;
  }
}
