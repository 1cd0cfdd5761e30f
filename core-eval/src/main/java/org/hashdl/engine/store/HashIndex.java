package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/** Finds the rows that have a hash, in their order. */
public final class HashIndex {
  public static final int NONE = -1;

  private final int[] hashes;
  private final int[] firsts;
  private final int[] nexts;

  /** Indexes rows, numbered from 0, by these hashes. */
  public HashIndex(int[] hashes) {
    this.hashes = hashes;
    firsts = new int[Integer.highestOneBit(Math.max(hashes.length, 1))];
    Arrays.fill(firsts, NONE);
    nexts = new int[hashes.length];
    for (int row = hashes.length - 1; row >= 0; row--) {
      int bucket = bucket(hashes[row]);
      nexts[row] = firsts[bucket];
      firsts[bucket] = row;
    }
  }

  public int first(int hash) {
    return from(firsts[bucket(hash)], hash);
  }

  /** The next row with this row's hash. */
  public int next(int row) {
    return from(nexts[row], hashes[row]);
  }

  private int from(int start, int hash) {
    int row = start;
    while (row != NONE && hashes[row] != hash) {
      row = nexts[row];
    }
    return row;
  }

  private int bucket(int hash) {
    return HashCommon.mix(hash) & (firsts.length - 1);
  }
}
