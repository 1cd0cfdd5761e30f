package org.hashdl.engine.join;

import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.runtime.PerGraphCache;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/** The step that joins a row with one edge and its two nodes, starting from any that is bound. */
public final class HopStep implements Rows {
  private final Scope scope;
  private final Run run;
  private final RowStep.Hop hop;
  private final JoinVariable from;
  private final JoinVariable edge;
  private final JoinVariable to;
  private final PerGraphCache<Side> starts;
  private final PerGraphCache<Side> ends;
  private final PerGraphCache<IntPredicate> labelled;

  /** The next step, if it joins the node that this one binds with an earlier one. */
  private @Nullable HopStep closing;

  public HopStep(RowStep.Hop hop, Scope scope) {
    this.scope = scope;
    this.hop = hop;
    run = scope.run();
    JoinVariable[] arguments = JoinVariable.of(hop.binds(), scope);
    from = arguments[0];
    edge = arguments[1];
    to = arguments[2];
    starts = new PerGraphCache<>(graph -> new Side(graph, hop.directions(), true));
    ends =
        new PerGraphCache<>(graph -> new Side(graph, Direction.opposites(hop.directions()), false));
    labelled = new PerGraphCache<>(graph -> graph.having(hop.labels()));
  }

  /** Where the next hop closes a cycle, this one skips the nodes that cannot. */
  public void precede(HopStep next) {
    String far = from.isNew() ? hop.from() : hop.to();
    boolean closes =
        expands()
            && next.from.isGiven()
            && next.to.isGiven()
            && next.hop.from().equals(far) != next.hop.to().equals(far);
    closing = closes && !next.hop.binds().contains(hop.edge()) ? next : null;
  }

  /** The nodes that this hop joins with its end other than {@code open}, if they are marked. */
  private long @Nullable [] partnersOf(String open, Graph graph, int work) {
    boolean fromStart = hop.to().equals(open);
    int node = (fromStart ? from : to).indexIn(graph);
    if (node < 0 || !graph.isNode(node)) {
      return null;
    }
    Side side = (fromStart ? starts : ends).of(graph);
    side.charge(node, work);
    return side.marked == node ? side.marks : null;
  }

  @Override
  public boolean forEach(BooleanSupplier next) {
    Graph graph = scope.graph();
    if (edge.isGiven()) {
      return alongGivenEdge(graph, next);
    }
    int start = from.isGiven() ? from.indexIn(graph) : 0;
    int end = to.isGiven() ? to.indexIn(graph) : 0;
    if (Math.min(start, end) < 0 || !graph.isNode(Math.max(start, end))) {
      return true;
    }
    if (!from.isGiven() || !to.isGiven()) {
      return from.isGiven() ? starts.of(graph).walk(start, next) : ends.of(graph).walk(end, next);
    }
    Side atEnd = ends.of(graph);
    if (atEnd.rulesOut(end, start)) {
      return true;
    }
    Side atStart = starts.of(graph);
    if (atStart.rulesOut(start, end)) {
      return true;
    }
    int out = atStart.neighbours.degree(start);
    int in = atEnd.neighbours.degree(end);
    atStart.charge(start, Math.min(out, in));
    atEnd.charge(end, Math.min(out, in));
    return out <= in ? atStart.walkTo(start, end, next) : atEnd.walkTo(end, start, next);
  }

  @Override
  public boolean countsQuickly() {
    return expands() && run.tuning().uses(Optimization.DEGREE_COUNT);
  }

  /** Whether it gives a row for each edge at one bound node. */
  private boolean expands() {
    return from.isGiven() != to.isGiven() && edge.isNew() && (from.isNew() || to.isNew());
  }

  @Override
  public long count() {
    if (!countsQuickly()) {
      return Rows.super.count();
    }
    Graph graph = scope.graph();
    int node = (from.isGiven() ? from : to).indexIn(graph);
    return node < 0 || !graph.isNode(node)
        ? 0
        : (from.isGiven() ? starts : ends).of(graph).neighbours.degree(node);
  }

