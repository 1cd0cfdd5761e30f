package org.hashdl.engine.function;

import java.util.Comparator;
import org.hashdl.engine.store.Encoding;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/** The least or the greatest of some values. */
public final class MinMax implements Accumulator {
  private final Comparator<Value> order;
  private final int better;
  private Value best = Value.NULL;

  /** The best of the encoded values since {@link #best} was last brought up to date. */
  private @Nullable Encoding encoding;

  private long bits;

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
  public void add(Encoding given, long value) {
    if (given.type() == ValueType.ELEMENT) {
      add(given.decode(value));
    } else if (given != encoding) {
      result();
      encoding = given;
      bits = value;
    } else if (Long.compare(value, bits) == better) {
      bits = value;
    }
  }

  @Override
  public void merge(Accumulator other) {
    if (other.result() != Value.NULL) {
      add(other.result());
    }
  }

  @Override
  public Value result() {
    Encoding waiting = encoding;
    if (waiting != null) {
      encoding = null;
      add(waiting.decode(bits));
    }
    return best;
  }
}
