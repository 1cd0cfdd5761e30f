package org.hashdl.features;

import java.util.function.Supplier;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A proposal at the cursor.
 *
 * @param replaces the typed text that it replaces
 * @param text what is inserted, as plain text
 * @param snippet the same with tab stops in LSP's snippet syntax, for clients that have snippets
 * @param detail a few words beside the label
 * @param describer makes its documentation, which for most proposals nobody reads
 */
public record Completion(
    String label,
    Kind kind,
    Span replaces,
    String text,
    @Nullable String snippet,
    String detail,
    Supplier<Markup> describer) {
  public Completion(
      String label,
      Kind kind,
      Span replaces,
      String text,
      @Nullable String snippet,
      String detail,
      Markup documentation) {
    this(label, kind, replaces, text, snippet, detail, () -> documentation);
  }

  public Markup documentation() {
    return describer.get();
  }

  /** What is proposed. */
  public enum Kind {
    PREDICATE,
    VARIABLE,
    LABEL,
    KEY,
    FUNCTION,
    KEYWORD,
    PARAMETER
  }
}
