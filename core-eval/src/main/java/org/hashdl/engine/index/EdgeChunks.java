package org.hashdl.engine.index;

import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Direction;

/** The ways in which a pattern can walk the edges of a graph, a few thousand at a time. */
final class EdgeChunks {
  private static final int EDGES = 2048;

  // An edge may be walked both ways.
  final int[] tails = new int[2 * EDGES];
  final int[] heads = new int[2 * EDGES];
  final int[] edges = new int[2 * EDGES];
  int size;
  boolean dropped;

  private final Graph graph;
  private final Members members;
  private final boolean forward;
  private final boolean backward;
  private final boolean undirected;
  private int next;

  EdgeChunks(Graph graph, Set<Direction> directions, LabelFilter labels) {
    this.graph = graph;
    members = Members.of(graph, ElementKind.EDGE, labels);
    forward = directions.contains(Direction.FORWARD);
    backward = directions.contains(Direction.BACKWARD);
    undirected = directions.contains(Direction.UNDIRECTED);
  }

  /** Goes on to the next chunk, in the graph's order; false if there is none. */
  boolean advance() {
    int count = Math.min(EDGES, members.size() - next);
    if (count == 0) {
      return false;
    }
    int first = members.get(next);
    if (forward != backward
        && !graph.hasUndirectedEdges()
        && members.get(next + count - 1) == first + count - 1
        && graph.copyEnds(first, count, forward ? tails : heads, forward ? heads : tails)) {
      for (int i = 0; i < count; i++) {
        edges[i] = first + i;
      }
      size = count;
    } else {
      size = 0;
      for (int i = 0; i < count; i++) {
        add(members.get(next + i));
      }
    }
    next += count;
    return true;
  }

  /** A self-loop counts once, whichever ways it may be walked. */
  private void add(int edge) {
    boolean directed = graph.isDirected(edge);
    boolean asStored = directed ? forward : undirected;
    int source = graph.source(edge);
    int target = graph.target(edge);
    if (asStored) {
      add(source, edge, target);
    }
    if ((directed ? backward : undirected) && !(asStored && source == target)) {
      add(target, edge, source);
    }
  }

  private void add(int tail, int edge, int head) {
    tails[size] = tail;
    heads[size] = head;
    edges[size++] = edge;
  }

  /** Adds one for each walk to the count of its tail, less some of its low bits. */
  void count(int[] counts, int shift) {
    for (int i = 0; i < size; i++) {
      counts[tails[i] >> shift]++;
    }
  }

  /** Writes the keys of the edges, and drops those that have none. */
  void readKeys(SortKeys order, long[] scratch, long[] keys) {
    for (int i = 0; i < size; i++) {
      scratch[i] = edges[i];
    }
    if (order.gather(scratch, size, keys)) {
      return;
    }
    int all = size;
    size = 0;
    for (int i = 0; i < all; i++) {
      if (keys[i] != SortKeys.MISSING) {
        keys[size] = keys[i];
        add(tails[i], edges[i], heads[i]);
      }
    }
    dropped |= size < all;
  }
}
