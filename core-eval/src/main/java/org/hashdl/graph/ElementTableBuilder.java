package org.hashdl.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.hashdl.value.Value;

/** Collects the labels and properties of the nodes, or of the edges, of a graph. */
final class ElementTableBuilder {
  /** The elements' label sets, in runs: each code holds up to the row at the same place in ends. */
  private final IntArrayList runCodes = new IntArrayList();

  private final IntArrayList runEnds = new IntArrayList();
  private final Map<String, ColumnBuilder> columns = new LinkedHashMap<>();
  final Map<String, String> aliases = new HashMap<>();
  private int size;

  int size() {
    return size;
  }

  /** Adds rows, and returns the first. */
  int add(int count, int labelSet) {
    size += count;
    int last = runCodes.size() - 1;
    if (last >= 0 && runCodes.getInt(last) == labelSet) {
      runEnds.set(last, size);
    } else {
      runCodes.add(labelSet);
      runEnds.add(size);
    }
    return size - count;
  }

  int add(int labelSet, Map<String, Value> properties) {
    int row = add(1, labelSet);
    properties.forEach(
        (key, value) -> {
          if (value != Value.NULL) {
            column(key).set(row, value);
          }
        });
    return row;
  }

  ColumnBuilder column(String key) {
    return columns.computeIfAbsent(key, k -> new ColumnBuilder());
  }

  void copyLabels(LabelSets labelCodes, int firstIndex) {
    int from = 0;
    for (int run = 0; run < runCodes.size(); run++) {
      labelCodes.fill(firstIndex + from, firstIndex + runEnds.getInt(run), runCodes.getInt(run));
      from = runEnds.getInt(run);
    }
  }

  /** With its own aliases, and those among {@code offered} whose keys it has. */
  PropertyColumns properties(Map<String, String> offered) {
    Map<String, Column> built = new LinkedHashMap<>();
    columns.forEach((key, column) -> built.put(key, Objects.requireNonNull(column.build())));
    Map<String, String> all = new HashMap<>(offered);
    all.values().retainAll(built.keySet());
    all.putAll(aliases);
    return new PropertyColumns(built, all);
  }
}
