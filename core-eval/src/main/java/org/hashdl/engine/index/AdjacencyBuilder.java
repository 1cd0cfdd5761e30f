package org.hashdl.engine.index;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts edges by their tail in two passes, as a radix sort does. The first splits them into ranges
 * of nodes that fit the processor's cache, and the second finishes each range, on all cores.
 */
final class AdjacencyBuilder {
  private static final int PARTITION_BITS = 8;
  private static final int SHORT_LIST = 48;

  final int[] starts;
  final int[] edges;
  final int[] heads;
  final long[] keys;

  /** Whether no edge was left out for lack of a key. */
  final boolean complete;

  private final int shift;
  private final boolean byHead;

  /** Until the second pass, the bits of each edge's tail that its partition does not give. */
  private final char[] tails;

  /**
   * With {@code chunks} giving the same edges each time. Lists are sorted by an order, or by head.
   */
  AdjacencyBuilder(
      int nodes, Supplier<EdgeChunks> chunks, @Nullable SortKeys order, boolean byHead) {
    this.byHead = byHead;
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(nodes);
    shift = Math.min(Character.SIZE, Math.max(0, bits - PARTITION_BITS));
    int partitions = (nodes >> shift) + 1;
    int[] ends = new int[partitions];
    EdgeChunks counted = chunks.get();
    forEach(counted, order, (chunk, own) -> chunk.count(ends, shift));
    complete = !counted.dropped;
    int[] firsts = new int[partitions + 1];
    for (int part = 0; part < partitions; part++) {
      firsts[part + 1] = firsts[part] + ends[part];
      ends[part] = firsts[part];
    }
    int size = firsts[partitions];
    starts = new int[nodes + 1];
    edges = new int[size];
    heads = new int[size];
    keys = new long[order == null ? 0 : size];
    tails = new char[size];
    forEach(chunks.get(), order, (chunk, own) -> distribute(chunk, own, ends));
    IntStream.range(0, partitions)
        .parallel()
        .forEach(part -> finish(part, firsts[part], firsts[part + 1]));
  }

  private static void forEach(
      EdgeChunks chunk, @Nullable SortKeys order, BiConsumer<EdgeChunks, long[]> action) {
    long[] scratch = new long[order == null ? 0 : chunk.edges.length];
    long[] own = new long[scratch.length];
    while (chunk.advance()) {
      if (order != null) {
        chunk.readKeys(order, scratch, own);
      }
      action.accept(chunk, own);
    }
  }

  private void distribute(EdgeChunks chunk, long[] own, int[] ends) {
    int mask = (1 << shift) - 1;
    for (int i = 0; i < chunk.size; i++) {
      int place = ends[chunk.tails[i] >> shift]++;
      tails[place] = (char) (chunk.tails[i] & mask);
      edges[place] = chunk.edges[i];
      heads[place] = chunk.heads[i];
      if (own.length > 0) {
        keys[place] = own[i];
      }
    }
  }

  private void finish(int partition, int from, int to) {
    int firstNode = partition << shift;
    int[] ends = offsets(Math.min(1 << shift, starts.length - firstNode), from, to);
    for (int node = 0; node < ends.length; node++) {
      starts[firstNode + node] = from + ends[node];
    }
    // An edge and its head move as one long.
    long[] pairs = new long[to - from];
    long[] order = new long[(byHead || keys.length > 0) ? to - from : 0];
    group(from, ends, pairs, order);
    for (int node = 0; node < ends.length && order.length > 0; node++) {
      sort(order, pairs, node == 0 ? 0 : ends[node - 1], ends[node]);
    }
    unpack(pairs, from);
    if (keys.length > 0) {
      System.arraycopy(order, 0, keys, from, order.length);
    }
  }

  /** Where the list of each node of a partition begins within it. */
  private int[] offsets(int nodes, int from, int to) {
    int[] offsets = new int[nodes];
    for (int place = from; place < to; place++) {
      offsets[tails[place]]++;
    }
    for (int node = 0, sum = 0; node < nodes; node++) {
      int count = offsets[node];
      offsets[node] = sum;
      sum += count;
    }
    return offsets;
  }

  private void group(int from, int[] next, long[] pairs, long[] order) {
    for (int place = from; place < from + pairs.length; place++) {
      int at = next[tails[place]]++;
      pairs[at] = ((long) edges[place] << Integer.SIZE) | heads[place];
      if (order.length > 0) {
        order[at] = byHead ? heads[place] : keys[place];
      }
    }
  }

  private void unpack(long[] pairs, int from) {
    for (int i = 0; i < pairs.length; i++) {
      edges[from + i] = (int) (pairs[i] >> Integer.SIZE);
      heads[from + i] = (int) pairs[i];
    }
  }

  /** Edges with one key stay in the graph's order. */
  private static void sort(long[] order, long[] pairs, int from, int to) {
    for (int next = from + 1; next < to; next++) {
      long key = order[next];
      long pair = pairs[next];
      int at = next;
      if (to - from > SHORT_LIST && order[at - 1] > key) {
        LongArrays.radixSort(order, pairs, from, to);
        return;
      }
      for (; at > from && order[at - 1] > key; at--) {
        order[at] = order[at - 1];
        pairs[at] = pairs[at - 1];
      }
      order[at] = key;
      pairs[at] = pair;
    }
  }
}
