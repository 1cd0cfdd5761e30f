package org.hashdl.source;

/** A range of a text in UTF-16 offsets; {@code end} is exclusive. */
public record Span(int start, int end) {
  /** Whether a cursor at {@code offset} touches this span, at either end included. */
  public boolean touches(int offset) {
    return start <= offset && offset <= end;
  }

  /** The smallest span that covers both. */
  public Span through(Span other) {
    return new Span(Math.min(start, other.start), Math.max(end, other.end));
  }
}
