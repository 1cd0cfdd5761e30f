package org.hashdl.formats.json;

import java.io.IOException;
import java.io.Reader;

/**
 * A reader that gives the JSON parser one line at a time, so that the current line number is always
 * known. It also replaces the {@code NaN} that Python writes for a missing number by {@code null}.
 */
final class JsonLineReader extends Reader {
  private final Reader in;
  private final char[] buffer = new char[1 << 14];
  private int position;
  private int limit;
  private long line = 1;
  private char previous;
  private boolean inString;
  private boolean escaped;

  /** How many characters of {@code NaN} have just passed. */
  private int matched;

  JsonLineReader(Reader in) {
    this.in = in;
  }

  /** The line of the last character that was handed on. */
  long line() {
    return line;
  }

  @Override
  public int read(char[] out, int offset, int length) throws IOException {
    if (matched == 3) {
      matched = 0;
      out[offset] = 'l';
      return 1;
    }
    if (position == limit) {
      position = 0;
      limit = Math.max(0, in.read(buffer));
    }
    int count = 0;
    while (count < length && position < limit && matched < 3) {
      char c = buffer[position];
      if (previous == '\n' || (previous == '\r' && c != '\n')) {
        if (count > 0) {
          break;
        }
        line++;
      }
      position++;
      previous = c;
      out[offset + count++] = translated(c);
    }
    return limit == 0 ? -1 : count;
  }

  private char translated(char c) {
    if (inString) {
      inString = escaped || c != '"';
      escaped = !escaped && c == '\\';
      return c;
    }
    inString = c == '"';
    matched = c == "NaN".charAt(matched) ? matched + 1 : 0;
    return matched == 0 ? c : "nul".charAt(matched - 1);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
