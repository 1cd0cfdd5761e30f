package org.hashdl.benchmarks.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;

/** Repeated measurements of one thing. */
final class Times {
  private final List<Long> nanos = new ArrayList<>();

  static Times of(int count, LongSupplier measure) {
    Times times = new Times();
    for (int i = 0; i < count; i++) {
      times.add(measure.getAsLong());
    }
    return times;
  }

  void add(long time) {
    nanos.add(time);
  }

  /** A row of the table, with a remark in its last column. */
  String row(String work, String remark) {
    return String.format(
        Locale.ROOT, "| %s | %.0f ms | %.0f ms | %s |", work, millis(0.5), millis(0.95), remark);
  }

  /** The ratio of the medians, in words. */
  String against(Times other, String name) {
    return String.format(Locale.ROOT, "%.1f× %s", millis(0.5) / other.millis(0.5), name);
  }

  private double millis(double quantile) {
    List<Long> sorted = nanos.stream().sorted().toList();
    return sorted.get((int) Math.ceil(quantile * sorted.size()) - 1) / 1e6;
  }
}
