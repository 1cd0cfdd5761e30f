package org.hashdl.formats.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.hashdl.engine.Outcome;
import org.hashdl.value.Value;

/** Writes where the time of a run went. */
public final class ProfileReport {
  private static final List<String> COLUMNS = List.of("place", "statement", "rows", "ms", "%");

  private ProfileReport() {}

  /** Writes nothing if nothing was measured. */
  public static void table(List<Outcome.Measurement> profile, Writer out) throws IOException {
    if (!profile.isEmpty()) {
      long total = Math.max(1, profile.stream().mapToLong(Outcome.Measurement::nanos).sum());
      TextTable.write(COLUMNS, profile.stream().map(work -> row(work, total)).toList(), out);
    }
  }

  private static List<Value> row(Outcome.Measurement work, long totalNanos) {
    return List.of(
        Value.of(work.location().file().name() + ":" + work.location().line()),
        Value.of(work.title()),
        Value.of(work.rows()),
        Value.of(Math.round(work.nanos() / 1e5) / 10.0),
        Value.of(Math.round(100.0 * work.nanos() / totalNanos)));
  }
}
