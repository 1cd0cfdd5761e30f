package org.hashdl.formats.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A list of primitives that grows by fixed-size pages. Unlike an array list it has little unused
 * capacity, and copies nothing until it is turned into one array.
 *
 * @param <A> the type of an array of its items
 */
public abstract class PagedList<A> {
  private static final int PAGE = 1 << 11;

  private final IntFunction<A> newArray;
  private final List<A> full = new ArrayList<>();
  private int used;
  A page;

  public static final class Ints extends PagedList<int[]> {
    public Ints() {
      super(int[]::new);
    }

    public void add(int value) {
      int at = reserve();
      page[at] = value;
    }
  }

  public static final class Longs extends PagedList<long[]> {
    public Longs() {
      super(long[]::new);
    }

    public void add(long value) {
      int at = reserve();
      page[at] = value;
    }
  }

  private PagedList(IntFunction<A> newArray) {
    this.newArray = newArray;
    page = newArray.apply(PAGE);
  }

  /** The index of one more item in {@link #page}, which this may replace. */
  final int reserve() {
    if (used == PAGE) {
      full.add(page);
      page = newArray.apply(PAGE);
      used = 0;
    }
    return used++;
  }

  public final int size() {
    return full.size() * PAGE + used;
  }

  /** The values; the list is empty afterwards. */
  public final A take() {
    A all = newArray.apply(size());
    for (int i = 0; i < full.size(); i++) {
      System.arraycopy(full.get(i), 0, all, i * PAGE, PAGE);
    }
    System.arraycopy(page, 0, all, full.size() * PAGE, used);
    full.clear();
    used = 0;
    return all;
  }
}
