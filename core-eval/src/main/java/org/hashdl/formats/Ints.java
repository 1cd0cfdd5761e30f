package org.hashdl.formats;

import java.util.ArrayList;
import java.util.List;

/** Like {@link Longs}. */
final class Ints {
  private static final int PAGE = 1 << 11;

  private final List<int[]> full = new ArrayList<>();
  private int[] page = new int[PAGE];
  private int used;

  void add(int value) {
    if (used == PAGE) {
      full.add(page);
      page = new int[PAGE];
      used = 0;
    }
    page[used++] = value;
  }

  int size() {
    return full.size() * PAGE + used;
  }

  /** The values; the list is empty afterwards. */
  int[] take() {
    int[] all = new int[size()];
    for (int i = 0; i < full.size(); i++) {
      System.arraycopy(full.get(i), 0, all, i * PAGE, PAGE);
    }
    System.arraycopy(page, 0, all, full.size() * PAGE, used);
    full.clear();
    used = 0;
    return all;
  }
}
