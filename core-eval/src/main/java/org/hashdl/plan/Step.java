package org.hashdl.plan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Turns a table into a table. A list of steps starts from the one row of its surroundings. */
public sealed interface Step permits RowStep, TableStep {
  /** Every variable that it reads or binds, those of nested steps too. */
  Set<String> mentions();

  static Set<String> mentionsOf(List<? extends Step> steps) {
    Set<String> all = new LinkedHashSet<>();
    steps.forEach(step -> all.addAll(step.mentions()));
    return all;
  }
}
