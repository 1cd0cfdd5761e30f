package org.hashdl.syntax.gql;

import org.hashdl.source.Span;

/**
 * A variable, label or key where it is written: its text without quotes, and its span with them.
 */
public record Name(String text, Span span) {
  /** Whether the conversion made it up, as for the operand of a simple {@code CASE}. */
  public boolean isSynthetic() {
    return span.start() == span.end();
  }
}
