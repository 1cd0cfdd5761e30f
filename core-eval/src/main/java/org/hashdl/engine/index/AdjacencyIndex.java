package org.hashdl.engine.index;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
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

  /** Whether no edge is left out for lack of that property. */
  public final boolean complete;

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
    complete = ofBase.complete;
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
    AdjacencyBuilder built =
        new AdjacencyBuilder(
            graph.nodeCount(),
            () -> new EdgeChunks(graph, key.directions(), key.labels()),
            key.order(),
            key.byHead());
    starts = built.starts;
    edges = built.edges;
    heads = built.heads;
    keys = built.keys;
    complete = built.complete;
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

  /** The same where that place is likely to be near the start, as the end of a window is. */
  public int nearestFrom(int from, int to, long least) {
    int low = from;
    int step = 1;
    for (; step <= to - low && keys[low + step - 1] < least; step *= 2) {
      low += step;
    }
    return firstFrom(low, Math.min(to, low + step - 1), least);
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
        : covering.computeIfAbsent(
            numbers,
            own ->
                new CoveringColumn(
                    this, column, key.order() != null && key.order().areBitsOf(own)));
  }

  /** Whether every edge leads to a node with such labels, so that they need no check. */
  public boolean leadsOnlyTo(LabelFilter labels) {
    return headLabels.computeIfAbsent(
        labels, filter -> Arrays.stream(heads).allMatch(graph.having(filter)));
  }

  /**
   * Has another thread sort all its edges by their keys, which takes longer than one search gains.
   */
  public synchronized void prepareStream() {
    if (stream == null) {
      stream = CompletableFuture.supplyAsync(() -> new EdgeStream(this, graph.nodeCount()));
    }
  }

  /** Those edges, or null if they are not sorted yet and it is not to wait. */
  public synchronized @Nullable EdgeStream stream(boolean wait) {
    if (wait) {
      prepareStream();
    }
    return (stream != null && (wait || stream.isDone()) && !stream.isCompletedExceptionally())
        ? stream.join()
        : null;
  }
}
