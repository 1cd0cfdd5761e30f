package org.hashdl.formats.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.hashdl.engine.Outcome;
import org.hashdl.value.Value;

/** Writes where the time of a run went. */
public final class ProfileReport {
  private static final List<String> COLUMNS = List.of("place", "statement", "rows", "ms", "%");

  private static final int LONGEST_STEP = 70;

  private ProfileReport() {}

  /** Writes nothing if nothing was measured. */
  public static void table(List<Outcome.Measurement> profile, Writer out) throws IOException {
    if (!profile.isEmpty()) {
      long total = Math.max(1, profile.stream().mapToLong(Outcome.Measurement::nanos).sum());
      List<List<Value>> rows = new ArrayList<>();
      for (Outcome.Measurement work : profile) {
        String place = work.location().file().name() + ":" + work.location().line();
        rows.add(row(place, work.title(), work, total));
        work.steps()
            .forEach(step -> rows.add(row("", "- " + shortened(step.title()), step, total)));
      }
      TextTable.write(COLUMNS, rows, out);
    }
  }

  private static String shortened(String title) {
    return title.codePointCount(0, title.length()) <= LONGEST_STEP
        ? title
        : title.substring(0, title.offsetByCodePoints(0, LONGEST_STEP)) + "…";
  }

  private static List<Value> row(
      String place, String title, Outcome.Measurement work, long totalNanos) {
    return List.of(
        Value.of(place),
        Value.of(title),
        Value.of(work.rows()),
        Value.of(Math.round(work.nanos() / 1e5) / 10.0),
        Value.of(Math.round(100.0 * work.nanos() / totalNanos)));
  }
}
