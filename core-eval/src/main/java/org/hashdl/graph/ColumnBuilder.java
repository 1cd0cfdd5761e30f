package org.hashdl.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Collects values for ascending rows, and packs them into the smallest form that holds them. */
public final class ColumnBuilder {
  /** Values are packed in batches, so that few of them are ever objects at once. */
  private static final int BATCH = 1 << 16;

  /** Below one value in this many rows, a column lists its rows. */
  private static final int SPARSE = 8;

  private final List<Column> parts = new ArrayList<>();
  private final IntArrayList rows = new IntArrayList();
  private final List<Value> values = new ArrayList<>();
  private final Map<Value, Value> strings = new HashMap<>();

  /** The column with a value for each row, or null if all are null. It may keep the array. */
  public static @Nullable Column packed(Value[] values) {
    if (values.length > 0 && (values[0] instanceof Value.Str || values[0] instanceof Value.Bool)) {
      return Column.of(values);
    }
    ColumnBuilder builder = new ColumnBuilder();
    for (int row = 0; row < values.length; row++) {
      builder.set(row, values[row]);
    }
    return builder.build();
  }

  /** Sets a row after all that are set. {@link Value#NULL} sets nothing. */
  public void set(int row, Value value) {
    if (value == Value.NULL) {
      return;
    }
    rows.add(row);
    boolean shared = value instanceof Value.Str && strings.size() < BATCH;
    values.add(shared ? strings.computeIfAbsent(value, same -> same) : value);
    if (rows.size() == BATCH) {
      pack();
    }
  }

  void setAll(int firstRow, Column column) {
    pack();
    parts.add(column.shifted(firstRow));
  }

  /** The column, or null if no row has a value. */
  public @Nullable Column build() {
    pack();
    if (parts.size() > 1) {
      Column numbers = NumberColumn.join(parts);
      Column all = numbers != null ? numbers : new Column.Joined(List.copyOf(parts));
      parts.clear();
      parts.add(all);
    }
    return parts.isEmpty() ? null : parts.get(0);
  }

  private void pack() {
    if (!rows.isEmpty()) {
      parts.add(packed());
      rows.clear();
      values.clear();
    }
  }

  private Column packed() {
    int first = rows.getInt(0);
    int span = rows.getInt(rows.size() - 1) + 1 - first;
    if (rows.size() < span / SPARSE) {
      return new Column.Sparse(rows.toIntArray(), values.toArray(Value[]::new));
    }
    Column numbers = NumberColumn.pack(rows, values);
    if (numbers != null) {
      return numbers;
    }
    Value[] dense = new Value[span];
    Arrays.fill(dense, Value.NULL);
    for (int i = 0; i < rows.size(); i++) {
      dense[rows.getInt(i) - first] = values.get(i);
    }
    return new Column.Dense(first, dense);
  }
}
