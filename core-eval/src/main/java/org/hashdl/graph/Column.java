package org.hashdl.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hashdl.value.Value;

/** The values of one property key over the nodes, or over the edges, of a graph. */
abstract sealed class Column {
  /** The value in a row, or {@link Value#NULL}. */
  abstract Value get(int row);

  /** Packs values, given for ascending rows, into the smallest form that holds them. */
  static Column of(IntArrayList rows, List<Value> values) {
    int size = rows.getInt(rows.size() - 1) + 1;
    if (rows.size() < size / 8) {
      return new Sparse(rows.toIntArray(), values.toArray(Value[]::new));
    }
    if (values.stream().allMatch(Value.Int.class::isInstance)) {
      return new Numbers(rows, values, size, false);
    }
    if (values.stream().allMatch(Value.Real.class::isInstance)) {
      return new Numbers(rows, values, size, true);
    }
    return new Dense(rows, values, size);
  }

  private static final class Numbers extends Column {
    private final long[] bits;
    private final BitSet present = new BitSet();
    private final boolean floats;

    Numbers(IntArrayList rows, List<Value> values, int size, boolean floats) {
      this.bits = new long[size];
      this.floats = floats;
      for (int i = 0; i < rows.size(); i++) {
        present.set(rows.getInt(i));
        bits[rows.getInt(i)] =
            values.get(i) instanceof Value.Real real
                ? Double.doubleToRawLongBits(real.value())
                : ((Value.Int) values.get(i)).value();
      }
    }

    @Override
    Value get(int row) {
      if (!present.get(row)) {
        return Value.NULL;
      }
      return floats ? Value.of(Double.longBitsToDouble(bits[row])) : Value.of(bits[row]);
    }
  }

  private static final class Dense extends Column {
    private final Value[] values;

    Dense(IntArrayList rows, List<Value> given, int size) {
      values = new Value[size];
      Arrays.fill(values, Value.NULL);
      for (int i = 0; i < rows.size(); i++) {
        values[rows.getInt(i)] = given.get(i);
      }
    }

    @Override
    Value get(int row) {
      return row < values.length ? values[row] : Value.NULL;
    }
  }

  private static final class Sparse extends Column {
    private final int[] rows;
    private final Value[] values;

    Sparse(int[] rows, Value[] values) {
      this.rows = rows;
      this.values = values;
    }

    @Override
    Value get(int row) {
      int at = Arrays.binarySearch(rows, row);
      return at < 0 ? Value.NULL : values[at];
    }
  }
}
