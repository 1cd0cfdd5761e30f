package org.hashdl.source;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Caches what one pass computed for each statement, keyed by its text, for the same pass over the
 * file's {@linkplain SourceFile#edited next version}. Only the last pass's entries are kept. An
 * entry must hold no source, and must record all that it depends on beside text and limits.
 */
public final class Memory<T> {
  record Notes(Limits limits, Map<String, ?> byText) {}

  private final SourceFile source;
  private final Limits limits;
  private final Class<T> type;
  private final Map<String, ?> earlier;
  private final Map<String, T> current;

  public Memory(SourceFile source, Limits limits, Class<T> type) {
    this.source = source;
    this.limits = limits;
    this.type = type;
    Notes last = source.notes.get(type);
    this.earlier = last != null && last.limits().equals(limits) ? last.byText() : Map.of();
    this.current = new HashMap<>(2 * earlier.size());
  }

  public @Nullable T recall(String text) {
    return type.cast(earlier.get(text));
  }

  public void note(String text, T entry) {
    current.put(text, entry);
  }

  /** Hands the entries on to the next version. Add no more after this. */
  public void close() {
    source.notes.put(type, new Notes(limits, current));
  }
}
