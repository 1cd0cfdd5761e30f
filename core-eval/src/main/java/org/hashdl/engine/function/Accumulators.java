package org.hashdl.engine.function;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.store.Encoding;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The aggregates that only GQL has. */
public final class Accumulators {
  private Accumulators() {}

  public static final class Count implements Accumulator {
    private long count;

    public Count(long count) {
      this.count = count;
    }

    public void increment() {
      count++;
    }

    @Override
    public void add(Value value) {
      count++;
    }

    @Override
    public void add(Encoding encoding, long bits) {
      count++;
    }

    @Override
    public void merge(Accumulator other) {
      count += ((Count) other).count;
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

  /**
   * Updates the mean as it goes, which keeps the digits that a sum of squares would cancel. It
   * takes the numbers in ascending order, so that rounding does not depend on the order of the
   * rows.
   */
  public static final class Deviation implements Accumulator {
    private final int lostDegrees;
    private final DoubleArrayList numbers = new DoubleArrayList();

    public Deviation(boolean ofSample) {
      this.lostDegrees = ofSample ? 1 : 0;
    }

    @Override
    public void add(Value value) {
      numbers.add(ArgumentTypes.number(value));
    }

    @Override
    public Value result() {
      int count = numbers.size();
      Arrays.sort(numbers.elements(), 0, count);
      double mean = 0;
      double squares = 0;
      for (int i = 0; i < count; i++) {
        double distance = numbers.getDouble(i) - mean;
        mean += distance / (i + 1);
        squares += distance * (numbers.getDouble(i) - mean);
      }
      return count <= lostDegrees
          ? Value.NULL
          : Arithmetic.finite(Math.sqrt(squares / (count - lostDegrees)));
    }
  }

  public static final class Percentile implements Accumulator {
    private final boolean interpolated;
    private final Evaluator fractionOfRow;
    private final List<Value> values = new ArrayList<>();
    private Value fraction = Value.NULL;

    public Percentile(boolean interpolated, Evaluator fractionOfRow) {
      this.interpolated = interpolated;
      this.fractionOfRow = fractionOfRow;
    }

    @Override
    public void add(Value value) {
      if (interpolated && !ArgumentTypes.isNumber(value)) {
        throw ValueError.expected("a number", value);
      }
      Value given = fractionOfRow.evaluate();
      if (!values.isEmpty() && Comparison.sortOrder(given, fraction) != 0) {
        throw ValueError.invalid(
            () -> "the fraction of a percentile must be the same for all values");
      }
      fraction = given;
      values.add(value);
    }

    @Override
    public Value result() {
      if (fraction == Value.NULL) {
        return Value.NULL;
      }
      // In decimal, since as floats 0.1 * 30 is more than 3.
      BigDecimal share = Arithmetic.decimal(fraction);
      if (share.signum() < 0 || share.compareTo(BigDecimal.ONE) > 0) {
        throw ValueError.undefined("the fraction of a percentile must be from 0 to 1");
      }
      sort();
      if (!interpolated) {
        BigDecimal rank = share.multiply(BigDecimal.valueOf(values.size()));
        return values.get(Math.max(0, rank.setScale(0, RoundingMode.CEILING).intValue() - 1));
      }
      BigDecimal place = share.multiply(BigDecimal.valueOf(values.size() - 1L));
      int below = place.intValue();
      BigDecimal low = Arithmetic.decimal(values.get(below));
      BigDecimal high = Arithmetic.decimal(values.get(Math.min(below + 1, values.size() - 1)));
      BigDecimal rise = high.subtract(low).multiply(place.remainder(BigDecimal.ONE));
      return Arithmetic.finite(low.add(rise).doubleValue());
    }

    private void sort() {
      // Floats other than zero have one form each, and sort far quicker as primitives.
      if (values.stream()
          .allMatch(value -> value instanceof Value.Real real && real.value() != 0)) {
        double[] numbers =
            values.stream().mapToDouble(value -> ((Value.Real) value).value()).toArray();
        DoubleArrays.radixSort(numbers);
        values.clear();
        Arrays.stream(numbers).forEach(number -> values.add(Value.of(number)));
      } else {
        values.sort(Comparison::plainness);
        values.sort(Comparison::sortOrder);
      }
    }
  }
}
