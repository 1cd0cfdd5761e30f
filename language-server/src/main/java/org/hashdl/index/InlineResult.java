package org.hashdl.index;

import java.util.Optional;
import org.hashdl.features.ResultPreview;
import org.hashdl.source.Span;

/**
 * The result that a statement last gave.
 *
 * @param span where the statement stands now
 * @param stale whether something has changed since that could change it
 */
public record InlineResult(Span span, ResultPreview preview, boolean stale) {
  /**
   * The same result once {@code before} has become {@code after}; none if that hit the statement.
   */
  Optional<InlineResult> afterEdit(String before, String after) {
    if (before.equals(after)) {
      return Optional.of(this);
    }
    if (after.regionMatches(0, before, 0, span.end())) {
      return Optional.of(asStale());
    }
    int shift = after.length() - before.length();
    int tail = before.length() - span.start();
    return after.regionMatches(span.start() + shift, before, span.start(), tail)
        ? Optional.of(
            new InlineResult(new Span(span.start() + shift, span.end() + shift), preview, true))
        : Optional.empty();
  }

  InlineResult asStale() {
    return new InlineResult(span, preview, true);
  }
}
