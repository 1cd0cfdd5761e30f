package org.hashdl.engine.function;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.store.Encoding;
import org.hashdl.engine.store.Quickselect;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** {@code percentile_cont} or {@code percentile_disc}. Values of one encoding are kept as longs. */
public final class Percentile implements Accumulator {
  private final boolean interpolated;
  private final Evaluator fractionOfRow;
  private final List<Value> values = new ArrayList<>();
  private final LongArrayList encoded = new LongArrayList(0);
  private @Nullable Encoding encoding;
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
    if (size() > 0 && Comparison.sortOrder(given, fraction) != 0) {
      throw ValueError.invalid(
          () -> "the fraction of a percentile must be the same for all values");
    }
    fraction = given;
    encoding = encoding == null ? Encoding.of(value) : encoding;
    long bits = encoding == null ? Encoding.OTHER : encoding.encode(value);
    if (bits == Encoding.OTHER) {
      values.add(value);
    } else {
      encoded.add(bits);
    }
  }

  /** Precondition: the fraction is a constant. */
  @Override
  public void add(Encoding given, long bits) {
    if (given == encoding || given.equals(encoding)) {
      encoded.add(bits);
    } else {
      add(given.decode(bits));
    }
  }

  private int size() {
    return values.size() + encoded.size();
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
    if (!values.isEmpty()) {
      encoded.forEach(bits -> values.add(Objects.requireNonNull(encoding).decode(bits)));
      encoded.clear();
      values.sort(Comparison::plainness);
      values.sort(Comparison::sortOrder);
    }
    if (!interpolated) {
      BigDecimal rank = share.multiply(BigDecimal.valueOf(size()));
      return at(Math.max(0, rank.setScale(0, RoundingMode.CEILING).intValue() - 1));
    }
    BigDecimal place = share.multiply(BigDecimal.valueOf(size() - 1L));
    int below = place.intValue();
    BigDecimal low = Arithmetic.decimal(at(below));
    BigDecimal high = Arithmetic.decimal(at(Math.min(below + 1, size() - 1)));
    BigDecimal rise = high.subtract(low).multiply(place.remainder(BigDecimal.ONE));
    return Arithmetic.finite(low.add(rise).doubleValue());
  }

  private Value at(int rank) {
    return values.isEmpty()
        ? Objects.requireNonNull(encoding)
            .decode(Quickselect.at(encoded.elements(), encoded.size(), rank))
        : values.get(rank);
  }
}
