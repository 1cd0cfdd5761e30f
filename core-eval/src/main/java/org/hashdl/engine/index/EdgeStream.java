package org.hashdl.engine.index;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;

/**
 * All edges of a sorted {@link AdjacencyIndex} in one list, ordered by their sort keys, so that a
 * pass over them reads memory sequentially.
 */
public final class EdgeStream {
  public final long[] keys;
  public final int[] tails;
  public final int[] heads;
  public final int[] edges;

  EdgeStream(AdjacencyIndex neighbours) {
    int size = neighbours.keys.length;
    int[] places = new int[size];
    Arrays.setAll(places, place -> place);
    LongArrays.parallelRadixSortIndirect(places, neighbours.keys, false);
    int[] tailAt = new int[size];
    for (int node = 0; node < neighbours.starts.length - 1; node++) {
      Arrays.fill(tailAt, neighbours.starts[node], neighbours.starts[node + 1], node);
    }
    keys = new long[size];
    Arrays.parallelSetAll(keys, i -> neighbours.keys[places[i]]);
    tails = new int[size];
    Arrays.parallelSetAll(tails, i -> tailAt[places[i]]);
    heads = tailAt;
    Arrays.parallelSetAll(heads, i -> neighbours.heads[places[i]]);
    edges = places;
    Arrays.parallelSetAll(edges, i -> neighbours.edges[places[i]]);
  }
}
