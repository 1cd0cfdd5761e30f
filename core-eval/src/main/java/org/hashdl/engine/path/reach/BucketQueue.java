package org.hashdl.engine.path.reach;

import java.util.Arrays;

/**
 * A queue of entries, numbered from 0, that gives those in lower buckets first. Taking states in
 * roughly the best order is enough: one that improves later is simply taken again.
 */
final class BucketQueue {
  static final int BUCKETS = 1 << 10;
  static final int NONE = -1;

  private final int[] firsts = new int[BUCKETS];
  private final long[] filled = new long[BUCKETS / Long.SIZE];
  private int[] nexts = new int[64];

  void add(int entry, int bucket) {
    if (entry >= nexts.length) {
      nexts = Arrays.copyOf(nexts, 2 * entry);
    }
    nexts[entry] = (filled[bucket >> 6] & 1L << bucket) == 0 ? NONE : firsts[bucket];
    firsts[bucket] = entry;
    filled[bucket >> 6] |= 1L << bucket;
  }

  /** The next entry, or {@link #NONE}. */
  int remove() {
    for (int word = 0; word < filled.length; word++) {
      if (filled[word] != 0) {
        int bucket = word * Long.SIZE + Long.numberOfTrailingZeros(filled[word]);
        int entry = firsts[bucket];
        firsts[bucket] = nexts[entry];
        if (nexts[entry] == NONE) {
          filled[word] &= ~(1L << bucket);
        }
        return entry;
      }
    }
    return NONE;
  }

  void clear() {
    Arrays.fill(filled, 0);
  }
}
