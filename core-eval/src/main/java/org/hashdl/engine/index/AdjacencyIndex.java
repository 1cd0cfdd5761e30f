package org.hashdl.engine.index;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.lang.ref.SoftReference;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * For each node, the edges that one edge pattern can take from it and the nodes that they lead to,
 * side by side in memory. They are in the graph's order, or sorted by a property.
 */
public final class AdjacencyIndex {
  private static final int BLOCK = 1 << 14;

  private record Key(Set<Direction> directions, LabelFilter labels, @Nullable SortKeys order) {}

  /** The index can be made again, so it gives way when memory is short. */
  private static final class Holder
      extends AtomicReference<SoftReference<@Nullable AdjacencyIndex>> {
    private static final long serialVersionUID = 1;
  }

  /** A node's places are from its start up to the next node's. */
  public final int[] starts;

  public final int[] edges;
  public final int[] heads;

  /** Ascending for each node; empty if the edges are not sorted. */
  public final long[] keys;

  private @Nullable EdgeStream stream;
  private int streamRequests;

  /** The index for a pattern. With an order, the edges that lack its property are left out. */
  public static AdjacencyIndex of(
      Graph graph, Set<Direction> directions, LabelFilter labels, @Nullable SortKeys order) {
    Set<Direction> possible = EnumSet.noneOf(Direction.class);
    directions.stream()
        .filter(direction -> direction != Direction.UNDIRECTED || graph.hasUndirectedEdges())
        .forEach(possible::add);
    Key key = new Key(possible, labels, order);
    Holder holder = graph.derived(key, Holder.class, Holder::new);
    AdjacencyIndex known = holder.get() == null ? null : holder.get().get();
    if (known == null) {
      known = new AdjacencyIndex(graph, key);
      holder.set(new SoftReference<>(known));
    }
    return known;
  }

  private interface Visitor {
    /** An edge that is walked from its target comes as its complement. */
    void visit(int tail, int edge);
  }

  private AdjacencyIndex(Graph graph, Key key) {
    starts = new int[graph.nodeCount() + 1];
    forEachEdge(graph, key, (tail, edge) -> starts[tail + 1]++);
    for (int node = 0; node < graph.nodeCount(); node++) {
      starts[node + 1] += starts[node];
    }
    int size = starts[graph.nodeCount()];
    SortKeys order = key.order();
    edges = new int[size];
    heads = new int[size];
    keys = new long[order == null ? 0 : size];
    int[] next = starts.clone();
    forEachEdge(graph, key, (tail, edge) -> edges[next[tail]++] = edge);
    // Scattered reads overlap, and share out among cores, better than scattered writes do.
    IntStream.range(0, size / BLOCK + 1)
        .parallel()
        .forEach(
            block -> complete(graph, order, block * BLOCK, Math.min(size, (block + 1) * BLOCK)));
    if (order != null) {
      IntStream.range(0, graph.nodeCount()).parallel().forEach(this::sort);
    }
  }

  private void complete(Graph graph, @Nullable SortKeys order, int from, int to) {
    for (int place = from; place < to; place++) {
      int edge = edges[place];
      heads[place] = edge < 0 ? graph.source(~edge) : graph.target(edge);
      edges[place] = edge < 0 ? ~edge : edge;
    }
    for (int place = from; order != null && place < to; place++) {
      keys[place] = order.of(edges[place]);
    }
  }

  /**
   * Null for the first search that asks: sorting all edges costs more than one search can gain by
   * it.
   */
  public synchronized @Nullable EdgeStream stream(Tuning tuning) {
    if (stream == null && ++streamRequests > tuning.threshold(1, 0)) {
      stream = new EdgeStream(this);
    }
    return stream;
  }

  public int degree(int node) {
    return starts[node + 1] - starts[node];
  }

  /** A self-loop counts once, whichever ways it may be walked. */
  private static void forEachEdge(Graph graph, Key key, Visitor visitor) {
    IntPredicate labelled = graph.having(key.labels());
    boolean forward = key.directions().contains(Direction.FORWARD);
    boolean backward = key.directions().contains(Direction.BACKWARD);
    boolean undirected = key.directions().contains(Direction.UNDIRECTED);
    SortKeys order = key.order();
    for (int edge = graph.nodeCount(); edge < graph.size(); edge++) {
      if (labelled.test(edge) && (order == null || order.of(edge) != SortKeys.MISSING)) {
        boolean directed = graph.isDirected(edge);
        boolean asStored = directed ? forward : undirected;
        int source = graph.source(edge);
        int target = graph.target(edge);
        if (asStored) {
          visitor.visit(source, edge);
        }
        if ((directed ? backward : undirected) && !(asStored && source == target)) {
          visitor.visit(target, ~edge);
        }
      }
    }
  }

  private void sort(int node) {
    it.unimi.dsi.fastutil.Arrays.quickSort(
        starts[node],
        starts[node + 1],
        (a, b) -> Long.compare(keys[a], keys[b]),
        (a, b) -> {
          it.unimi.dsi.fastutil.longs.LongArrays.swap(keys, a, b);
          IntArrays.swap(edges, a, b);
          IntArrays.swap(heads, a, b);
        });
  }
}
