package org.hashdl.formats.table;

import it.unimi.dsi.fastutil.chars.CharArrays;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ObjLongConsumer;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.InputProblem;

/**
 * Splits delimited text into rows without making strings: a cell is a range of {@link #text}. Blank
 * rows are skipped, and cells without quotes are trimmed.
 */
final class CsvScanner {
  private static final int LONGEST_ROW = 1 << 25;
  private static final int INCOMPLETE = -1;

  /**
   * How cells are told apart.
   *
   * @param delimiter a space stands for any run of spaces and tabs
   * @param comments whether a line that starts with {@code #} is skipped
   */
  record Syntax(char delimiter, char quote, boolean comments) {}

  char[] text = new char[1 << 16];
  int[] starts = new int[16];
  int[] ends = new int[16];
  int width;

  private final Reader in;
  private final Path file;
  private final Syntax syntax;
  private final ObjLongConsumer<String> comments;
  private final char delimiter;
  private final char otherDelimiter;
  private final BitSet quoted = new BitSet();
  private int position;
  private int limit;
  private boolean exhausted;
  private long line;
  private long nextLine = 1;
  private int breaks;

  /** Creates a scanner that gives the text and the line of each comment to {@code comments}. */
  CsvScanner(Reader in, Path file, Syntax syntax, ObjLongConsumer<String> comments) {
    this.in = in;
    this.file = file;
    this.syntax = syntax;
    this.comments = comments;
    delimiter = syntax.delimiter();
    otherDelimiter = delimiter == ' ' ? '\t' : delimiter;
  }

  /** Where the row starts, from 1. */
  long line() {
    return line;
  }

  boolean isQuoted(int cell) {
    return quoted.get(cell);
  }

  String cell(int cell) {
    return new String(text, starts[cell], ends[cell] - starts[cell]);
  }

  boolean isEmpty(int cell) {
    return starts[cell] == ends[cell];
  }

  /** Whether a cell is empty or {@code \N}. */
  boolean isNull(int cell) {
    int from = starts[cell];
    return isEmpty(cell) || (ends[cell] - from == 2 && text[from] == '\\' && text[from + 1] == 'N');
  }

  /** Makes the row at least this wide, with empty cells. */
  void pad(int cells) {
    while (width < cells) {
      addCell(0, 0);
    }
  }

  /** Passes over whole lines, whatever quotes they hold, until this one is next. */
  void skipTo(long wanted) throws IOException {
    while (nextLine < wanted && (position < limit || !exhausted)) {
      int next = afterBreak(endOfLine(position));
      if (next == INCOMPLETE) {
        fill();
      } else {
        position = next;
        nextLine++;
      }
    }
  }

  /** The line after the row. */
  long nextLine() {
    return nextLine;
  }

  boolean next() throws IOException {
    while (position < limit || !exhausted) {
      line = nextLine;
      breaks = 0;
      width = 0;
      boolean comment = position < limit && text[position] == '#' && syntax.comments();
      int end = position == limit ? INCOMPLETE : comment ? endOfLine(position) : scanRow();
      int next = afterBreak(end);
      if (next == INCOMPLETE) {
        fill();
        continue;
      }
      if (comment) {
        comments.accept(new String(text, position, end - position), line);
      }
      position = next;
      nextLine += breaks + 1;
      if (!comment && !isBlank()) {
        if (!quoted.isEmpty()) {
          quoted.stream().forEach(this::unescape);
        }
        return true;
      }
    }
    return false;
  }

  private int endOfLine(int from) {
    int at = from;
    while (at < limit && text[at] != '\n' && text[at] != '\r') {
      at++;
    }
    return at;
  }

  private int afterBreak(int end) {
    if (end == INCOMPLETE || (end + 1 >= limit && !exhausted)) {
      return INCOMPLETE;
    }
    boolean pair = end + 1 < limit && text[end] == '\r' && text[end + 1] == '\n';
    return Math.min(limit, end + (pair ? 2 : 1));
  }

