package org.hashdl.features;

import java.util.function.Supplier;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * An item of a completion list.
 *
 * @param replaces the typed text that it replaces
 * @param text what is inserted, as plain text
 * @param snippet the same with tab stops in LSP's snippet syntax, for clients that have snippets
 * @param detail a few words beside the label
 * @param describer makes its documentation, which for most items nobody reads
 */
public record Completion(
    String label,
    Kind kind,
    Span replaces,
    String text,
    @Nullable String snippet,
    String detail,
    Supplier<Markup> describer) {

  public Markup documentation() {
    return describer.get();
  }

  /** What the item names. */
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
