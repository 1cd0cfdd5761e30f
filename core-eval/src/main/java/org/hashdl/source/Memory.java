package org.hashdl.source;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over a file notes about its statements, by their text, for the same pass over the
 * {@linkplain SourceFile#edited next version}. Only the last pass's notes are kept, so they do not
 * pile up. A note holds no source, and lists all that it rests on beside its text and the limits.
 */
public final class Memory<T> {
  record Notes(Limits limits, Map<String, ?> byText) {}

  private final SourceFile source;
  private final Limits limits;
  private final Class<T> type;
  private final Map<String, ?> earlier;
  private final Map<String, T> noted;

  public Memory(SourceFile source, Limits limits, Class<T> type) {
    this.source = source;
    this.limits = limits;
    this.type = type;
    Notes last = source.notes.get(type);
    this.earlier = last != null && last.limits().equals(limits) ? last.byText() : Map.of();
    this.noted = new HashMap<>(2 * earlier.size());
  }

  public @Nullable T recall(String text) {
    return type.cast(earlier.get(text));
  }

  public void note(String text, T note) {
    noted.put(text, note);
  }

  /** Hands the notes on. Take no more after this. */
  public void close() {
    source.notes.put(type, new Notes(limits, noted));
  }
}