  /** Returns where the row's line break is. There is always one at the limit. */
  private int scanRow() {
    char[] chars = text;
    char quote = syntax.quote();
    quoted.clear();
    for (int at = position; ; at++) {
      char c = chars[at];
      while (isPadding(c)) {
        c = chars[++at];
      }
      if (c == quote) {
        at = scanQuoted(at + 1);
        if (at == INCOMPLETE) {
          return INCOMPLETE;
        }
      } else {
        int start = at;
        if (c == '{' && delimiter == ' ') {
          // NetworkX ends a line with a dictionary that has spaces in it.
          at = endOfLine(at);
        } else {
          while (c != delimiter && (c > '\r' || (c != '\n' && c != '\r' && c != otherDelimiter))) {
            c = chars[++at];
          }
        }
        int end = at;
        while (end > start && isPadding(chars[end - 1])) {
          end--;
        }
        if (end > start || delimiter != ' ') {
          addCell(start, end);
        }
      }
      if (chars[at] == '\n' || chars[at] == '\r') {
        return at;
      }
    }
  }

  /** Returns where the delimiter or line break after the cell is. */
  private int scanQuoted(int start) {
    char quote = syntax.quote();
    int at = start;
    for (; at < limit && (text[at] != quote || text[at + 1] == quote); at++) {
      if (text[at] == quote) {
        at++;
      } else if (text[at] == '\r' || (text[at] == '\n' && text[at - 1] != '\r')) {
        breaks++;
      }
    }
    if (at >= limit) {
      if (exhausted) {
        throw malformed("a quote is not closed");
      }
      return INCOMPLETE;
    }
    quoted.set(width);
    addCell(start, at++);
    while (text[at] != delimiter && text[at] != otherDelimiter && isPadding(text[at])) {
      at++;
    }
    char c = text[at];
    if (c != delimiter && c != otherDelimiter && c != '\n' && c != '\r') {
      throw malformed("a quote is not closed, or a cell has text after its closing quote");
    }
    return at;
  }

  /** Spaces, and the marks that old programs and joined files leave. */
  private boolean isPadding(char c) {
    if (c > ' ') {
      return c == '\u00A0' || c == '\uFEFF';
    }
    return c == ' ' || (c != delimiter && (c == '\t' || c == '\032' || c == 0));
  }

  private void addCell(int start, int end) {
    if (width == starts.length) {
      starts = Arrays.copyOf(starts, 2 * width);
      ends = Arrays.copyOf(ends, 2 * width);
    }
    starts[width] = start;
    ends[width++] = end;
  }

  private boolean isBlank() {
    for (int cell = 0; cell < width; cell++) {
      if (!isEmpty(cell)) {
        return false;
      }
    }
    return true;
  }

  /** Halves doubled quotes. A line break in a cell is the same whichever system saved the file. */
  private void unescape(int cell) {
    int end = starts[cell];
    for (int at = end; at < ends[cell]; at++) {
      char c = text[at];
      if (c == syntax.quote() || (c == '\r' && text[at + 1] == '\n')) {
        at++;
      }
      text[end++] = c == '\r' ? '\n' : c;
    }
    ends[cell] = end;
  }

  private InputException malformed(String cause) {
    return InputProblem.of(file, line, cause)
        .exception("put the whole cell in quotes, and write each quote inside it twice");
  }

  private void fill() throws IOException {
    limit -= position;
    System.arraycopy(text, position, text, 0, limit);
    position = 0;
    if (limit > LONGEST_ROW) {
      throw malformed("a quote is not closed, or a row has more than 32 million characters");
    }
    text = CharArrays.grow(text, 2 * limit + 8);
    // Two places stay free for the line break at the limit and a look past it.
    while (!exhausted && limit < text.length - 4) {
      int count = in.read(text, limit, text.length - 2 - limit);
      exhausted = count < 0;
      limit += Math.max(0, count);
    }
    text[limit] = '\n';
  }
}
