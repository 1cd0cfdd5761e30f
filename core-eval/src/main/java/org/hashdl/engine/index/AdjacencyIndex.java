package org.hashdl.engine.index;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.NumberColumn;
import org.hashdl.plan.Direction;
import org.jspecify.annotations.Nullable;

/**
 * For each node, the edges that one edge pattern can take from it and the nodes that they lead to,
 * side by side in memory. They are in the graph's order, sorted by a property, or sorted by head.
 */
public final class AdjacencyIndex {
  private static final int BLOCK = 1 << 14;
  private static final int SHORT_LIST = 24;

  private record Key(
      Set<Direction> directions, LabelFilter labels, @Nullable SortKeys order, boolean byHead) {}

  /** The index can be made again, so it gives way when memory is short. */
  private static final class Holder {
    private SoftReference<@Nullable AdjacencyIndex> made = new SoftReference<>(null);

    synchronized AdjacencyIndex get(Graph graph, Key key) {
      AdjacencyIndex index = made.get();
      if (index == null) {
        index = make(graph, key);
        made = new SoftReference<>(index);
      }
      return index;
    }
  }

  /** By place, the node that the edge leads to. */
  public final int[] heads;

  /** By place; ascending for each node. Empty unless the edges are sorted by a property. */
  public final long[] keys;

  private final Graph graph;
  private final Key key;
  private final int[] starts;
  private final int[] edges;

  /** How far the edges' indexes have moved, if the arrays are those of the graph's base. */
  private final int shift;

  private final Map<LabelFilter, Boolean> headLabels;
  private final Map<NumberColumn, CoveringColumn> covering = new ConcurrentHashMap<>();
  private @Nullable CompletableFuture<EdgeStream> stream;

  /** The index for a pattern. With an order, the edges that lack its property are left out. */
  public static AdjacencyIndex of(
      Graph graph, Set<Direction> directions, LabelFilter labels, @Nullable SortKeys order) {
    return of(graph, new Key(possible(graph, directions), labels, order, false));
  }

  /** The index in which {@link #placeOf} finds the edges between two nodes. */
  public static AdjacencyIndex byHead(Graph graph, Set<Direction> directions, LabelFilter labels) {
    return of(graph, new Key(possible(graph, directions), labels, null, true));
  }

  private static AdjacencyIndex of(Graph graph, Key key) {
    return graph.derived(key, Holder.class, Holder::new).get(graph, key);
  }

  /** Without the direction that no edge has, so that patterns of both languages share indexes. */
  static Set<Direction> possible(Graph graph, Set<Direction> directions) {
    Set<Direction> possible = EnumSet.noneOf(Direction.class);
    possible.addAll(directions);
    possible.removeIf(way -> way == Direction.UNDIRECTED && !graph.hasUndirectedEdges());
    return possible;
  }

  /** Told of each way to walk an edge. */
  interface Visitor {
    /** An edge that is walked from its target comes as its complement. */
    void visit(int tail, int edge);
  }

  private static AdjacencyIndex make(Graph graph, Key key) {
    SortKeys order = key.order();
    SortKeys baseOrder = order == null ? null : order.inBase();
    if (!Members.hasEdgesOfBase(graph, key.labels()) || (order != null && baseOrder == null)) {
      return new AdjacencyIndex(graph, key);
    }
    Graph base = graph.base();
    Key old = new Key(possible(base, key.directions()), key.labels(), baseOrder, key.byHead());
    return new AdjacencyIndex(graph, key, of(base, old));
  }

  private AdjacencyIndex(Graph graph, Key key, AdjacencyIndex ofBase) {
    this.graph = graph;
    this.key = key;
    heads = ofBase.heads;
    keys = ofBase.keys;
    edges = ofBase.edges;
    shift = graph.nodeCount() - ofBase.graph.nodeCount();
    starts = shift == 0 ? ofBase.starts : Arrays.copyOf(ofBase.starts, graph.nodeCount() + 1);
    Arrays.fill(starts, ofBase.starts.length, starts.length, edges.length);
    headLabels = ofBase.headLabels;
  }

