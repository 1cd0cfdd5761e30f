package org.hashdl.formats;

import java.util.ArrayList;
import java.util.List;

/** A list that grows by pages, so that it never needs twice its memory until it is taken. */
final class Longs {
  private static final int PAGE = 1 << 11;

  private final List<long[]> full = new ArrayList<>();
  private long[] page = new long[PAGE];
  private int used;

  void add(long value) {
    if (used == PAGE) {
      full.add(page);
      page = new long[PAGE];
      used = 0;
    }
    page[used++] = value;
  }

  int size() {
    return full.size() * PAGE + used;
  }

  /** The values; the list is empty afterwards. */
  long[] take() {
    long[] all = new long[size()];
    for (int i = 0; i < full.size(); i++) {
      System.arraycopy(full.get(i), 0, all, i * PAGE, PAGE);
    }
    System.arraycopy(page, 0, all, full.size() * PAGE, used);
    full.clear();
    used = 0;
    return all;
  }
}
