package org.hashdl.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** One engine's runs of one query of the workload, of which the best counts. */
final class Trial {
  static final int LIMIT_SECONDS = 20;

  private static final int MOST_RUNS = 4;
  private static final double TOO_SLOW_TO_REPEAT_MILLIS = 2000;
  private static final double BUDGET_FOR_REPEATS_MILLIS = 1000;

  private final Callable<Run> work;
  private final List<Double> times = new ArrayList<>();
  private @Nullable Answer answer;
  private boolean stopped;

  Trial(Callable<Run> work) {
    this.work = work;
  }

  /** Taking turns lets a slow moment of the machine fall on both. */
  static void inTurns(Trial one, Trial other) throws Exception {
    for (int round = 0; round < MOST_RUNS; round++) {
      one.runIfWorthwhile();
      other.runIfWorthwhile();
    }
  }

  private void runIfWorthwhile() throws Exception {
    double repeats = times.stream().skip(1).mapToDouble(Double::doubleValue).sum();
    if (stopped
        || repeats > BUDGET_FOR_REPEATS_MILLIS
        || (answer != null && millis() > TOO_SLOW_TO_REPEAT_MILLIS)) {
      return;
    }
    Run run = work.call();
    times.add(run.millis());
    stopped = run.answer() == null;
    if (!stopped) {
      answer = run.answer();
    }
  }

  /** Null if no run finished. */
  @Nullable Answer answer() {
    return answer;
  }

  boolean timedOut() {
    return answer == null;
  }

  double firstMillis() {
    return times.get(0);
  }

  /** The best time. A time-out counts as the limit. */
  double millis() {
    return timedOut() ? 1000.0 * LIMIT_SECONDS : Collections.min(times);
  }
}
