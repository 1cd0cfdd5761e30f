package org.hashdl.engine.table;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.BooleanSupplier;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Vector;
import org.hashdl.engine.store.Encoding;
import org.hashdl.engine.store.LongRowSet;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a table, less most repeats of some variables' values. It drops those in batches,
 * where that is cheap; a set that follows has to drop the rest.
 */
record BatchDeduplication(Rows input, int[] slots) implements Rows {
  /** With so many different rows, of more than half of all, it is not worth its memory. */
  private static final int MOST_ROWS_ON_TRIAL = 1 << 19;

  @Override
  public boolean forEach(BooleanSupplier next) {
    Pass pass = new Pass(next);
    return input.forEachBatch(pass::take, next);
  }

  private final class Pass {
    private final BooleanSupplier next;
    private final LongRowSet seen = new LongRowSet(slots.length);
    private final Encoding[] encodings = new Encoding[slots.length];

    private int[] numbers = IntArrays.EMPTY_ARRAY;
    private long rows;

    Pass(BooleanSupplier next) {
      this.next = next;
    }

    boolean take(Batch batch) {
      boolean pays = seen.size() < MOST_ROWS_ON_TRIAL || 2L * seen.size() < rows;
      long[][] columns = pays ? columns(batch) : null;
      int fresh = seen.size();
      if (columns != null) {
        rows += batch.size();
        numbers = IntArrays.grow(numbers, batch.size());
        seen.internAll(columns, batch.size(), numbers);
        if (seen.size() == fresh) {
          return true;
        }
      }
      Batch.Cursor cursor = null;
      for (int row = 0; row < batch.size(); row++) {
        if (columns == null || numbers[row] == fresh) {
          fresh++;
          cursor = cursor == null ? batch.cursor() : cursor;
          cursor.load(row);
          if (!next.getAsBoolean()) {
            return false;
          }
        }
      }
      return true;
    }

    private long @Nullable [][] columns(Batch batch) {
      long[][] columns = new long[slots.length][];
      for (int i = 0; i < slots.length; i++) {
        Vector vector = batch.vector(slots[i]);
        if (vector == null || Encoding.anyOther(vector.bits(), batch.size())) {
          return null;
        }
        if (!vector.encoding().equals(encodings[i])) {
          encodings[i] = vector.encoding();
          seen.clear();
        }
        columns[i] = vector.bits();
      }
      return columns;
    }
  }
}
