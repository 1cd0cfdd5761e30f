package org.hashdl.syntax;

import org.antlr.v4.runtime.CharStream;
import org.antlr.v4.runtime.misc.Interval;

/** Feeds a lexer whole code points while counting in UTF-16 units, as spans and editors do. */
public final class SourceCharStream implements CharStream {
  private final String text;
  private int index;

  public SourceCharStream(String text) {
    this.text = text;
  }

  @Override
  public void consume() {
    index += Character.charCount(text.codePointAt(index));
  }

  @Override
  public int LA(int distance) {
    if (distance != 1) {
      throw new UnsupportedOperationException("a lexer looks only at the next character");
    }
    return index < text.length() ? text.codePointAt(index) : EOF;
  }

  @Override
  public String getText(Interval interval) {
    return text.substring(
        Math.min(interval.a, text.length()), Math.min(interval.b + 1, text.length()));
  }

  @Override
  public int mark() {
    return -1;
  }

  @Override
  public void release(int marker) {}

  @Override
  public int index() {
    return index;
  }

  @Override
  public void seek(int offset) {
    index = offset;
  }

  @Override
  public int size() {
    return text.length();
  }

  @Override
  public String getSourceName() {
    return UNKNOWN_SOURCE_NAME;
  }
}
