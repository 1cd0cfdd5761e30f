package org.hashdl.engine.expr;

import java.util.Comparator;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;

/** The least or the greatest of some values. */
final class Extreme implements Accumulator {
  private final Comparator<Value> order;
  private final int better;
  private Value best = Value.NULL;

  private Extreme(Comparator<Value> order, int better) {
    this.order = order;
    this.better = better;
  }

  /** It faults where the order is {@link Comparison#UNORDERED}. */
  static Extreme least(Comparator<Value> order) {
    return new Extreme(order, -1);
  }

  static Extreme greatest(Comparator<Value> order) {
    return new Extreme(order, 1);
  }

  @Override
  public void add(Value value) {
    int sign = best == Value.NULL ? better : order.compare(value, best);
    if (sign == Comparison.UNORDERED) {
      throw Fault.cannot("order", best, value);
    }
    if (Integer.signum(sign) == better) {
      best = value;
    } else if (sign == 0) {
      best = Comparison.plainer(best, value);
    }
  }

  @Override
  public Value result() {
    return best;
  }
}
