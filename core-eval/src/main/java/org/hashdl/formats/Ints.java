package org.hashdl.formats;

import java.util.ArrayList;
import java.util.List;

/** Like {@link Longs}. */
final class Ints {
  private static final int FIRST_PAGE = 1 << 6;
  private static final int LARGEST_PAGE = (1 << 20) - 8;

  private final List<int[]> full = new ArrayList<>();
  private int[] page = new int[FIRST_PAGE];
  private int used;
  private int inFullPages;

  void add(int value) {
    if (used == page.length) {
      full.add(page);
      inFullPages += used;
      page = new int[Math.min(LARGEST_PAGE, 4 * used)];
      used = 0;
    }
    page[used++] = value;
  }

  int size() {
    return inFullPages + used;
  }

  /** The values; the list is empty afterwards. */
  int[] take() {
    int[] all = new int[size()];
    int at = 0;
    for (int[] values : full) {
      System.arraycopy(values, 0, all, at, values.length);
      at += values.length;
    }
    System.arraycopy(page, 0, all, at, used);
    full.clear();
    page = new int[FIRST_PAGE];
    inFullPages = 0;
    used = 0;
    return all;
  }
}
