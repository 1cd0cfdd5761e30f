package org.hashdl.engine.overlay;

import it.unimi.dsi.fastutil.objects.Object2ObjectArrayMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.engine.store.EncodedList;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The elements that one part of a query has made, by column. They have the same labels and keys.
 */
public final class AddedTable {
  final Set<String> labels;
  final List<String> keys;
  final boolean ofNodes;
  final boolean directed;
  private final List<String> originNames;
  private final Map<String, String> aliases;
  private final EncodedList[] columns;
  private final List<Element> ends = new ArrayList<>();
  private int size;

  /**
   * A table for elements of a graph, whose keys it takes for their other spellings, unless it has
   * both.
   *
   * @param spellings each once
   * @param originNames those that {@code @} can ask for
   */
  public AddedTable(
      Graph graph,
      ElementKind kind,
      boolean directed,
      Set<String> labels,
      List<String> spellings,
      List<String> originNames) {
    this.labels = labels;
    this.directed = directed;
    this.originNames = originNames;
    ofNodes = kind == ElementKind.NODE;
    aliases = graph.aliases(kind);
    keys = new ArrayList<>();
    for (String spelling : spellings) {
      String key = aliases.getOrDefault(spelling, spelling);
      keys.add(spellings.contains(key) || keys.contains(key) ? spelling : key);
    }
    columns =
        Stream.generate(EncodedList::new)
            .limit(keys.size() + originNames.size())
            .toArray(EncodedList[]::new);
  }

  /** A column for each key, then one for each origin. Each gets a value before a row is added. */
  public EncodedList column(int place) {
    return columns[place];
  }

  /** Ends a row, and returns its number. An edge has two ends, and a node none. */
  int addRow(Element... rowEnds) {
    Collections.addAll(ends, rowEnds);
    return size++;
  }

  ElementData.@Nullable Ends ends(int row) {
    return ofNodes
        ? null
        : new ElementData.Ends(ends.get(2 * row), ends.get(2 * row + 1), directed);
  }

  Value property(int row, String key) {
    Value value = valueAt(keys.indexOf(key), row);
    return value != Value.NULL ? value : valueAt(keys.indexOf(aliases.getOrDefault(key, key)), row);
  }

  Value origin(int row, String name) {
    int place = originNames.indexOf(name);
    return place < 0 ? Value.NULL : valueAt(keys.size() + place, row);
  }

  Map<String, Value> properties(int row) {
    Value[] values = new Value[keys.size()];
    Arrays.setAll(values, place -> valueAt(place, row));
    return new Object2ObjectArrayMap<>(keys.toArray(), values);
  }

  private Value valueAt(int place, int row) {
    return place < 0 ? Value.NULL : columns[place].get(row);
  }
}
