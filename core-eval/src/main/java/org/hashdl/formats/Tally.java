package org.hashdl.formats;

import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts faults of one kind, so that one warning can name the first. */
final class Tally {
  private long count;
  private @Nullable Problem first;

  void add(long times, Supplier<Problem> problem) {
    count += times;
    if (first == null) {
      first = problem.get();
    }
  }

  /** Warns like "…, so 3 such edges are left out, of which this is the first". */
  void report(Loading loading, String noun, String fate) {
    if (first != null) {
      String outcome =
          count == 1
              ? String.format(Locale.ROOT, ", so 1 %s is %s", noun, fate)
              : String.format(
                  Locale.ROOT,
                  ", so it and others like it are %s: %,d %ss in all",
                  fate,
                  count,
                  noun);
      loading.warn(first.withCause(first.cause() + outcome));
    }
  }
}
