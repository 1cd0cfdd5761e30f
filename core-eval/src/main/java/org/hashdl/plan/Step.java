package org.hashdl.plan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** An operator from table to table. A list of steps starts from one row: that of its caller. */
public sealed interface Step permits RowStep, TableStep {
  /** Every variable that it reads or binds, those of nested steps too. */
  Set<String> mentions();

  static Set<String> mentionsOf(List<? extends Step> steps) {
    Set<String> all = new LinkedHashSet<>();
    steps.forEach(step -> all.addAll(step.mentions()));
    return all;
  }
}
