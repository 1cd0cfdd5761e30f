package org.hashdl.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.value.Value;

/** Collects the nodes, or the edges, of a graph under construction. */
final class ElementTable {
  private record Cells(IntArrayList rows, List<Value> values) {}

  final IntArrayList labelSets = new IntArrayList();
  private final Map<String, Cells> cells = new LinkedHashMap<>();
  private final Map<Value, Value> strings = new HashMap<>();

  int add(int labelSet, Map<String, Value> properties) {
    int row = labelSets.size();
    labelSets.add(labelSet);
    properties.forEach(
        (key, value) -> {
          if (value != Value.NULL) {
            Cells column =
                cells.computeIfAbsent(key, k -> new Cells(new IntArrayList(), new ArrayList<>()));
            column.rows().add(row);
            column
                .values()
                .add(value instanceof Value.Str ? strings.computeIfAbsent(value, v -> v) : value);
          }
        });
    return row;
  }

  Map<String, Column> columns() {
    Map<String, Column> columns = new LinkedHashMap<>();
    cells.forEach((key, column) -> columns.put(key, Column.of(column.rows(), column.values())));
    return columns;
  }
}
