package org.hashdl.source;

/** A span of a file. */
public record Location(SourceFile file, Span span) {
  /** The line where it starts, from 1. */
  public int line() {
    return file.lineNumber(span.start());
  }

  public String text() {
    return file.text(span);
  }
}
