package org.hashdl.formats;

import java.util.ArrayList;
import java.util.List;

/** A list that grows by pages, so that it never needs twice its memory until it is taken. */
final class Longs {
  private static final int FIRST_PAGE = 1 << 6;

  /** So large that the collector never copies it, with room for the array's header. */
  private static final int LARGEST_PAGE = (1 << 20) - 8;

  private final List<long[]> full = new ArrayList<>();
  private long[] page = new long[FIRST_PAGE];
  private int used;
  private int inFullPages;

  void add(long value) {
    if (used == page.length) {
      full.add(page);
      inFullPages += used;
      page = new long[Math.min(LARGEST_PAGE, 4 * used)];
      used = 0;
    }
    page[used++] = value;
  }

  int size() {
    return inFullPages + used;
  }

  /** The values; the list is empty afterwards. */
  long[] take() {
    long[] all = new long[size()];
    int at = 0;
    for (long[] values : full) {
      System.arraycopy(values, 0, all, at, values.length);
      at += values.length;
    }
    System.arraycopy(page, 0, all, at, used);
    full.clear();
    page = new long[FIRST_PAGE];
    inFullPages = 0;
    used = 0;
    return all;
  }
}
