package org.hashdl.engine.join;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.hashdl.engine.Rows;
import org.hashdl.engine.Scope;
import org.hashdl.graph.Adjacency;
import org.hashdl.graph.Graph;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.RowStep;
import org.hashdl.value.Value;

/** Reads {@code src}, {@code tgt}, {@code lab} and {@code prop} off the graph. */
public record GraphScans(Scope scope, Port[] ports) {
  public static Rows compile(RowStep.GraphScan scan, Scope scope) {
    GraphScans scans = new GraphScans(scope, Port.of(scan.arguments(), scope));
    boolean source = scan.relation() == GraphRelation.SRC;
    return switch (scan.relation()) {
      case LAB -> scans::labels;
      case PROP -> next -> scans.properties(scan.aliases(), next);
      default ->
          scans.ports[0].isGiven()
              ? next -> scans.endOfEdge(source, next)
              : next -> scans.edgesAtNode(source, next);
    };
  }

  private boolean endOfEdge(boolean source, BooleanSupplier next) {
    Graph graph = scope.graph();
    int edge = ports[0].indexIn(graph);
    return edge < graph.nodeCount()
        || !ports[1].offer(graph, source ? graph.source(edge) : graph.target(edge))
        || next.getAsBoolean();
  }

  private boolean edgesAtNode(boolean source, BooleanSupplier next) {
    Graph graph = scope.graph();
    int node = ports[1].indexIn(graph);
    if (node < 0 || !graph.isNode(node)) {
      return true;
    }
    Adjacency edges = source ? graph.outgoing() : graph.incoming();
    for (int place = edges.start(node); place < edges.end(node); place++) {
      scope.run().tick();
      if (ports[0].offer(graph, edges.edge(place)) && !next.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }

  private boolean labels(BooleanSupplier next) {
    Graph graph = scope.graph();
    int index = ports[0].indexIn(graph);
    for (String label : index < 0 ? Set.<String>of() : graph.labels(index)) {
      scope.run().tick();
      if (ports[1].offer(Value.of(label)) && !next.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }

  private boolean properties(boolean aliases, BooleanSupplier next) {
    Graph graph = scope.graph();
    int index = ports[0].indexIn(graph);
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
      if (ports[1].offer(Value.of(property.getKey()))
          && ports[2].offer(property.getValue())
          && !next.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }
}
