package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/** A chained hash table from a hash code to the numbers of the rows that have it, ascending. */
public final class HashIndex {
  public static final int NONE = -1;

  private static final int MAX_BUCKETS_PER_ROW = 4;

  private final int[] hashes;
  private final int[] firsts;
  private final int[] nexts;

  /**
   * Hashes that lie close together, as the codes of elements do, each have a bucket of their own.
   */
  private final boolean direct;

  private final int lowest;

  /** Indexes rows, numbered from 0, by these hashes. */
  public HashIndex(int[] hashes) {
    this.hashes = hashes;
    lowest = Arrays.stream(hashes).min().orElse(0);
    long range = (long) Arrays.stream(hashes).max().orElse(0) - lowest + 1;
    direct = range <= Math.min((long) MAX_BUCKETS_PER_ROW * hashes.length, 1 << 30);
    firsts = new int[direct ? (int) range : Integer.highestOneBit(Math.max(hashes.length, 1))];
    Arrays.fill(firsts, NONE);
    nexts = new int[hashes.length];
    for (int row = hashes.length - 1; row >= 0; row--) {
      int bucket = bucket(hashes[row]);
      nexts[row] = firsts[bucket];
      firsts[bucket] = row;
    }
  }

  public int first(int hash) {
    int bucket = bucket(hash);
    if (direct) {
      return bucket >= 0 && bucket < firsts.length ? firsts[bucket] : NONE;
    }
    return from(firsts[bucket], hash);
  }

  /** The next row with this row's hash. */
  public int next(int row) {
    return direct ? nexts[row] : from(nexts[row], hashes[row]);
  }

  private int from(int start, int hash) {
    int row = start;
    while (row != NONE && hashes[row] != hash) {
      row = nexts[row];
    }
    return row;
  }

  private int bucket(int hash) {
    return direct ? hash - lowest : HashCommon.mix(hash) & (firsts.length - 1);
  }
}
