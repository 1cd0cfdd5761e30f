package org.hashdl.graph;

import java.util.HashMap;
import java.util.LinkedHashMap;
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
    Column column = readable.get(spelling);
    return column instanceof Column.Joined joined ? joined.packed() : column;
  }

  /** These columns, and from a row on those of added elements. */
  PropertyColumns with(PropertyColumns added, int firstRow) {
    if (added.stored.isEmpty()) {
      return this;
    }
    Map<String, Column> all = new LinkedHashMap<>(stored);
    added.stored.forEach(
        (key, column) -> all.merge(key, column.shifted(firstRow), Column.Joined::of));
    return new PropertyColumns(all, aliases);
  }
}
