package org.hashdl.engine.join;

import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.hashdl.engine.PerGraph;
import org.hashdl.engine.Rows;
import org.hashdl.engine.Scope;
import org.hashdl.graph.Adjacency;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Direction;
import org.hashdl.plan.RowStep;

/** Walks one edge, from whichever of its three elements is bound. */
public final class HopStep implements Rows {
  private final Scope scope;
  private final Port from;
  private final Port edge;
  private final Port to;
  private final boolean forward;
  private final boolean backward;
  private final boolean undirected;
  private final PerGraph<IntPredicate> labelled;

  public HopStep(RowStep.Hop hop, Scope scope) {
    this.scope = scope;
    Port[] ports = Port.of(hop.binds(), scope);
    from = ports[0];
    edge = ports[1];
    to = ports[2];
    forward = hop.directions().contains(Direction.FORWARD);
    backward = hop.directions().contains(Direction.BACKWARD);
    undirected = hop.directions().contains(Direction.UNDIRECTED);
    labelled = new PerGraph<>(graph -> graph.having(hop.labels()));
  }

  @Override
  public boolean forEach(BooleanSupplier next) {
    Graph graph = scope.graph();
    if (edge.isGiven()) {
      int index = graph.indexOf(edge.value());
      return index < graph.nodeCount()
          || (walk(graph, index, true, next) && walk(graph, index, false, next));
    }
    int start = from.isGiven() ? graph.indexOf(from.value()) : -1;
    int end = to.isGiven() ? graph.indexOf(to.value()) : -1;
    if (!isNodeIfGiven(from, start, graph) || !isNodeIfGiven(to, end, graph)) {
      return true;
    }
    boolean atStart = end < 0 || (start >= 0 && degree(graph, start) <= degree(graph, end));
    int node = atStart ? start : end;
    return around(graph, atStart ? graph.outgoing() : graph.incoming(), node, true, next)
        && around(graph, atStart ? graph.incoming() : graph.outgoing(), node, false, next);
  }

  private static boolean isNodeIfGiven(Port port, int index, Graph graph) {
    return !port.isGiven() || (index >= 0 && graph.isNode(index));
  }

  private static int degree(Graph graph, int node) {
    Adjacency out = graph.outgoing();
    Adjacency in = graph.incoming();
    return out.end(node) - out.start(node) + in.end(node) - in.start(node);
  }

  private boolean around(
      Graph graph, Adjacency edges, int node, boolean asStored, BooleanSupplier next) {
    if (!(asStored ? forward : backward) && !(undirected && graph.hasUndirectedEdges())) {
      return true;
    }
    for (int place = edges.start(node); place < edges.end(node); place++) {
      if (!walk(graph, edges.edge(place), asStored, next)) {
        return false;
      }
    }
    return true;
  }

  private boolean walk(Graph graph, int index, boolean asStored, BooleanSupplier next) {
    scope.run().tick();
    int source = graph.source(index);
    int target = graph.target(index);
    boolean allowedAsStored = graph.isDirected(index) ? forward : undirected;
    boolean allowedAgainst = graph.isDirected(index) ? backward : undirected;
    boolean allowed =
        asStored ? allowedAsStored : allowedAgainst && !(source == target && allowedAsStored);
    boolean matches =
        allowed
            && labelled.of(graph).test(index)
            && from.offer(graph.element(asStored ? source : target))
            && edge.offer(graph.element(index))
            && to.offer(graph.element(asStored ? target : source));
    return !matches || next.getAsBoolean();
  }
}
