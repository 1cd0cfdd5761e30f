package org.hashdl.benchmarks;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Prints the workload as a Markdown table, and stops if two answers differ. A ratio is hashdl's
 * time over DuckDB's, so below 1 hashdl is faster.
 */
final class WorkloadReport {
  /** Shorter times count as this: nobody notices the difference, and it is mostly noise. */
  private static final double FLOOR_MILLIS = 10;

  private record Ratio(String query, double value) {}

  private final PrintStream out;
  private final List<Ratio> ratios = new ArrayList<>();
  private final List<String> ourTimeOuts = new ArrayList<>();
  private final List<String> theirTimeOuts = new ArrayList<>();
  private final List<String> blank = new ArrayList<>();

  WorkloadReport(PrintStream out) {
    this.out = out;
    out.println("| query | rows | first run, ms | hashdl, ms | DuckDB, ms | ratio |");
    out.println("| --- | ---: | ---: | ---: | ---: | ---: |");
  }

  void compare(String query, Trial ours, Trial theirs) {
    Answer our = ours.answer();
    Answer their = theirs.answer();
    if (our != null && their != null) {
      our.requireSame(query, "DuckDB", their);
    }
    if (our == null) ourTimeOuts.add(query);
    if (their == null) theirTimeOuts.add(query);
    Answer answer = our == null ? their : our;
    String rows = "";
    String shown = "";
    if (answer != null) {
      if (answer.isBlank()) blank.add(query);
      double ratio =
          Math.max(ours.millis(), FLOOR_MILLIS) / Math.max(theirs.millis(), FLOOR_MILLIS);
      ratios.add(new Ratio(query, ratio));
      rows = String.format(Locale.ROOT, "%,d", answer.size());
      shown = String.format(Locale.ROOT, "%s%.2f", bound(ours, theirs), ratio);
    }
    out.printf(
        Locale.ROOT,
        "| %s | %s | %,.0f | %s | %s | %s |%n",
        query,
        rows,
        ours.firstMillis(),
        time(ours),
        time(theirs),
        shown);
  }

  void summarise() {
    out.println();
    if (!ratios.isEmpty()) {
      double mean =
          Math.exp(
              ratios.stream().mapToDouble(ratio -> Math.log(ratio.value())).sum() / ratios.size());
      Ratio worst = Collections.max(ratios, Comparator.comparingDouble(Ratio::value));
      out.printf(Locale.ROOT, "- Geometric mean of %d ratios: %.2f%n", ratios.size(), mean);
      out.printf(Locale.ROOT, "- Worst ratio: %.2f (%s)%n", worst.value(), worst.query());
    }
    out.println("- Time-outs of hashdl: " + listed(ourTimeOuts));
    out.println("- Time-outs of DuckDB: " + listed(theirTimeOuts));
    out.println("- Queries that found nothing: " + listed(blank));
    out.println();
  }

  private static String bound(Trial ours, Trial theirs) {
    if (ours.timedOut()) {
      return "> ";
    }
    return theirs.timedOut() ? "< " : "";
  }

  private static String time(Trial trial) {
    return trial.timedOut() ? "time-out" : String.format(Locale.ROOT, "%,.1f", trial.millis());
  }

  private static String listed(List<String> queries) {
    return queries.isEmpty() ? "none" : String.join(", ", queries);
  }
}
