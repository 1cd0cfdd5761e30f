package org.hashdl.engine.function;

import java.math.BigDecimal;
import java.util.Arrays;

/**
 * Adds floats without rounding, so that their order does not matter. The sum is held as floats
 * whose digits do not overlap, as in Shewchuk's adaptive-precision arithmetic.
 */
final class ExactSum {
  /** Below this, adding up any number of floats that fit in memory cannot overflow. */
  private static final double MODEST = 0x1p950;

  /** Ascending in size. */
  private double[] parts = new double[4];

  private int size;
  private BigDecimal huge = BigDecimal.ZERO;

  void add(double number) {
    if (Math.abs(number) > MODEST) {
      huge = huge.add(new BigDecimal(number));
      return;
    }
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
    parts = kept < parts.length ? parts : Arrays.copyOf(parts, 2 * kept);
    parts[kept] = carry;
    size = kept + 1;
  }

  /** The float that is nearest to the sum; infinite if there is none. */
  double rounded() {
    if (size <= 2 && huge.signum() == 0) {
      return size == 0 ? 0 : size == 1 ? parts[0] : parts[1] + parts[0];
    }
    BigDecimal sum = huge;
    for (int i = 0; i < size; i++) {
      sum = sum.add(new BigDecimal(parts[i]));
    }
    return sum.doubleValue();
  }

  private static double roundingError(double a, double b, double sum) {
    double shareOfB = sum - a;
    return (a - (sum - shareOfB)) + (b - shareOfB);
  }
}
