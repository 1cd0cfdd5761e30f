package org.hashdl.engine.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * The edges of a sorted {@link AdjacencyIndex} in one list, by key. A pass reads memory in order.
 */
public final class EdgeStream {
  public final long[] keys;
  public final int[] tails;
  public final int[] heads;

  /**
   * The first place and the end of each run of equal keys in which one edge leads to another. Only
   * there does it matter that such edges cannot follow each other.
   */
  public final int[] ties;

  EdgeStream(AdjacencyIndex neighbours, int nodes) {
    int size = neighbours.keys.length;
    keys = neighbours.keys.clone();
    long[] ends = new long[size];
    for (int node = 0; node < nodes; node++) {
      for (int place = neighbours.start(node); place < neighbours.end(node); place++) {
        ends[place] = (long) node << Integer.SIZE | neighbours.heads[place];
      }
    }
    LongArrays.radixSort(keys, ends);
    tails = new int[size];
    heads = new int[size];
    for (int i = 0; i < size; i++) {
      tails[i] = (int) (ends[i] >> Integer.SIZE);
      heads[i] = (int) ends[i];
    }
    ties = linkedTies(nodes);
  }

  private int[] linkedTies(int nodes) {
    IntArrayList found = new IntArrayList();
    int[] latestRun = new int[nodes];
    for (int from = 0, to; from < keys.length; from = to) {
      to = from + 1;
      while (to < keys.length && keys[to] == keys[from]) {
        to++;
      }
      boolean linked = false;
      for (int i = from; i < to && to - from > 1; i++) {
        latestRun[heads[i]] = to;
      }
      for (int i = from; i < to && to - from > 1; i++) {
        linked |= latestRun[tails[i]] == to;
      }
      if (linked) {
        found.add(from);
        found.add(to);
      }
    }
    return found.toIntArray();
  }
}
