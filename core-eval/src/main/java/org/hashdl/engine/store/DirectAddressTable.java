package org.hashdl.engine.store;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * The numbers of rows of longs whose columns each span few values, such as nodes, days or codes of
 * strings, in an array that the values index. It spares hashing them.
 */
final class DirectAddressTable {
  private static final int MOST_CELLS = 1 << 22;
  private static final int FIRST_CELLS = 1 << 10;

  /** Clearing so many cells costs less than hashing one row. */
  private static final int CELLS_PER_ROW = 32;

  private final long[] lowest;
  private final long[] highest;

  /** By address, a row's number plus one. */
  private int[] cells = IntArrays.EMPTY_ARRAY;

  private int[] addresses = IntArrays.EMPTY_ARRAY;
  private long rows;

  /** How many rows of the set it has taken in. */
  private int known;

  DirectAddressTable(int width) {
    lowest = new long[width];
    highest = new long[width];
  }

  /**
   * Writes the number in a set of each row, and adds those that are new; false if they are too far
   * apart.
   */
  boolean internAll(long[][] columns, int count, int[] numbers, LongRowSet set) {
    rows += count;
    addresses = IntArrays.grow(addresses, count);
    if (!address(columns, count) && !(widen(columns, count) && address(columns, count))) {
      return false;
    }
    for (; known < set.size(); known++) {
      takeIn(set, known);
    }
    int[] numbered = cells;
    int[] at = addresses;
    for (int row = 0; row < count; row++) {
      int number = numbered[at[row]];
      if (number == 0) {
        number = set.append(columns, row) + 1;
        numbered[at[row]] = number;
      }
      numbers[row] = number - 1;
    }
    known = set.size();
    return true;
  }

  private void takeIn(LongRowSet set, int row) {
    long address = 0;
    for (int place = 0; place < lowest.length; place++) {
      long value = set.get(row, place);
      if (value < lowest[place] || value > highest[place]) {
        return;
      }
      address = address * (highest[place] - lowest[place] + 1) + value - lowest[place];
    }
    cells[(int) address] = row + 1;
  }

  private boolean address(long[][] columns, int count) {
    Arrays.fill(addresses, 0, count, 0);
    boolean inside = cells.length > 0;
    for (int place = 0; place < lowest.length && inside; place++) {
      inside = append(columns[place], lowest[place], highest[place], addresses, count);
    }
    return inside;
  }

  private static boolean append(long[] column, long low, long high, int[] addresses, int count) {
    int span = (int) (high - low + 1);
    long outside = 0;
    for (int row = 0; row < count; row++) {
      outside |= (column[row] - low) | (high - column[row]);
      addresses[row] = addresses[row] * span + (int) (column[row] - low);
    }
    return outside >= 0;
  }

  /** A range grows by a half at least, so that values which rise slowly do not widen it often. */
  private boolean widen(long[][] columns, int count) {
    long[] low = lowest.clone();
    long[] high = highest.clone();
    double size = 1;
    for (int place = 0; place < low.length; place++) {
      long least = cells.length == 0 ? Long.MAX_VALUE : low[place];
      long most = cells.length == 0 ? Long.MIN_VALUE : high[place];
      for (int row = 0; row < count; row++) {
        least = Math.min(least, columns[place][row]);
        most = Math.max(most, columns[place][row]);
      }
      if (least < Long.MIN_VALUE / 4 || most > Long.MAX_VALUE / 4) {
        return false;
      }
      long spare = cells.length == 0 ? 0 : (most - least) / 2;
      low[place] = least < low[place] ? least - spare : least;
      high[place] = most > high[place] ? most + spare : most;
      size *= (double) (high[place] - low[place] + 1);
    }
    if (size > (double) Math.min(MOST_CELLS, FIRST_CELLS + rows * CELLS_PER_ROW)) {
      return false;
    }
    System.arraycopy(low, 0, lowest, 0, low.length);
    System.arraycopy(high, 0, highest, 0, high.length);
    cells = new int[(int) size];
    known = 0;
    return true;
  }
}
