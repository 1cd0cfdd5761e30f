package org.hashdl.formats.report;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.hashdl.check.Wording;
import org.hashdl.engine.Outcome;
import org.hashdl.engine.QueryResult;

/** The ways to print what a run gave. Each reads one row at a time. */
public enum ResultFormat {
  TABLE,
  JSON,
  JSONL,
  CSV,
  COUNT;

  /** Writes the results; only {@link #JSON} has a place for the diagnostics. */
  public void write(Outcome outcome, Writer out) throws IOException {
    switch (this) {
      case TABLE -> tables(outcome.results(), out);
      case JSON -> JsonReport.outcome(outcome, out);
      case JSONL -> JsonReport.lines(outcome.results(), out);
      case CSV -> CsvReport.write(outcome.results(), out);
      case COUNT -> {
        for (QueryResult result : outcome.results()) {
          out.write(result.rowCount() + "\n");
        }
      }
    }
  }

  /** Such as "3 rows", or that there are more than were kept. */
  public static String size(QueryResult result) {
    String count = Wording.count(result.rowCount(), "row");
    if (result.truncated()) {
      return "truncated to the first " + count;
    }
    if (result.columns().isEmpty() && result.rowCount() <= 1) {
      return result.rowCount() == 1 ? "yes" : "no";
    }
    return count;
  }

  private static void tables(List<QueryResult> results, Writer out) throws IOException {
    String separator = "";
    for (QueryResult result : results) {
      out.write(separator);
      if (results.size() > 1) {
        out.write("line " + result.location().line() + ":\n");
      }
      if (result.columns().isEmpty()) {
        out.write(size(result) + "\n");
      } else {
        TextTable.write(result.columns(), result.rows(), out);
        out.write("(" + size(result) + ")\n");
      }
      separator = "\n";
    }
  }
}
