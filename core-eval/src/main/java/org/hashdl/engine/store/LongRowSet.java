package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/** Numbers distinct rows of longs from 0, in the order they are first seen. */
public final class LongRowSet {
  private static final int FIRST_CAPACITY = 16;

  private final int width;
  private long[] cells = LongArrays.EMPTY_ARRAY;
  private int size;

  /** Open addressing; a slot holds a row's number plus one. */
  private int[] slots = new int[FIRST_CAPACITY];

  public LongRowSet(int width) {
    this.width = width;
  }

  public int size() {
    return size;
  }

  /** The number of a row, or -1. */
  public int find(long[] row) {
    return slots[slotOf(row, 0)] - 1;
  }

  /** The number of a row, which is added if it is new. */
  public int intern(long[] row) {
    int slot = slotOf(row, 0);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    if ((long) (size + 1) * Math.max(width, 4) >= 1 << 30) {
      throw new OutOfMemoryError("too many rows for one set");
    }
    cells = LongArrays.grow(cells, (size + 1) * width);
    System.arraycopy(row, 0, cells, size * width, width);
    slots[slot] = ++size;
    if (size > slots.length / 2) {
      slots = new int[slots.length * 4];
      for (int number = 0; number < size; number++) {
        slots[slotOf(cells, number * width)] = number + 1;
      }
    }
    return size - 1;
  }

  /** Takes time in proportion to the rows that it has, however many it once had. */
  public void clear() {
    if (size > 0 && size < slots.length / 32) {
      slots = new int[Math.max(FIRST_CAPACITY, Integer.highestOneBit(size) * 4)];
    } else if (size > 0) {
      Arrays.fill(slots, 0);
    }
    size = 0;
  }

  private int slotOf(long[] row, int from) {
    long hash = 0;
    for (int column = 0; column < width; column++) {
      hash = HashCommon.mix(hash + row[from + column]);
    }
    int mask = slots.length - 1;
    int slot = (int) hash & mask;
    while (slots[slot] != 0 && !holds(slots[slot] - 1, row, from)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean holds(int number, long[] row, int from) {
    for (int column = 0; column < width; column++) {
      if (cells[number * width + column] != row[from + column]) {
        return false;
      }
    }
    return true;
  }
}
