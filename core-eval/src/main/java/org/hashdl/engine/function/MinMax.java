package org.hashdl.engine.function;

import java.util.Comparator;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;

/** The least or the greatest of some values. */
public final class MinMax implements Accumulator {
  private final Comparator<Value> order;
  private final int better;
  private Value best = Value.NULL;

  private MinMax(Comparator<Value> order, int better) {
    this.order = order;
    this.better = better;
  }

  /** It fails where the order is {@link Comparison#UNORDERED}. */
  public static MinMax least(Comparator<Value> order) {
    return new MinMax(order, -1);
  }

  public static MinMax greatest(Comparator<Value> order) {
    return new MinMax(order, 1);
  }

  @Override
  public void add(Value value) {
    int sign = best == Value.NULL ? better : order.compare(value, best);
    if (sign == Comparison.UNORDERED) {
      throw ValueError.cannot("order", best, value);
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
