package org.hashdl.formats.io;

import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Merges many problems of one kind into one warning, which counts them and shows the first. */
public final class RepeatedWarning {
  private long count;
  private @Nullable InputProblem first;

  public void add(long times, Supplier<InputProblem> problem) {
    count += times;
    if (first == null) {
      first = problem.get();
    }
  }

  /** Warns like "…, so it and others like it are left out: 3 rows in all". */
  public void report(LoadContext loading, String noun, String action) {
    if (first != null) {
      String one = ", so 1 " + noun + " is " + action;
      String all = String.format(Locale.ROOT, "%s: %,d %ss in all", action, count, noun);
      loading.warn(first.append(count == 1 ? one : ", so it and others like it are " + all));
    }
  }
}
