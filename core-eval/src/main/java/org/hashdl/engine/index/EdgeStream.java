package org.hashdl.engine.index;

import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * The edges of a sorted {@link AdjacencyIndex} in one list, by key. A pass reads memory in order.
 */
public final class EdgeStream {
  public final long[] keys;
  public final int[] tails;
  public final int[] heads;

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
  }
}
