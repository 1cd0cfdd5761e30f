package org.hashdl.lower.join;

import java.util.List;
import java.util.function.Supplier;
import org.hashdl.plan.RowStep;

/**
 * A way to run a conjunct next.
 *
 * @param steps made only for the move that is chosen
 * @param rest what is left of the conjunct afterwards
 */
public record Move(Cost cost, Supplier<List<RowStep>> steps, List<Conjunct> rest) {
  public static Move of(Cost cost, RowStep... steps) {
    return new Move(cost, () -> List.of(steps), List.of());
  }

  Move leaving(Conjunct remainder) {
    return new Move(cost, steps, List.of(remainder));
  }
}
