package org.hashdl.engine.overlay;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hashdl.engine.store.EncodedList;
import org.hashdl.graph.AddedElements;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The elements that one part of a query has made, by column. They have the same labels and keys.
 */
public final class AddedTable implements AddedElements.Source {
  final Set<String> labels;
  final List<String> keys;
  final boolean ofNodes;
  final boolean directed;
  private final List<String> originNames;
  private final Map<String, String> aliases;
  private final EncodedList[] columns;
  private final List<Element> ends = new ArrayList<>();
  private final IntArrayList homes = new IntArrayList(1);
  private @Nullable IntFunction<String> spelling;
  private @Nullable Element[] elements = new Element[0];

  /** The rows that outlast their query. */
  final BitSet kept = new BitSet(0);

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

  /** Gives the next edge its ends, before its row is added. */
  public void addEnds(Element... both) {
    Collections.addAll(ends, both);
  }

  /** Ends so many rows, whose ids have numbers in a row, and returns the first. */
  synchronized int addRows(int count, IntFunction<String> ids, int firstHome) {
    spelling = ids;
    int first = homes.size();
    for (int i = 0; i < count; i++) {
      homes.add(firstHome + i);
    }
    return first;
  }

  @Override
  public synchronized Element element(int row) {
    if (row >= elements.length) {
      elements = Arrays.copyOf(elements, Math.max(homes.size(), 2 * elements.length));
    }
    Element element = elements[row];
    if (element == null) {
      element = new Element(Objects.requireNonNull(spelling), homes.getInt(row));
      elements[row] = element;
    }
    return element;
  }

  /** The element of its last row. */
  public Element latest() {
    return element(homes.size() - 1);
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

  @Nullable EncodedList origins(String name) {
    int place = originNames.indexOf(name);
    return place < 0 ? null : columns[keys.size() + place];
  }

  Value origin(int row, String name) {
    EncodedList origins = origins(name);
    return origins == null ? Value.NULL : origins.get(row);
  }

  private Value valueAt(int place, int row) {
    return place < 0 ? Value.NULL : columns[place].get(row);
  }
}
