package org.hashdl.engine.expr;

import org.hashdl.value.Comparison;
import org.hashdl.value.Value;

/** The least or the greatest of values that are ordered among each other. */
final class Extreme implements Accumulator {
  private final int better;
  private Value best = Value.NULL;

  private Extreme(int better) {
    this.better = better;
  }

  static Extreme least() {
    return new Extreme(-1);
  }

  static Extreme greatest() {
    return new Extreme(1);
  }

  @Override
  public void add(Value value) {
    int order = best == Value.NULL ? better : Comparison.order(value, best);
    if (order == Comparison.UNORDERED) {
      throw Fault.cannot("order", best, value);
    }
    if (order == better) {
      best = value;
    }
  }

  @Override
  public Value result() {
    return best;
  }
}
