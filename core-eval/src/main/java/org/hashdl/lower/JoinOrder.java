package org.hashdl.lower;

import java.util.List;
import java.util.Set;
import org.hashdl.lower.join.Agenda;
import org.hashdl.lower.join.Conjunct;
import org.hashdl.lower.join.Conjuncts;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.Tuning;

/** Puts the parts of a conjunction in an order that runs well. */
public final class JoinOrder {
  private JoinOrder() {}

  /**
   * Steps that give the rows which satisfy all the conjuncts.
   *
   * @param conjuncts {@code Elements}, {@code Hop}, {@code Search} and {@code Filter} steps
   * @param bound the variables that the surrounding row has
   */
  public static List<Step> order(
      List<? extends RowStep> conjuncts, Set<String> bound, Tuning tuning) {
    List<Conjunct> parts = conjuncts.stream().flatMap(step -> Conjuncts.of(step).stream()).toList();
    return new Agenda(parts, bound, tuning).schedule();
  }
}
