package org.hashdl.lower.join;

import java.util.List;
import java.util.function.Supplier;
import org.hashdl.plan.RowStep;

/**
 * A way to run a conjunct next.
 *
 * @param steps made only for the candidate that is chosen
 * @param rest what is left of the conjunct afterwards
 */
public record Candidate(CostClass cost, Supplier<List<RowStep>> steps, List<Conjunct> rest) {
  public static Candidate of(CostClass cost, RowStep... steps) {
    return new Candidate(cost, () -> List.of(steps), List.of());
  }

  Candidate leaving(Conjunct remainder) {
    return new Candidate(cost, steps, List.of(remainder));
  }
}
