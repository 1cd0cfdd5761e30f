package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.ints.IntArrays;

/** A growing list of rows of ints, all of one width. */
public final class IntRows {
  private final int width;
  private int[] cells = IntArrays.EMPTY_ARRAY;
  private int size;

  public IntRows(int width) {
    this.width = width;
  }

  public int width() {
    return width;
  }

  public int size() {
    return size;
  }

  public int get(int row, int column) {
    return cells[row * width + column];
  }

  public void set(int row, int column, int value) {
    cells[row * width + column] = value;
  }

  /** Appends the first {@code width} ints and returns the row's number. */
  public int add(int[] row) {
    reserve(1);
    for (int column = 0; column < width; column++) {
      cells[size * width + column] = row[column];
    }
    return size++;
  }

  /** Appends so many rows, which are given by column. */
  public void addAll(int[][] columns, int count) {
    reserve(count);
    for (int column = 0; column < width; column++) {
      int[] from = columns[column];
      for (int row = 0, at = size * width + column; row < count; row++, at += width) {
        cells[at] = from[row];
      }
    }
    size += count;
  }

  void addAll(IntRows other) {
    reserve(other.size);
    System.arraycopy(other.cells, 0, cells, size * width, other.size * width);
    size += other.size;
  }

  /** Writes one column of so many rows, from a row on. */
  public void copy(int column, int from, int count, long[] into) {
    for (int row = 0, at = from * width + column; row < count; row++, at += width) {
      into[row] = cells[at];
    }
  }

  private void reserve(int more) {
    long needed = ((long) size + more) * width;
    if (needed > cells.length) {
      if (needed > it.unimi.dsi.fastutil.Arrays.MAX_ARRAY_SIZE) {
        throw new OutOfMemoryError("too many rows for one table");
      }
      cells = IntArrays.grow(cells, (int) needed);
    }
  }

  public void clear() {
    size = 0;
  }
}
