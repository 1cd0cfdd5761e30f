package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers distinct rows of longs from 0, in the order they are first seen. */
public final class LongRowSet {
  private static final int FIRST_CAPACITY = 16;

  private final int width;
  private long[] cells = LongArrays.EMPTY_ARRAY;
  private int size;

  /** As in {@link IntRowSet}: a row's number plus one, below some bits of its hash. */
  private int[] slots = new int[FIRST_CAPACITY];

  private long[] hashes = LongArrays.EMPTY_ARRAY;
  private @Nullable DirectAddressTable direct;

  /**
   * How many rows the slots know of. Those that came by their address are hashed only on demand.
   */
  private int hashed;

  public LongRowSet(int width) {
    this.width = width;
  }

  public int size() {
    return size;
  }

  /** The number of a row, or -1. */
  public int find(long[] row) {
    catchUp();
    return numberIn(slotOf(row, 0, hashOf(row, 0)));
  }

  public long get(int row, int column) {
    return cells[row * width + column];
  }

  /** As {@link #intern} for each of many rows, which are given by column. */
  public void internAll(long[][] columns, int count, int[] numbers) {
    DirectAddressTable table = direct == null ? new DirectAddressTable(width) : direct;
    direct = table;
    if (table.internAll(columns, count, numbers, this)) {
      return;
    }
    catchUp();
    findMost(columns, count, numbers);
    long[] row = new long[width];
    for (int i = nextUnknown(numbers, 0, count); i < count; i = nextUnknown(numbers, i, count)) {
      for (int place = 0; place < width; place++) {
        row[place] = columns[place][i];
      }
      numbers[i] = intern(row);
    }
  }

  private static int nextUnknown(int[] numbers, int from, int to) {
    int row = from;
    while (row < to && numbers[row] >= 0) {
      row++;
    }
    return row;
  }

  /** Each pass has its cache misses side by side. It gives -1 also for a rare row that is there. */
  private void findMost(long[][] columns, int count, int[] numbers) {
    long[] own = LongArrays.grow(hashes, count);
    hashes = own;
    Arrays.fill(own, 0, count, 0);
    for (long[] column : columns) {
      for (int row = 0; row < count; row++) {
        own[row] = HashCommon.mix(own[row] + column[row]);
      }
    }
    for (int row = 0; row < count; row++) {
      numbers[row] = numberIn(candidate((int) own[row], (int) own[row]));
    }
    for (int place = 0; place < width; place++) {
      long[] column = columns[place];
      for (int row = 0; row < count; row++) {
        if (numbers[row] >= 0 && cells[numbers[row] * width + place] != column[row]) {
          numbers[row] = -1;
        }
      }
    }
  }

  /** The number of a row, which is added if it is new. */
  public int intern(long[] row) {
    catchUp();
    int hash = hashOf(row, 0);
    int slot = slotOf(row, 0, hash);
    if (slots[slot] != 0) {
      return numberIn(slot);
    }
    makeRoom();
    System.arraycopy(row, 0, cells, size * width, width);
    slots[slot] = (hash & -slots.length) | ++size;
    hashed = size;
    expect(size);
    return size - 1;
  }

  /** Adds a row that is known to be new. */
  int append(long[][] columns, int row) {
    makeRoom();
    for (int place = 0; place < width; place++) {
      cells[size * width + place] = columns[place][row];
    }
    return size++;
  }

  private void makeRoom() {
    if ((long) (size + 1) * Math.max(width, 4) >= 1 << 30) {
      throw new OutOfMemoryError("too many rows for one set");
    }
    cells = LongArrays.grow(cells, (size + 1) * width);
  }

  /** Makes the table large enough for so many rows, which spares growing it step by step. */
  public void expect(int rows) {
    if (rows > slots.length / 2) {
      slots = new int[4 * Integer.highestOneBit(Math.min(rows, 1 << 28))];
      hashed = 0;
    }
  }

  private void catchUp() {
    if (hashed < size) {
      hashRest();
    }
  }

  private void hashRest() {
    expect(size);
    int[] table = slots;
    int mask = table.length - 1;
    for (; hashed < size; hashed++) {
      int hash = hashOf(cells, hashed * width);
      int slot = hash & mask;
      while (table[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      table[slot] = (hash & ~mask) | (hashed + 1);
    }
  }

  /** Takes time in proportion to the rows that it has, however many it once had. */
  public void clear() {
    if (size > 0 && size < slots.length / 32) {
      slots = new int[Math.max(FIRST_CAPACITY, Integer.highestOneBit(size) * 4)];
    } else if (size > 0) {
      Arrays.fill(slots, 0);
    }
    size = 0;
    direct = null;
    hashed = 0;
  }

  private int numberIn(int slot) {
    return (slots[slot] & (slots.length - 1)) - 1;
  }

  private int hashOf(long[] row, int from) {
    long hash = 0;
    for (int column = 0; column < width; column++) {
      hash = HashCommon.mix(hash + row[from + column]);
    }
    return (int) hash;
  }

  private int slotOf(long[] row, int from, int hash) {
    int slot = candidate(hash, hash);
    while (slots[slot] != 0 && !holds(numberIn(slot), row, from)) {
      slot = candidate(slot + 1, hash);
    }
    return slot;
  }

  /** From a slot on, the first that is empty or has the bits of a hash. */
  private int candidate(int from, int hash) {
    int mask = slots.length - 1;
    int slot = from & mask;
    while (slots[slot] != 0 && ((slots[slot] ^ hash) & ~mask) != 0) {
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