  private boolean alongGivenEdge(Graph graph, BooleanSupplier next) {
    int index = edge.indexIn(graph);
    if (index < graph.nodeCount() || !labelled.of(graph).test(index)) {
      return true;
    }
    int source = graph.source(index);
    int target = graph.target(index);
    boolean directed = graph.isDirected(index);
    boolean asStored =
        hop.directions().contains(directed ? Direction.FORWARD : Direction.UNDIRECTED);
    boolean against =
        hop.directions().contains(directed ? Direction.BACKWARD : Direction.UNDIRECTED)
            && !(asStored && source == target);
    return (!asStored || emit(graph, source, index, target, next))
        && (!against || emit(graph, target, index, source, next));
  }

  private boolean emit(Graph graph, int start, int index, int end, BooleanSupplier next) {
    return !(from.offer(graph, start) && edge.offer(graph, index) && to.offer(graph, end))
        || next.getAsBoolean();
  }

  private static boolean contains(long[] set, int node) {
    return (set[node >> 6] & (1L << node)) != 0;
  }

  /** The edges as seen from one end of the hop. */
  private final class Side {
    private static final int NONE = -1;

    private final Graph graph;
    private final AdjacencyIndex neighbours;
    private final boolean isStart;

    /** In a cycle, one end stays the same for many rows. Its neighbours are then kept as a set. */
    private long[] marks = new long[0];

    private int marked = NONE;
    private int charged = NONE;
    private int work;

    Side(Graph graph, Set<Direction> directions, boolean isStart) {
      this.graph = graph;
      this.neighbours = AdjacencyIndex.of(graph, directions, hop.labels(), null);
      this.isStart = isStart;
    }

    boolean walk(int node, BooleanSupplier next) {
      JoinVariable far = isStart ? to : from;
      int degree = neighbours.degree(node);
      run.tick(degree);
      long[] wanted =
          closing == null
              ? null
              : closing.partnersOf(isStart ? hop.to() : hop.from(), graph, degree);
      int[] heads = neighbours.heads;
      for (int place = neighbours.starts[node], end = place + degree; place < end; place++) {
        if ((wanted == null || contains(wanted, heads[place]))
            && edge.offer(graph, neighbours.edges[place])
            && far.offer(graph, neighbours.heads[place])
            && !next.getAsBoolean()) {
          return false;
        }
      }
      return true;
    }

    boolean walkTo(int node, int other, BooleanSupplier next) {
      run.tick(neighbours.degree(node));
      for (int place = neighbours.starts[node]; place < neighbours.starts[node + 1]; place++) {
        if (neighbours.heads[place] == other
            && edge.offer(graph, neighbours.edges[place])
            && !next.getAsBoolean()) {
          return false;
        }
      }
      return true;
    }

    boolean rulesOut(int node, int other) {
      return node == marked && !contains(marks, other);
    }

    /** Marks a node's neighbours once the scans for it have cost about as much as that does. */
    void charge(int node, int scanned) {
      boolean again = node == charged;
      work = (again ? work : 0) + scanned;
      charged = node;
      if (!again
          || node == marked
          || work < neighbours.degree(node) / 2
          || !run.tuning().uses(Optimization.NEIGHBOUR_INTERSECTION)) {
        return;
      }
      if (marked == NONE) {
        marks = new long[graph.nodeCount() / 64 + 1];
      } else {
        for (int place = neighbours.starts[marked];
            place < neighbours.starts[marked + 1];
            place++) {
          marks[neighbours.heads[place] >> 6] = 0;
        }
      }
      for (int place = neighbours.starts[node]; place < neighbours.starts[node + 1]; place++) {
        marks[neighbours.heads[place] >> 6] |= 1L << neighbours.heads[place];
      }
      marked = node;
    }
  }
}
