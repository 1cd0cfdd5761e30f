package org.hashdl.engine.index;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A copy of a column of numbers in the order of an {@link AdjacencyIndex}, as in a covering index.
 * It is made once reading the column itself has cost about as much.
 */
final class CoveringColumn {
  private static final int PLACES_PER_READ = 8;

  private final AdjacencyIndex index;
  private final TypedColumn column;

  /** Threads may lose each other's counts, which only delays the copy. */
  private long reads;

  private volatile long @Nullable [] values;

  CoveringColumn(AdjacencyIndex index, TypedColumn column, boolean isSortKey) {
    values = isSortKey ? index.keys : null;
    this.index = index;
    this.column = column;
  }

  /** The values by place, for so many reads; null while they are not worth copying. */
  long @Nullable [] values(int count) {
    long[] known = values;
    if (known != null) {
      return known;
    }
    reads += count;
    return reads * PLACES_PER_READ < index.heads.length ? null : copy();
  }

  private synchronized long @Nullable [] copy() {
    int size = index.heads.length;
    Runtime heap = Runtime.getRuntime();
    reads = 0;
    if (values == null
        && 4L * Long.BYTES * size < heap.maxMemory() - heap.totalMemory() + heap.freeMemory()) {
      long[] copy = new long[size];
      Arrays.parallelSetAll(copy, place -> column.of(index.edge(place)));
      values = Arrays.equals(copy, index.keys) ? index.keys : copy;
    }
    return values;
  }
}
