package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.HashCommon;

/** Finds the long with a given rank, without sorting them all. */
public final class Quickselect {
  private Quickselect() {}

  /** What sorting the first {@code size} would put at a place. It changes their order. */
  public static long at(long[] values, int size, int place) {
    int from = 0;
    int to = size;
    for (int round = 1; to - from > 1; round++) {
      long pivot = values[from + Math.floorMod(HashCommon.murmurHash3(round), to - from)];
      int split = moveBelow(values, from, to, pivot);
      if (place < split) {
        to = split;
      } else if (split > from) {
        from = split;
      } else {
        from = pivot == Long.MAX_VALUE ? to : moveBelow(values, from, to, pivot + 1);
        if (place < from) {
          return pivot;
        }
      }
    }
    return values[place];
  }

  /** Lomuto's partition, without a branch that the processor could guess wrong. */
  private static int moveBelow(long[] values, int from, int to, long bound) {
    int split = from;
    for (int i = from; i < to; i++) {
      long value = values[i];
      values[i] = values[split];
      values[split] = value;
      split += Encoding.isLess(value, bound);
    }
    return split;
  }
}
