package org.hashdl.engine.function;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.hashdl.engine.store.Encoding;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The aggregates that only GQL has. */
public final class Accumulators {
  private Accumulators() {}

  public static final class Count implements Accumulator {
    private long count;

    @Override
    public void add(Value value) {
      count++;
    }

    @Override
    public void add(Encoding encoding, long bits) {
      count++;
    }

    @Override
    public Value result() {
      return Value.of(count);
    }
  }

  public static final class Collect implements Accumulator {
    private final List<Value> items = new ArrayList<>();

    @Override
    public void add(Value value) {
      items.add(value);
    }

    @Override
    public Value result() {
      return new Value.Array(items);
    }
  }

  /** The only one that is given nulls too. */
  public static final class Shared implements Accumulator {
    private @Nullable Value shared;

    @Override
    public void add(Value value) {
      Value first = shared;
      if (first == null) {
        shared = value;
      } else if (!Comparison.canonical(first).equals(Comparison.canonical(value))) {
        throw ValueError.invalid(
            () ->
                "this is both %s and %s within one group: add it to `GROUP BY`, or aggregate it"
                    .formatted(ValueError.describe(first), ValueError.describe(value)));
      } else {
        shared = Comparison.plainer(first, value);
      }
    }

    @Override
    public Value result() {
      return shared == null ? Value.NULL : shared;
    }
  }

  /** From exact sums of the numbers and their squares, so no digits cancel and no order shows. */
  public static final class Deviation implements Accumulator {
    private final int lostDegrees;
    private final ExactSum numbers = new ExactSum();
    private final ExactSum squares = new ExactSum();
    private long count;

    public Deviation(boolean ofSample) {
      this.lostDegrees = ofSample ? 1 : 0;
    }

    @Override
    public void add(Value value) {
      double number = ArgumentTypes.number(value);
      numbers.add(number);
      squares.addSquare(number);
      count++;
    }

    @Override
    public void merge(Accumulator later) {
      Deviation other = (Deviation) later;
      numbers.addAll(other.numbers);
      squares.addAll(other.squares);
      count += other.count;
    }

    @Override
    public Value result() {
      if (count <= lostDegrees) {
        return Value.NULL;
      }
      BigDecimal n = BigDecimal.valueOf(count);
      BigDecimal spread = squares.exact().multiply(n).subtract(numbers.exact().pow(2));
      BigDecimal divisor = n.multiply(BigDecimal.valueOf(count - lostDegrees));
      BigDecimal variance = spread.divide(divisor, MathContext.DECIMAL128);
      double rounded = variance.doubleValue();
      boolean fits = rounded >= Double.MIN_NORMAL && Double.isFinite(rounded);
      return Arithmetic.finite(
          fits ? Math.sqrt(rounded) : variance.sqrt(MathContext.DECIMAL128).doubleValue());
    }
  }
}
