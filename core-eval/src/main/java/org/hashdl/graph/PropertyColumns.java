package org.hashdl.graph;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The columns of a graph's nodes, or of its edges, and the other spellings of their keys. */
final class PropertyColumns {
  /** By the key that elements have. */
  final Map<String, Column> stored;

  /** The key for each other spelling of one. */
  final Map<String, String> aliases;

  /** By any spelling. One that is also a key of some elements reads that key on those. */
  private final Map<String, Column> readable;

  PropertyColumns(Map<String, Column> stored, Map<String, String> aliases) {
    this.stored = stored;
    this.aliases = Map.copyOf(aliases);
    readable = new HashMap<>(stored);
    aliases.forEach(
        (spelling, key) ->
            readable.merge(
                spelling, Objects.requireNonNull(stored.get(key)), Column.Coalesced::new));
  }

  @Nullable Column column(String spelling) {
    return readable.get(spelling);
  }
}
