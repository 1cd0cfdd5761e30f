package org.hashdl.engine.join;

import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.hashdl.engine.expr.RangeEvaluator;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.index.EdgeCursor;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.runtime.PerGraphCache;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Direction;
import org.hashdl.plan.KeyRange;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.jspecify.annotations.Nullable;

/** Walks one edge, from whichever of its three elements are bound. */
public final class HopStep implements Rows {
  private final Scope scope;
  private final Run run;

  private final RowStep.Hop hop;
  private final boolean forward;
  private final boolean backward;
  private final boolean undirected;
  private final JoinVariable from;
  private final JoinVariable edge;
  private final JoinVariable to;

  /** Whether it gives a row for each edge at one bound node. */
  private final boolean expands;

  private final PerGraphCache<Expansion> expansions = new PerGraphCache<>(Expansion::new);
  private final PerGraphCache<EdgesBetween> between;
  private final PerGraphCache<IntPredicate> labelled;
  private final Scope ofRange;
  private LabelFilter farLabels = LabelFilter.ANY;

  /** The hop that joins the node which this one binds with an earlier one. */
  private @Nullable HopStep closing;

  public HopStep(RowStep.Hop hop, Scope scope) {
    this.scope = scope;
    this.hop = hop;
    run = scope.run();
    forward = hop.directions().contains(Direction.FORWARD);
    backward = hop.directions().contains(Direction.BACKWARD);
    undirected = hop.directions().contains(Direction.UNDIRECTED);
    ofRange = scope.only(hop.reads());
    JoinVariable[] arguments = JoinVariable.of(hop.binds(), scope);
    from = arguments[0];
    edge = arguments[1];
    to = arguments[2];
    expands = from.isGiven() != to.isGiven() && edge.isNew() && (from.isNew() || to.isNew());
    between = new PerGraphCache<>(graph -> new EdgesBetween(graph, hop, run));
    labelled = new PerGraphCache<>(graph -> graph.having(hop.labels()));
  }

  private String far() {
    return from.isNew() ? hop.from() : hop.to();
  }

  /**
   * Takes over the next step if that checks the labels of the node which this one binds, or closes
   * a cycle at it. This hop then skips the nodes that would fail there.
   */
  public boolean absorb(Step next) {
    if (!expands || closing != null || !run.tuning().uses(Optimization.NEIGHBOUR_INTERSECTION)) {
      return false;
    }
    if (next instanceof RowStep.Elements check
        && check.variable().equals(far())
        && check.kind() != ElementKind.EDGE
        && check.stage() == RowStep.Elements.CURRENT) {
      farLabels =
          farLabels.equals(LabelFilter.ANY)
              ? check.labels()
              : new LabelFilter.All(List.of(farLabels, check.labels()));
      return true;
    }
    if (next instanceof RowStep.Hop other
        && scope.isBound(other.from())
        && scope.isBound(other.to())
        && !scope.isBound(other.edge())
        && other.from().equals(far()) != other.to().equals(far())
        && !other.binds().contains(hop.edge())) {
      closing = new HopStep(other, scope);
    }
    return closing != null;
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
    return (from.isGiven() && to.isGiven())
        ? between.of(graph).forEach(start, end, edge, next)
        : expansions.of(graph).walk(from.isGiven() ? start : end, next);
  }

  @Override
  public boolean countsQuickly() {
    return expands && hop.range() == null && run.tuning().uses(Optimization.DEGREE_COUNT);
  }

  @Override
  public long count() {
    if (!countsQuickly()) {
      return Rows.super.count();
    }
    Graph graph = scope.graph();
    int node = (from.isGiven() ? from : to).indexIn(graph);
    return node < 0 || !graph.isNode(node) ? 0 : expansions.of(graph).count(node);
  }

  private boolean alongGivenEdge(Graph graph, BooleanSupplier next) {
    int index = edge.indexIn(graph);
    if (index < graph.nodeCount() || !labelled.of(graph).test(index)) {
      return true;
    }
    int source = graph.source(index);
    int target = graph.target(index);
    boolean directed = graph.isDirected(index);
    boolean asStored = directed ? forward : undirected;
    boolean against = (directed ? backward : undirected) && !(asStored && source == target);
    return (!asStored
            || !from.offer(graph, source)
            || !to.offer(graph, target)
            || next.getAsBoolean())
        && (!against
            || !from.offer(graph, target)
            || !to.offer(graph, source)
            || next.getAsBoolean());
  }

