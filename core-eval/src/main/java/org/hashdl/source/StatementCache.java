package org.hashdl.source;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Caches what one pass computed for each statement, keyed by its text, for the same pass over the
 * file's {@linkplain SourceFile#edited next version}. Only the last pass's entries are kept. An
 * entry must hold no source, and must record all that it depends on beside text and limits.
 */
public final class StatementCache<T> {
  record Entries(Limits limits, Map<String, ?> byText) {}

  private final SourceFile source;
  private final Limits limits;
  private final Class<T> type;
  private final Map<String, ?> earlier;
  private final Map<String, T> current;

  public StatementCache(SourceFile source, Limits limits, Class<T> type) {
    this.source = source;
    this.limits = limits;
    this.type = type;
    Entries last = source.caches.get(type);
    this.earlier = last != null && last.limits().equals(limits) ? last.byText() : Map.of();
    this.current = new HashMap<>(2 * earlier.size());
  }

  public @Nullable T get(String text) {
    return type.cast(earlier.get(text));
  }

  public void put(String text, T entry) {
    current.put(text, entry);
  }

  /** Hands the entries on to the next version. Add no more after this. */
  public void commit() {
    source.caches.put(type, new Entries(limits, current));
  }
}
