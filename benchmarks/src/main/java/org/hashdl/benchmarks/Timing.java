package org.hashdl.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;

/**
 * How long it took to compute one number.
 *
 * @param firstMillis the first run, which also builds indexes
 * @param millis the median of the runs after a warm-up
 * @param gaveUp whether it was stopped, so that the times are lower bounds and there is no answer
 */
record Timing(long answer, double firstMillis, double millis, boolean gaveUp) {
  private static final double WARM_UP_MILLIS = 2000;
  private static final double BUDGET_MILLIS = 1500;
  private static final double TOO_SLOW_TO_REPEAT_MILLIS = 15_000;
  private static final int FEWEST_RUNS = 3;

  static Timing of(Callable<Long> work) throws Exception {
    long start = System.nanoTime();
    long answer;
    try {
      answer = work.call();
    } catch (TimeoutException stopped) {
      return new Timing(0, millisSince(start), millisSince(start), true);
    }
    double first = millisSince(start);
    while (millisSince(start) - first < WARM_UP_MILLIS && first < TOO_SLOW_TO_REPEAT_MILLIS) {
      work.call();
    }
    List<Double> times = new ArrayList<>();
    long repeatsStart = System.nanoTime();
    while (first < TOO_SLOW_TO_REPEAT_MILLIS
        && (times.size() < FEWEST_RUNS || millisSince(repeatsStart) < BUDGET_MILLIS)) {
      start = System.nanoTime();
      answer = work.call();
      times.add(millisSince(start));
    }
    return new Timing(answer, first, times.isEmpty() ? first : median(times), false);
  }

  static double median(List<Double> times) {
    return times.stream().sorted().toList().get(times.size() / 2);
  }

  static double millisSince(long start) {
    return (System.nanoTime() - start) / 1e6;
  }
}
