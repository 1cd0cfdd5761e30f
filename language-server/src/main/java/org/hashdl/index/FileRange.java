package org.hashdl.index;

import org.hashdl.source.LineIndex;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/** A range of a file in lines and columns from 0, so that it keeps no text alive. */
public record FileRange(String uri, int line, int column, int endLine, int endColumn) {
  static FileRange of(String uri, SourceFile source, Span span) {
    LineIndex lines = source.lines();
    return new FileRange(
        uri,
        lines.lineOf(span.start()),
        lines.columnOf(span.start()),
        lines.lineOf(span.end()),
        lines.columnOf(span.end()));
  }

  static FileRange startOf(String uri) {
    return new FileRange(uri, 0, 0, 0, 0);
  }
}
