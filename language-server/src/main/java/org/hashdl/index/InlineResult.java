package org.hashdl.index;

import java.util.Optional;
import org.hashdl.features.Markup;
import org.hashdl.features.run.ResultPreview;
import org.hashdl.source.Span;

/**
 * The result that a statement last gave.
 *
 * @param span where the statement stands now
 * @param stale whether something has changed since that could change it
 * @param dependencies the files that its run read
 */
public record InlineResult(
    Span span, ResultPreview preview, boolean stale, FileDependencies dependencies) {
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
    Span moved = new Span(span.start() + shift, span.end() + shift);
    return after.regionMatches(moved.start(), before, span.start(), tail)
        ? Optional.of(new InlineResult(moved, preview, true, dependencies))
        : Optional.empty();
  }

  public Markup table() {
    return preview.table(stale);
  }

  InlineResult asStale() {
    return new InlineResult(span, preview, true, dependencies);
  }
}
