package org.hashdl.features.run;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.hashdl.check.Wording;
import org.hashdl.engine.QueryResult;
import org.hashdl.features.Markup;
import org.hashdl.formats.report.ResultFormat;
import org.hashdl.formats.report.TerminalText;
import org.hashdl.formats.report.TextTable;
import org.hashdl.value.Value;

/**
 * The first rows of a result as text. It holds no values, which would keep their run in memory.
 *
 * @param size such as "3 rows"
 */
public record ResultPreview(
    String size, List<String> columns, List<List<String>> rows, long rowCount, boolean truncated) {
  private static final int ROWS = 20;
  private static final int LONGEST_CELL = 60;
  private static final int LONGEST_LINE = 80;

  /** How to get the rows that a truncated result lacks. */
  public static final String MORE_ROWS =
      "To get more rows, raise `limits.rows` in hashdl.json or the editor's settings.";

  public static ResultPreview of(QueryResult result) {
    List<List<String>> rows =
        result.rows().subList(0, Math.min(ROWS, result.rows().size())).stream()
            .map(row -> row.stream().map(ResultPreview::cell).toList())
            .toList();
    return new ResultPreview(
        ResultFormat.size(result), result.columns(), rows, result.rowCount(), result.truncated());
  }

  private static String cell(Value value) {
    return TerminalText.shortened(TextTable.cell(value), LONGEST_CELL);
  }

  /** The size and as many rows as fit after a statement. */
  public String line() {
    if (rows.isEmpty() || columns.isEmpty()) {
      return size;
    }
    StringJoiner shown = new StringJoiner(", ");
    int count = 0;
    for (List<String> row : rows) {
      String text = row.size() == 1 ? row.get(0) : "(" + String.join(", ", row) + ")";
      if (count > 0 && shown.length() + text.length() > LONGEST_LINE) {
        break;
      }
      shown.add(TerminalText.shortened(text, LONGEST_LINE));
      count++;
    }
    return size + ": " + shown + (count < rowCount || truncated ? ", …" : "");
  }

  public Markup table(boolean stale) {
    List<Markup.Block> blocks = new ArrayList<>();
    blocks.add(
        new Markup.Paragraph((stale ? "Result (stale; run it again): " : "Result: ") + size));
    if (!rows.isEmpty() && !columns.isEmpty()) {
      blocks.add(new Markup.Table(columns, rows));
      if (rows.size() < rowCount) {
        String more = Wording.count(rowCount - rows.size(), "more row");
        blocks.add(new Markup.Paragraph("… and " + more + "."));
      }
    }
    if (truncated) {
      blocks.add(new Markup.Paragraph(MORE_ROWS));
    }
    return new Markup(blocks);
  }
}
