package org.hashdl.engine.function;

import org.hashdl.engine.store.Encoding;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/** The sum or mean of numbers or durations. Only the final result can overflow. */
public final class Sum implements Accumulator {
  private static final long LOW_HALF = 0xFFFF_FFFFL;

  private final boolean mean;
  private final Value ofNone;
  private long count;

  /** The integers so far are {@code wraps * 2^64 + whole}. */
  private long whole;

  private long wraps;
  private @Nullable ExactSum floats;
  private @Nullable Value durations;

  public Sum(boolean mean, Value ofNone) {
    this.mean = mean;
    this.ofNone = ofNone;
  }

  @Override
  public void add(Value value) {
    if (durations != null) {
      if (!(value instanceof Value.Duration)) {
        throw ValueError.cannot("add", durations, value);
      }
      durations = Arithmetic.add(durations, value);
    } else if (value instanceof Value.Int number) {
      addWhole(number.value());
    } else if (count == 0 && floats == null && value instanceof Value.Duration) {
      durations = value;
    } else {
      floats().add(ArgumentTypes.number(value));
    }
    count++;
  }

  @Override
  public void add(Encoding encoding, long bits) {
    ValueType type = encoding.type();
    if (type == ValueType.FLOAT && durations == null) {
      floats().add(Encoding.toFloat(bits));
      count++;
    } else if (type == ValueType.INTEGER && durations == null) {
      addWhole(bits);
      count++;
    } else {
      add(encoding.decode(bits));
    }
  }

  @Override
  public void merge(Accumulator later) {
    Sum other = (Sum) later;
    if (other.durations != null) {
      add(other.durations);
      count--;
    } else if (other.count > 0 && durations != null) {
      throw ValueError.cannot("add", durations, other.result());
    }
    addWhole(other.whole);
    wraps += other.wraps;
    if (other.floats != null) {
      floats().addAll(other.floats);
    }
    count += other.count;
  }

  /** Adds the total of so many numbers. With none, it is a further part of another total. */
  public void addTotal(Value total, long numbers) {
    add(total);
    count += numbers - 1;
  }

  private void addWhole(long number) {
    long sum = whole + number;
    if (((whole ^ sum) & (number ^ sum)) < 0) {
      wraps += Long.signum(number);
    }
    whole = sum;
  }

  private ExactSum floats() {
    if (floats == null) {
      floats = new ExactSum();
    }
    return floats;
  }

  @Override
  public Value result() {
    if (count == 0) {
      return ofNone;
    }
    if (durations != null) {
      return mean ? Arithmetic.divide(durations, Value.of(count)) : durations;
    }
    if (mean || floats != null) {
      ExactSum all = floats == null ? new ExactSum() : floats;
      if (whole != 0 || wraps != 0) {
        // In pieces that a float holds exactly.
        all.add(Math.scalb((double) wraps, 64));
        all.add((double) (whole & ~LOW_HALF));
        all.add((double) (whole & LOW_HALF));
      }
      double total = all.rounded();
      return Arithmetic.finite(mean ? total / (double) count : total);
    }
    if (wraps != 0) {
      throw ValueError.overflow("a 64-bit integer");
    }
    return Value.of(whole);
  }
}
