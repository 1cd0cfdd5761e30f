package org.hashdl.formats.report;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;

/**
 * Writes rows in aligned columns. The first rows decide the widths, so that the rest can stream.
 */
public final class TextTable {
  private static final int MEASURED_ROWS = 10_000;
  private static final int WIDEST_PADDING = 80;
  private static final String GAP = "  ";

  private final int[] widths;
  private final boolean[] numeric;
  private final StringBuilder line = new StringBuilder();

  private TextTable(List<String> columns, List<List<Value>> rows) {
    widths = columns.stream().map(TerminalText::printable).mapToInt(TerminalText::width).toArray();
    numeric = new boolean[widths.length];
    Arrays.fill(numeric, !rows.isEmpty());
    for (List<Value> row : rows.subList(0, Math.min(rows.size(), MEASURED_ROWS))) {
      for (int i = 0; i < widths.length; i++) {
        Value value = row.get(i);
        widths[i] = Math.max(widths[i], Math.min(TerminalText.width(cell(value)), WIDEST_PADDING));
        numeric[i] &=
            value instanceof Value.Int || value instanceof Value.Real || value == Value.NULL;
      }
    }
  }

  public static void write(List<String> columns, List<List<Value>> rows, Writer out)
      throws IOException {
    TextTable table = new TextTable(columns, rows);
    table.line(i -> TerminalText.printable(columns.get(i)), out);
    table.line(i -> "-".repeat(table.widths[i]), out);
    for (List<Value> row : rows) {
      table.line(i -> cell(row.get(i)), out);
    }
  }

  /** A value as a table shows it. */
  public static String cell(Value value) {
    return TerminalText.printable(ValueText.plain(value));
  }

  private void line(IntFunction<String> cells, Writer out) throws IOException {
    line.setLength(0);
    int written = 0;
    for (int i = 0; i < widths.length; i++) {
      String cell = cells.apply(i);
      String padding = " ".repeat(Math.max(0, widths[i] - TerminalText.width(cell)));
      line.append(numeric[i] ? padding : "").append(cell);
      written = cell.isEmpty() ? written : line.length();
      line.append(numeric[i] ? "" : padding).append(GAP);
    }
    line.setLength(written);
    out.append(line.append('\n'));
  }
}
