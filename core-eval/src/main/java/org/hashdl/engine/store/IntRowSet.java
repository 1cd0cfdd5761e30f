package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Numbers distinct rows of ints from 0, in the order they are first seen. */
public final class IntRowSet {
  private static final int FIRST_CAPACITY = 16;

  private static final int LONGEST_RUN = 16;

  private final IntRows rows;
  private final IntUnaryOperator canonical;

  /**
   * Open addressing. A slot holds a row's number plus one, and in the bits that this leaves free
   * those of the row's hash, so that few other rows are read.
   */
  private int[] slots = new int[FIRST_CAPACITY];

  /** Whether there are rows that the slots do not know of. */
  private boolean behind;

  /**
   * Until this is set, the rows have come in short runs, each with a first cell beyond all before
   * it. A row can then only equal one of the latest run, and is not hashed.
   */
  private boolean hashing;

  private int lowest;
  private int highest;
  private int runStart;

  public IntRowSet(int width) {
    this(width, cell -> cell);
  }

  /** A set in which cells are the same if {@code canonical} maps them to one int. */
  public IntRowSet(int width, IntUnaryOperator canonical) {
    this.rows = new IntRows(width);
    this.canonical = canonical;
    hashing = width == 0;
  }

  public IntRows rows() {
    return rows;
  }

  public int size() {
    return rows.size();
  }

  /** Adds a row, and returns whether it is new. */
  public boolean add(int[] row) {
    int before = size();
    return intern(row) == before;
  }

  /** Adds a row that the caller knows to be new, without hashing it yet, and returns its number. */
  public int addDistinct(int[] row) {
    hashing = true;
    behind = true;
    return rows.add(row);
  }

  /** The same for all rows of a table. */
  void addDistinct(IntRows table) {
    hashing = true;
    behind = true;
    rows.addAll(table);
  }

  /** The number of a row, which is added if it is new. */
  public int intern(int[] row) {
    if (!hashing && continuesRuns(canonical.applyAsInt(row[0]))) {
      for (int number = runStart; number < size(); number++) {
        if (holds(number, row)) {
          return number;
        }
      }
      behind = true;
      return rows.add(row);
    }
    int hash = hashOf(row);
    int slot = slotOf(row, hash);
    if (slots[slot] != 0) {
      return numberIn(slot);
    }
    int number = rows.add(row);
    slots[slot] = (hash & -slots.length) | (number + 1);
    if (size() > slots.length / 2) {
      rehash();
    }
    return number;
  }

  private boolean continuesRuns(int first) {
    if (size() == 0 || first < lowest || first > highest) {
      lowest = size() == 0 ? first : Math.min(lowest, first);
      highest = size() == 0 ? first : Math.max(highest, first);
      runStart = size();
      return true;
    }
    return size() - runStart < LONGEST_RUN && canonical.applyAsInt(rows.get(runStart, 0)) == first;
  }

  /** The number of a row, or -1. */
  public int find(int[] row) {
    return numberIn(slotOf(row, hashOf(row)));
  }

  private int numberIn(int slot) {
    return (slots[slot] & (slots.length - 1)) - 1;
  }

  public void clear() {
    if (size() < slots.length / 16 && slots.length > FIRST_CAPACITY) {
      // One large use must not make all the small ones after it pay for its table.
      slots = new int[Math.max(FIRST_CAPACITY, Integer.highestOneBit(size()) * 4)];
    } else {
      Arrays.fill(slots, 0);
    }
    rows.clear();
  }

  private int hashOf(int[] row) {
    int hash = 0;
    for (int column = 0; column < rows.width(); column++) {
      hash = HashCommon.mix(hash + canonical.applyAsInt(row[column]));
    }
    return hash;
  }

  private int slotOf(int[] row, int hash) {
    hashing = true;
    if (behind) {
      rehash();
    }
    int mask = slots.length - 1;
    int slot = hash & mask;
    while (slots[slot] != 0
        && !(((slots[slot] ^ hash) & ~mask) == 0 && holds(numberIn(slot), row))) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean holds(int number, int[] row) {
    for (int column = 0; column < rows.width(); column++) {
      int stored = rows.get(number, column);
      if (stored != row[column]
          && canonical.applyAsInt(stored) != canonical.applyAsInt(row[column])) {
        return false;
      }
    }
    return true;
  }

  private void rehash() {
    if (size() >= 1 << 29) {
      throw new OutOfMemoryError("too many rows for one set");
    }
    behind = false;
    slots = new int[Math.max(FIRST_CAPACITY, Integer.highestOneBit(size()) * 4)];
    int mask = slots.length - 1;
    for (int number = 0; number < size(); number++) {
      int own = 0;
      for (int column = 0; column < rows.width(); column++) {
        own = HashCommon.mix(own + canonical.applyAsInt(rows.get(number, column)));
      }
      int slot = own & mask;
      while (slots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = (own & ~mask) | (number + 1);
    }
  }
}
