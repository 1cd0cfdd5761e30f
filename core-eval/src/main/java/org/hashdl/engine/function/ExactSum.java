package org.hashdl.engine.function;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * Adds floats without rounding, so that their order does not matter. The sum is held as floats
 * whose digits do not overlap, as in Shewchuk's adaptive-precision arithmetic.
 */
public final class ExactSum {
  /** Below this, adding up any number of floats that fit in memory cannot overflow. */
  public static final double MODEST = 0x1p950;

  /** Ascending in size. */
  private double[] parts = DoubleArrays.EMPTY_ARRAY;

  private int size;
  private BigDecimal huge = BigDecimal.ZERO;

  /** Two floats hold most sums whole, and only what they lose goes into the parts. */
  private double high;

  private double low;

  void add(double number) {
    if (Math.abs(number) > MODEST) {
      huge = huge.add(new BigDecimal(number));
      return;
    }
    double sum = high + number;
    double rest = roundingError(high, number, sum);
    high = sum;
    sum = low + rest;
    rest = roundingError(low, rest, sum);
    low = sum;
    if (rest != 0) {
      addPart(rest);
    }
  }

  void addSquare(double number) {
    double square = number * number;
    if (number == 0 || (square < MODEST && square > 1 / MODEST)) {
      add(square);
      add(Math.fma(number, number, -square));
    } else {
      huge = huge.add(new BigDecimal(number).pow(2));
    }
  }

  void addAll(ExactSum other) {
    huge = huge.add(other.huge);
    add(other.high);
    add(other.low);
    Arrays.stream(other.parts, 0, other.size).forEach(this::add);
  }

  private void addPart(double number) {
    double carry = number;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      double sum = carry + parts[i];
      double lost = roundingError(carry, parts[i], sum);
      if (lost != 0) {
        parts[kept++] = lost;
      }
      carry = sum;
    }
    parts = kept < parts.length ? parts : Arrays.copyOf(parts, 2 * kept + 2);
    parts[kept] = carry;
    size = kept + 1;
  }

  /** The float that is nearest to the sum; infinite if there is none. */
  double rounded() {
    if (size == 0 && huge.signum() == 0) {
      return high + low;
    }
    return exact().doubleValue();
  }

  BigDecimal exact() {
    BigDecimal sum = huge.add(new BigDecimal(high)).add(new BigDecimal(low));
    for (int i = 0; i < size; i++) {
      sum = sum.add(new BigDecimal(parts[i]));
    }
    return sum;
  }

  /** What {@code sum}, the float sum of two numbers, lacks of their exact sum. */
  public static double roundingError(double a, double b, double sum) {
    double shareOfB = sum - a;
    return (a - (sum - shareOfB)) + (b - shareOfB);
  }
}
