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

  /** Told of the rows that have one set of labels. */
  interface RunVisitor {
    void visit(int from, int to, int code);
  }

  void forEachRun(RunVisitor visitor) {
    int from = 0;
    for (int run = 0; run < runCodes.size(); run++) {
      visitor.visit(from, runEnds.getInt(run), runCodes.getInt(run));
      from = runEnds.getInt(run);
    }
  }

  /** With those of the {@code offered} aliases whose keys it has. */
  PropertyColumns properties(Map<String, String> offered) {
    Map<String, Column> built = new LinkedHashMap<>();
    columns.forEach((key, column) -> built.put(key, Objects.requireNonNull(column.build())));
    Map<String, String> all = new HashMap<>(offered);
    all.values().retainAll(built.keySet());

    return new PropertyColumns(built, all);
  }
}
