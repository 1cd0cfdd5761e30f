package org.hashdl.syntax;

import org.hashdl.source.Span;

/** A name where it is written: its text without any quotes, and its span with them. */
public record Name(String text, Span span) {
  /** Whether the parser made it up, as for the operand of GQL's simple {@code CASE}. */
  public boolean isSynthetic() {
    return span.start() == span.end();
  }
}
