package org.hashdl.source;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Converts offsets to lines and columns, both from 0. LF, CRLF and a lone CR each end a line. */
public final class LineIndex {
  private final String text;
  private final int[] starts;

  public LineIndex(String text) {
    this.text = text;
    IntArrayList found = IntArrayList.of(0);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        found.add(i + 1);
      }
    }
    starts = found.toIntArray();
  }

  public int lineCount() {
    return starts.length;
  }

  public int lineOf(int offset) {
    int at = Arrays.binarySearch(starts, Math.max(offset, 0));
    return at >= 0 ? at : -at - 2;
  }

  public int columnOf(int offset) {
    return offset - starts[lineOf(offset)];
  }

  /** The line without its ending. */
  public Span lineSpan(int line) {
    int end = line + 1 < starts.length ? starts[line + 1] : text.length();
    while (end > starts[line] && (text.charAt(end - 1) == '\n' || text.charAt(end - 1) == '\r')) {
      end--;
    }
    return new Span(starts[line], end);
  }

  /** The offset of a position, clamped to its line and to the text. */
  public int offsetOf(int line, int column) {
    if (line >= starts.length) {
      return text.length();
    }
    Span span = lineSpan(Math.max(line, 0));
    return span.start() + Math.min(Math.max(column, 0), span.end() - span.start());
  }
}
