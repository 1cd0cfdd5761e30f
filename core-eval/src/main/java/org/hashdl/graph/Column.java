package org.hashdl.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The values of one property key, by row. Factories keep the arrays that they are given. */
public abstract sealed class Column
    permits NumberColumn, Column.Dense, Column.Sparse, Column.Joined, Column.Coalesced {

  /** The value in a row, or {@link Value#NULL}, also outside the rows that the column spans. */
  public abstract Value get(int row);

  /** The row after the last that may have a value. */
  abstract int end();

  /** The same values, {@code rows} further down. */
  abstract Column shifted(int rows);

  /** A value for each row, {@link Value#NULL} where there is none. */
  public static Column of(Value[] values) {
    return new Dense(0, values);
  }

  static final class Dense extends Column {
    private final int first;
    private final Value[] values;

    Dense(int first, Value[] values) {
      this.first = first;
      this.values = values;
    }

    @Override
    public Value get(int row) {
      int at = row - first;
      return at >= 0 && at < values.length ? values[at] : Value.NULL;
    }

    @Override
    int end() {
      return first + values.length;
    }

    @Override
    Column shifted(int rows) {
      return new Dense(first + rows, values);
    }
  }

  static final class Sparse extends Column {
    private final int[] rows;
    private final Value[] values;

    Sparse(int[] rows, Value[] values) {
      this.rows = rows;
      this.values = values;
    }

    @Override
    public Value get(int row) {
      int at = Arrays.binarySearch(rows, row);
      return at < 0 ? Value.NULL : values[at];
    }

    @Override
    int end() {
      return rows[rows.length - 1] + 1;
    }

    @Override
    Column shifted(int by) {
      return new Sparse(Arrays.stream(rows).map(row -> row + by).toArray(), values);
    }
  }

  /** In each row the value of one column, or else that of another. */
  static final class Coalesced extends Column {
    private final Column first;
    private final Column second;

    Coalesced(Column first, Column second) {
      this.first = first;
      this.second = second;
    }

    @Override
    public Value get(int row) {
      Value value = first.get(row);
      return value != Value.NULL ? value : second.get(row);
    }

    @Override
    int end() {
      return Math.max(first.end(), second.end());
    }

    @Override
    Column shifted(int rows) {
      return new Coalesced(first.shifted(rows), second.shifted(rows));
    }
  }

  /** Columns of different forms, one after the other. */
  static final class Joined extends Column {
    private final List<Column> parts;
    private final int[] ends;
    private volatile @Nullable Column packed;

    Joined(List<Column> parts) {
      this.parts = parts;
      this.ends = parts.stream().mapToInt(Column::end).toArray();
    }

    static Column of(Column first, Column second) {
      List<Column> parts = new ArrayList<>();
      for (Column column : List.of(first, second)) {
        parts.addAll(column instanceof Joined joined ? joined.parts : List.of(column));
      }
      return new Joined(parts);
    }

    /** One column of primitives, if the parts allow it. It is made when a query first reads it. */
    Column packed() {
      Column known = packed;
      if (known == null) {
        known = Objects.requireNonNullElse(NumberColumn.join(parts), this);
        packed = known;
      }
      return known;
    }

    @Override
    public Value get(int row) {
      int at = Arrays.binarySearch(ends, row);
      int part = at >= 0 ? at + 1 : -at - 1;
      return part < ends.length ? parts.get(part).get(row) : Value.NULL;
    }

    @Override
    int end() {
      return ends[ends.length - 1];
    }

    @Override
    Column shifted(int rows) {
      return new Joined(parts.stream().map(part -> part.shifted(rows)).toList());
    }
  }
}
