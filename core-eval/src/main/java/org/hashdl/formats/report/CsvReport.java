package org.hashdl.formats.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.hashdl.engine.QueryResult;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;
import org.jspecify.annotations.Nullable;

/** Writes results as CSV: a header and the rows, with an empty line between two results. */
final class CsvReport {
  /** Spreadsheets may skip leading space, and take the full-width signs for the plain ones. */
  private static final Pattern FORMULA =
      Pattern.compile("[\\t\\r\\n]|[\\s\\p{Z}\\p{Cf}]*+[-=+@－＝＋＠]");

  private static final Pattern NUMBER = Pattern.compile("[-+]\\d+(\\.\\d+)?");

  private CsvReport() {}

  static void write(List<QueryResult> results, Writer out) throws IOException {
    CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(QuoteStrategies.EMPTY)
            .bufferSize(0)
            .build(out);
    try {
      for (int n = 0; n < results.size(); n++) {
        out.write(n == 0 ? "" : "\n");
        QueryResult result = results.get(n);
        csv.writeRecord(result.columns().stream().map(CsvReport::inert).toList());
        @Nullable String[] cells = new String[result.columns().size()];
        for (List<Value> row : result.rows()) {
          for (int i = 0; i < cells.length; i++) {
            cells[i] = cell(row.get(i));
          }
          csv.writeRecord(cells);
        }
      }
    } catch (UncheckedIOException failure) {
      throw new IOException(
          failure.getCause() == null ? null : failure.getCause().getMessage(), failure);
    }
  }

  private static @Nullable String cell(Value value) {
    if (value == Value.NULL) {
      return null;
    }
    String text = ValueText.plain(value);
    return value instanceof Value.Int || value instanceof Value.Real ? text : inert(text);
  }

  /** Text that a spreadsheet would run as a formula gets an apostrophe, which makes it text. */
  private static String inert(String text) {
    boolean formula = FORMULA.matcher(text).lookingAt();
    return formula && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }
}
