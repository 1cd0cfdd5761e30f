package org.hashdl.engine.join;

import java.util.Set;
import java.util.function.BooleanSupplier;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.runtime.Run;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/**
 * Finds the edges of a hop between two given nodes, in the graph's order. It scans the shorter of
 * their lists until that has cost as much as sorting all lists by head does.
 */
final class EdgesBetween {
  private static final int NONE = -1;
  private static final int SHORT_LIST = 8;

  private final Graph graph;
  private final RowStep.Hop hop;
  private final Run run;
  private final Side starts;
  private final Side ends;
  private @Nullable AdjacencyIndex byHead;
  private long scanned;

  EdgesBetween(Graph graph, RowStep.Hop hop, Run run) {
    this.graph = graph;
    this.hop = hop;
    this.run = run;
    starts = new Side(hop.directions());
    ends = new Side(Direction.opposites(hop.directions()));
  }

  boolean forEach(int start, int end, JoinVariable edge, BooleanSupplier next) {
    if (ends.rulesOut(end, start) || starts.rulesOut(start, end)) {
      return true;
    }
    AdjacencyIndex sorted = byHead;
    if (sorted != null) {
      run.tick();
      int last = sorted.end(start);
      for (int place = sorted.placeOf(start, end);
          place < last && sorted.heads[place] == end;
          place++) {
        if (edge.offer(graph, edge.frame().cursor().moveTo(sorted, place))
            && !next.getAsBoolean()) {
          return false;
        }
      }
      return true;
    }
    int out = starts.neighbours.degree(start);
    int in = ends.neighbours.degree(end);
    int shorter = Math.min(out, in);

    scanned += shorter > run.tuning().threshold(SHORT_LIST, 0) ? shorter : 0;
    if (scanned > starts.neighbours.heads.length && run.tuning().uses(Optimization.INDEX_LOOKUP)) {
      byHead = AdjacencyIndex.byHead(graph, hop.directions(), hop.labels());
    }
    return out <= in ? starts.scan(start, end, edge, next) : ends.scan(end, start, edge, next);
  }

  /** By node, the number of edges between it and the given one; null while that does not pay. */
  int @Nullable [] countsFrom(boolean fromStart, int node, int work) {
    return (fromStart ? starts : ends).countsFrom(node, work);
  }

  /** In a cycle, one end stays the same for many rows. Its neighbours are then kept in a table. */
  private final class Side {
    private final AdjacencyIndex neighbours;
    private int[] counts = new int[0];
    private int counted = NONE;
    private int charged = NONE;
    private long work;

    Side(Set<Direction> directions) {
      neighbours = AdjacencyIndex.of(graph, directions, hop.labels(), null);
    }

    boolean scan(int node, int other, JoinVariable edge, BooleanSupplier next) {
      run.tick(neighbours.degree(node));
      int[] heads = neighbours.heads;
      for (int place = neighbours.start(node), end = neighbours.end(node); place < end; place++) {
        if (heads[place] == other
            && edge.offer(graph, edge.frame().cursor().moveTo(neighbours, place))
            && !next.getAsBoolean()) {
          return false;
        }
      }
      return true;
    }

    boolean rulesOut(int node, int other) {
      return node == counted && counts[other] == 0;
    }

    /** Fills the table for a node once the work for that node has cost about as much. */
    int @Nullable [] countsFrom(int node, int more) {
      if (node == counted) {
        return counts;
      }
      work = (node == charged ? work : 0) + more;
      charged = node;
      if (work < neighbours.degree(node) / 2
          || work <= run.tuning().threshold(SHORT_LIST, 0)
          || !run.tuning().uses(Optimization.NEIGHBOUR_INTERSECTION)) {
        return null;
      }
      if (counted == NONE) {
        counts = new int[graph.nodeCount()];
      } else {
        add(counted, -1);
      }
      add(node, 1);
      counted = node;
      return counts;
    }

    private void add(int node, int change) {
      for (int place = neighbours.start(node); place < neighbours.end(node); place++) {
        counts[neighbours.heads[place]] += change;
      }
    }
  }
}
