package org.hashdl.formats;

import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Merges many problems of one kind into one warning, which counts them and shows the first. */
final class Tally {
  private long count;
  private @Nullable Problem first;

  void add(long times, Supplier<Problem> problem) {
    count += times;
    if (first == null) {
      first = problem.get();
    }
  }

  /** Warns like "…, so it and others like it are left out: 3 rows in all". */
  void report(Loading loading, String noun, String action) {
    if (first != null) {
      String one = ", so 1 " + noun + " is " + action;
      String all = String.format(Locale.ROOT, "%s: %,d %ss in all", action, count, noun);
      loading.warn(first.append(count == 1 ? one : ", so it and others like it are " + all));
    }
  }
}