  private AdjacencyIndex(Graph graph, Key key) {
    shift = 0;
    headLabels = new ConcurrentHashMap<>();
    this.graph = graph;
    this.key = key;
    SortKeys order = key.order();
    int nodes = graph.nodeCount();
    starts = new int[nodes + 1];
    forEachEdge(graph, key.directions(), key.labels(), order, (tail, edge) -> starts[tail + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    int size = starts[nodes];
    edges = new int[size];
    heads = new int[size];
    keys = new long[order == null ? 0 : size];
    int[] next = starts.clone();
    forEachEdge(
        graph, key.directions(), key.labels(), order, (tail, edge) -> edges[next[tail]++] = edge);
    // Scattered reads overlap, and share out among cores, better than scattered writes do.
    IntStream.range(0, size / BLOCK + 1)
        .parallel()
        .forEach(block -> complete(block * BLOCK, Math.min(size, (block + 1) * BLOCK)));
    if (order != null || key.byHead()) {
      IntStream.range(0, nodes).parallel().forEach(order != null ? this::sort : this::sortByHead);
    }
  }

  private void complete(int from, int to) {
    for (int place = from; place < to; place++) {
      int edge = edges[place];
      heads[place] = edge < 0 ? graph.source(~edge) : graph.target(edge);
      edges[place] = edge < 0 ? ~edge : edge;
    }
    SortKeys order = key.order();
    for (int place = from; order != null && place < to; place++) {
      keys[place] = order.of(edges[place]);
    }
  }

  /** The first place of a node's edges. */
  public int start(int node) {
    return starts[node];
  }

  public int end(int node) {
    return starts[node + 1];
  }

  public int degree(int node) {
    return starts[node + 1] - starts[node];
  }

  public int edge(int place) {
    return edges[place] + shift;
  }

  /** Among some places of one node, the first whose key is at least the given one. */
  public int firstFrom(int from, int to, long least) {
    return SortedElements.firstFrom(keys, from, to, least);
  }

  /**
   * In an index {@link #byHead}: the first place of a node whose head is at least the given one.
   */
  public int placeOf(int node, int head) {
    int low = starts[node];
    for (int count = starts[node + 1] - low; count > 0; ) {
      int half = count >>> 1;
      low = heads[low + half] < head ? low + count - half : low;
      count = half;
    }
    return low;
  }

  /** Null unless the column holds primitives of this graph's edges. */
  @Nullable CoveringColumn covering(Graph owner, TypedColumn column) {
    NumberColumn numbers = column.numbersOfEdges(graph);
    return owner != graph || numbers == null
        ? null
        : covering.computeIfAbsent(numbers, key -> new CoveringColumn(this, column));
  }

  /** Whether every edge leads to a node with such labels, so that they need no check. */
  public boolean leadsOnlyTo(LabelFilter labels) {
    return headLabels.computeIfAbsent(
        labels, filter -> Arrays.stream(heads).allMatch(graph.having(filter)));
  }

  /**
   * All its edges in the order of their keys, or null until another thread has sorted them. That
   * takes longer than one search can gain by it, so nothing waits for it unless it asks to.
   */
  public synchronized @Nullable EdgeStream stream(boolean wait) {
    if (stream == null) {
      stream = CompletableFuture.supplyAsync(() -> new EdgeStream(this, graph.nodeCount()));
    }
    return (wait || stream.isDone()) && !stream.isCompletedExceptionally() ? stream.join() : null;
  }

  /** A self-loop counts once, whichever ways it may be walked. */
  static void forEachEdge(
      Graph graph,
      Set<Direction> directions,
      LabelFilter labels,
      @Nullable SortKeys order,
      Visitor visitor) {
    Members members = Members.of(graph, ElementKind.EDGE, labels);
    boolean forward = directions.contains(Direction.FORWARD);
    boolean backward = directions.contains(Direction.BACKWARD);
    boolean undirected = directions.contains(Direction.UNDIRECTED);
    for (int i = 0; i < members.size(); i++) {
      int edge = members.get(i);
      if (order == null || order.of(edge) != SortKeys.MISSING) {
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
    int from = starts[node];
    int to = starts[node + 1];
    int unsorted = from + 1;
    while (unsorted < to && keys[unsorted - 1] <= keys[unsorted]) {
      unsorted++;
    }
    if (to - from > SHORT_LIST && unsorted < to) {
      it.unimi.dsi.fastutil.Arrays.quickSort(
          from, to, (a, b) -> Long.compare(keys[a], keys[b]), this::swap);
      return;
    }
    for (int place = unsorted; place < to; place++) {
      for (int at = place; at > from && keys[at - 1] > keys[at]; at--) {
        swap(at - 1, at);
      }
    }
  }

  private void swap(int a, int b) {
    LongArrays.swap(keys, a, b);
    IntArrays.swap(edges, a, b);
    IntArrays.swap(heads, a, b);
  }

  /** The edges to one head stay in the graph's order. */
  private void sortByHead(int node) {
    int from = starts[node];
    long[] pairs = new long[degree(node)];
    Arrays.setAll(pairs, i -> (long) heads[from + i] << Integer.SIZE | edges[from + i]);
    Arrays.sort(pairs);
    for (int i = 0; i < pairs.length; i++) {
      heads[from + i] = (int) (pairs[i] >> Integer.SIZE);
      edges[from + i] = (int) pairs[i];
    }
  }
}
