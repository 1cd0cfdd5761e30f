package org.hashdl.engine.join;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.Adjacency;
import org.hashdl.graph.Graph;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.RowStep;
import org.hashdl.value.Value;

/** Scans a graph as the predicates {@code src}, {@code tgt}, {@code lab} and {@code prop}. */
public record GraphPredicateScans(Scope scope, JoinVariable[] arguments) {
  public static Rows compile(RowStep.GraphScan scan, Scope scope) {
    GraphPredicateScans scans =
        new GraphPredicateScans(scope, JoinVariable.of(scan.arguments(), scope));
    boolean source = scan.relation() == GraphRelation.SRC;
    return switch (scan.relation()) {
      case LAB -> scans::labels;
      case PROP -> next -> scans.properties(scan.aliases(), next);
      default ->
          scans.arguments[0].isGiven()
              ? next -> scans.endOfEdge(source, next)
              : next -> scans.edgesAtNode(source, next);
    };
  }

  private boolean endOfEdge(boolean source, BooleanSupplier next) {
    Graph graph = scope.graph();
    int edge = arguments[0].indexIn(graph);
    return edge < graph.nodeCount()
        || !arguments[1].offer(graph, source ? graph.source(edge) : graph.target(edge))
        || next.getAsBoolean();
  }

  private boolean edgesAtNode(boolean source, BooleanSupplier next) {
    Graph graph = scope.graph();
    int node = arguments[1].indexIn(graph);
    if (node < 0 || !graph.isNode(node)) {
      return true;
    }
    Adjacency edges = source ? graph.outgoing() : graph.incoming();
    for (int place = edges.start(node); place < edges.end(node); place++) {
      scope.run().tick();
      if (arguments[0].offer(graph, edges.edge(place)) && !next.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }

  private boolean labels(BooleanSupplier next) {
    Graph graph = scope.graph();
    int index = arguments[0].indexIn(graph);
    for (String label : index < 0 ? Set.<String>of() : graph.labels(index)) {
      scope.run().tick();
      if (arguments[1].offer(Value.of(label)) && !next.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }

  private boolean properties(boolean aliases, BooleanSupplier next) {
    Graph graph = scope.graph();
    int index = arguments[0].indexIn(graph);
    if (index < 0) {
      return true;
    }
    Map<String, Value> properties = graph.properties(index);
    if (aliases) {
      new TreeMap<>(graph.aliases(graph.kind(index)))
          .forEach(
              (spelling, key) ->
                  properties.computeIfAbsent(spelling, absent -> properties.get(key)));
    }
    for (Map.Entry<String, Value> property : properties.entrySet()) {
      scope.run().tick();
      if (arguments[1].offer(Value.of(property.getKey()))
          && arguments[2].offer(property.getValue())
          && !next.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }
}