  /**
   * For a hop that closes a cycle at {@code open}: by node, its edges to the other end, if counted.
   */
  private int @Nullable [] edgesTo(String open, Graph graph, int work) {
    boolean fromStart = hop.to().equals(open);
    int node = (fromStart ? from : to).indexIn(graph);
    return node < 0 || !graph.isNode(node)
        ? null
        : between.of(graph).countsFrom(fromStart, node, work);
  }

  /** Whether it only gives the edges at one node, so that its {@link #expansion} says all. */
  public boolean onlyExpands() {
    return expands && closing == null;
  }

  /** The slot of the bound end, if it {@link #onlyExpands}. */
  public int nearSlot() {
    return (from.isGiven() ? from : to).slot();
  }

  /** Its start, its edge and its end. */
  public List<JoinVariable> variables() {
    return List.of(from, edge, to);
  }

  public Expansion expansion(Graph graph) {
    return expansions.of(graph);
  }

  /** The edges at the bound end. */
  public final class Expansion {
    public final AdjacencyIndex neighbours;

    /** If not null, the test that the far end has to pass. */
    public final @Nullable IntPredicate farTest;

    /** The places that {@link #locate} has found. */
    public int first;

    public int after;
    private final Graph graph;
    private final @Nullable RangeEvaluator range;
    private final JoinVariable far = from.isGiven() ? to : from;

    Expansion(Graph graph) {
      this.graph = graph;
      KeyRange wanted = hop.range();
      SortKeys keys = wanted == null ? null : SortKeys.of(graph, wanted.key(), ElementKind.EDGE);
      range =
          wanted == null || keys == null ? null : new RangeEvaluator(wanted, keys, graph, ofRange);
      Set<Direction> ways =
          from.isGiven() ? hop.directions() : Direction.opposites(hop.directions());
      neighbours = AdjacencyIndex.of(graph, ways, hop.labels(), keys);
      farTest =
          farLabels.equals(LabelFilter.ANY) || neighbours.leadsOnlyTo(farLabels)
              ? null
              : graph.having(farLabels);
    }

    /** Finds the places of a node's edges that are in the current row's range. */
    public void locate(int node) {
      first = neighbours.start(node);
      after = neighbours.end(node);
      if (range != null && first < after) {
        range.evaluate();
        first = neighbours.firstFrom(first, after, range.from);
        after =
            range.to == SortKeys.MISSING ? after : neighbours.nearestFrom(first, after, range.to);
      }
    }

    boolean walk(int node, BooleanSupplier next) {
      locate(node);
      int start = first;
      int end = after;
      run.tick(end - start + 1);
      HopStep last = closing;
      int[] wanted = last == null ? null : last.edgesTo(far(), graph, end - start);
      EdgeCursor cursor = scope.frame().cursor();
      int[] heads = neighbours.heads;
      for (int place = start; place < end; place++) {
        int head = heads[place];
        if ((wanted == null || wanted[head] > 0)
            && (farTest == null || farTest.test(head))
            && edge.offer(graph, cursor.moveTo(neighbours, place))
            && far.offer(graph, head)
            && !(last == null ? next.getAsBoolean() : last.forEach(next))) {
          return false;
        }
      }
      return true;
    }

    long count(int node) {
      int degree = neighbours.degree(node);
      if (closing == null && farTest == null) {
        return degree;
      }
      int[] wanted = closing == null ? null : closing.edgesTo(far(), graph, degree);
      if (wanted == null || farTest != null) {
        return HopStep.this.countOneByOne();
      }
      run.tick(degree);
      long count = 0;
      int[] heads = neighbours.heads;
      for (int place = neighbours.start(node), end = place + degree; place < end; place++) {
        count += wanted[heads[place]];
      }
      return count;
    }
  }

  private long countOneByOne() {
    return Rows.super.count();
  }
}
