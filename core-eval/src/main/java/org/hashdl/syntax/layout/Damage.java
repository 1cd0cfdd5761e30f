package org.hashdl.syntax.layout;

import java.util.BitSet;
import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;

/** Where a file has syntax errors. */
public final class Damage {
  private final BitSet offsets = new BitSet();

  public Damage(List<Diagnostic> errors) {
    for (Diagnostic error : errors) {
      Span span = error.location().span();
      // An empty span marks what is missing behind a token.
      int start = span.start() == span.end() ? Math.max(0, span.start() - 1) : span.start();
      offsets.set(start, Math.max(span.end(), start + 1));
    }
  }

  public boolean isIn(Span span) {
    return !offsets.get(span.start(), span.end()).isEmpty();
  }
}
