package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** A hash table from a hash code to the rows that have it. Those of one bucket lie side by side. */
public final class HashIndex {
  private static final int MAX_BUCKETS_PER_ROW = 4;

  private final int[] starts;

  /** For each row its hash, and then its number. */
  private final int[] entries;

  /**
   * Hashes that lie close together, as the codes of elements do, each have a bucket of their own.
   */
  private final boolean direct;

  private final int lowest;
  private final int buckets;

  /** Indexes rows, numbered from 0, by these hashes. */
  public HashIndex(int[] hashes) {
    this(hashes, row -> row);
  }

  /** The same for rows that have numbers of their own. */
  public HashIndex(int[] hashes, IntUnaryOperator numbers) {
    if (hashes.length >= 1 << 30) {
      throw new OutOfMemoryError("too many rows for one index");
    }
    lowest = Arrays.stream(hashes).min().orElse(0);
    long range = (long) Arrays.stream(hashes).max().orElse(0) - lowest + 1;
    direct = range <= Math.min((long) MAX_BUCKETS_PER_ROW * hashes.length, 1 << 30);
    buckets = direct ? (int) range : Integer.highestOneBit(Math.max(hashes.length, 1));
    starts = new int[buckets + 1];
    for (int hash : hashes) {
      starts[bucket(hash)] += 2;
    }
    for (int bucket = 0; bucket < buckets; bucket++) {
      starts[bucket + 1] += starts[bucket];
    }
    entries = new int[2 * hashes.length];
    for (int row = hashes.length - 1; row >= 0; row--) {
      int place = starts[bucket(hashes[row])] -= 2;
      entries[place] = hashes[row];
      entries[place + 1] = numbers.applyAsInt(row);
    }
  }

  /** Gives the rows with a hash to {@code action}, in their order, until that returns false. */
  public boolean forEach(int hash, IntPredicate action) {
    int bucket = bucket(hash);
    if (bucket < 0 || bucket >= buckets) {
      return true;
    }
    for (int place = starts[bucket], end = starts[bucket + 1]; place < end; place += 2) {
      if (entries[place] == hash && !action.test(entries[place + 1])) {
        return false;
      }
    }
    return true;
  }

  private int bucket(int hash) {
    return direct ? hash - lowest : HashCommon.mix(hash) & (buckets - 1);
  }
}
