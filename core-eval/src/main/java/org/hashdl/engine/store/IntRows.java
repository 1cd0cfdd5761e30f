package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A growing list of rows of ints, all of one width. */
public final class IntRows {
  private final int width;
  private final IntArrayList cells = new IntArrayList();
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
    return cells.getInt(row * width + column);
  }

  public void set(int row, int column, int value) {
    cells.set(row * width + column, value);
  }

  /** Appends the first {@code width} ints and returns the row's number. */
  public int add(int[] row) {
    if (cells.size() > Integer.MAX_VALUE - 16 - width) {
      throw new OutOfMemoryError("too many rows for one table");
    }
    for (int column = 0; column < width; column++) {
      cells.add(row[column]);
    }
    return size++;
  }

  public void clear() {
    cells.clear();
    size = 0;
  }
}
