package org.hashdl.benchmarks.data;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * Seeded draws. They use only what Java specifies to the bit, so that all JVMs give the same data.
 */
final class Dice {
  private final Random random = new Random(1);

  int below(int bound) {
    return random.nextInt(bound);
  }

  /** Both ends are included. */
  int between(int low, int high) {
    return low + below(high - low + 1);
  }

  double uniform(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  double logNormal(double mean, double deviation) {
    return StrictMath.exp(mean + deviation * random.nextGaussian());
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(below(choices.size()));
  }

  /** So many different numbers below a bound. */
  int[] distinct(int count, int bound) {
    return IntStream.generate(() -> below(bound)).distinct().limit(count).toArray();
  }

  /** Draws any of {@code count} ids from {@code first} on. */
  IntSupplier even(int first, int count) {
    return () -> first + below(count);
  }

  /** The same by a power law: the higher the power, the more often the first ids come. */
  IntSupplier skewed(int first, int count, double power) {
    double[] upTo = new double[count];
    double total = 0;
    for (int rank = 0; rank < count; rank++) {
      total += StrictMath.pow(rank + 4, -power);
      upTo[rank] = total;
    }
    return () -> {
      int found = Arrays.binarySearch(upTo, uniform(0, upTo[count - 1]));
      return first + (found < 0 ? -found - 1 : found);
    };
  }
}
