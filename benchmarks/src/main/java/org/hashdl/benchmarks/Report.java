package org.hashdl.benchmarks;

import java.io.PrintStream;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;

/** Prints a Markdown table of hashdl's times beside others, and stops if two answers differ. */
final class Report {
  private final PrintStream out;
  private boolean begun;

  Report(PrintStream out) {
    this.out = out;
  }

  /** The same question, answered by others. The fastest of them is shown. */
  void compare(Dataset dataset, String work, Timing ours, Map<String, Timing> others) {
    others.forEach(
        (name, other) -> {
          if (!other.gaveUp() && other.answer() != ours.answer()) {
            throw new IllegalStateException(
                work + ": hashdl says " + ours.answer() + ", " + name + " " + other.answer());
          }
        });
    Map.Entry<String, Timing> fastest =
        Collections.min(
            others.entrySet(), Comparator.comparingDouble(entry -> entry.getValue().millis()));
    row(dataset, work, ours, fastest.getKey(), fastest.getValue());
  }

  /** The ratio is the other's time over hashdl's, so above 1 hashdl is faster. */
  void row(Dataset dataset, String work, Timing ours, String name, Timing other) {
    if (!begun) {
      out.println("| data | work | answer | hashdl, ms | first run | beside | ms | ratio |");
      out.println("| --- | --- | ---: | ---: | ---: | --- | ---: | ---: |");
      begun = true;
    }
    String over = other.gaveUp() ? "> " : "";
    out.printf(
        Locale.ROOT,
        "| %s | %s | %,d | %,.1f | %,.0f | %s | %s%,.1f | %s%.2f |%n",
        dataset.name(),
        work,
        ours.answer(),
        ours.millis(),
        ours.firstMillis(),
        name,
        over,
        other.millis(),
        over,
        other.millis() / ours.millis());
  }
}
