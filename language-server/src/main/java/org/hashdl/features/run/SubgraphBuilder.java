package org.hashdl.features.run;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.graph.Adjacency;
import org.hashdl.graph.Graph;
import org.hashdl.value.Element;
import org.hashdl.value.ValueText;

/** Gathers elements into a subgraph until it is full. */
final class SubgraphBuilder {
  private final int capacity;
  private final Map<String, Subgraph.Node> nodes = new LinkedHashMap<>();
  private final Map<String, Subgraph.Edge> edges = new LinkedHashMap<>();
  private boolean truncated;

  SubgraphBuilder(int capacity) {
    this.capacity = capacity;
  }

  /** As much of a graph as fits, breadth first, so that the part which is shown hangs together. */
  static Subgraph of(Graph graph, int capacity) {
    SubgraphBuilder subgraph = new SubgraphBuilder(capacity);
    BitSet reached = new BitSet();
    Deque<Integer> queue = new ArrayDeque<>();
    while (!subgraph.truncated && reached.nextClearBit(0) < graph.nodeCount()) {
      int start = reached.nextClearBit(0);
      reached.set(start);
      queue.add(start);
      subgraph.add(graph, start);
      while (!subgraph.truncated && !queue.isEmpty()) {
        subgraph.addNeighbours(graph, queue.remove(), reached, queue);
      }
    }
    return subgraph.build();
  }

  private void addNeighbours(Graph graph, int node, BitSet reached, Deque<Integer> queue) {
    for (Adjacency side : List.of(graph.outgoing(), graph.incoming())) {
      for (int place = side.start(node); place < side.end(node) && !truncated; place++) {
        int edge = side.edge(place);
        int other = graph.source(edge) == node ? graph.target(edge) : graph.source(edge);
        add(graph, edge);
        if (!reached.get(other)) {
          reached.set(other);
          queue.add(other);
        }
      }
    }
  }

  /** Adds an element as the first graph that has it describes it. A mere hash id is in none. */
  void add(List<Graph> graphs, Element element) {
    for (Graph graph : graphs) {
      int index = graph.indexOf(element);
      if (index >= 0) {
        add(graph, index);
        return;
      }
    }
  }

  private void add(Graph graph, int index) {
    String id = graph.element(index).id();
    if ((graph.isNode(index) ? nodes : edges).containsKey(id)) {
      return;
    }
    if (nodes.size() + edges.size() >= capacity) {
      truncated = true;
    } else if (graph.isNode(index)) {
      addNode(graph, index);
    } else {
      String source = addNode(graph, graph.source(index));
      String target = addNode(graph, graph.target(index));
      boolean directed = graph.isDirected(index);
      edges.put(
          id,
          new Subgraph.Edge(
              id, source, target, directed, labels(graph, index), properties(graph, index)));
    }
  }

  private String addNode(Graph graph, int index) {
    String id = graph.element(index).id();
    nodes.computeIfAbsent(
        id, absent -> new Subgraph.Node(id, labels(graph, index), properties(graph, index)));
    return id;
  }

  Subgraph build() {
    return new Subgraph(List.copyOf(nodes.values()), List.copyOf(edges.values()), truncated);
  }

  private static List<String> labels(Graph graph, int index) {
    return graph.labels(index).stream().sorted().toList();
  }

  private static List<Subgraph.Property> properties(Graph graph, int index) {
    return graph.properties(index).entrySet().stream()
        .map(
            property ->
                new Subgraph.Property(
                    property.getKey(),
                    PanelCell.typeOf(property.getValue()),
                    ValueText.plain(property.getValue())))
        .toList();
  }
}
