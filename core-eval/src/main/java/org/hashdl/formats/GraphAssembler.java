package org.hashdl.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Makes one graph of the elements of several files, and keeps the rules for ids. */
final class GraphAssembler {
  private static final String EDGE_PREFIX = "e:";
  private static final int ELEMENTS_PER_CHECKPOINT = 1 << 12;

  /** The place that a reader has come to. */
  interface Cursor {
    Problem problem(String cause);
  }

  private record Node(Set<String> labels, Map<String, Value> properties, int file) {}

  private static final Node BARE = new Node(Set.of(), Map.of(), -1);

  private final GraphBuilder builder = new GraphBuilder();
  private final NodeNumbers nodeNumbers = new NodeNumbers();
  private final List<Node> nodes = new ArrayList<>();
  private final Map<String, Problem> awaited = new LinkedHashMap<>();
  private final List<@Nullable String> edgeIds = new ArrayList<>();
  private final Set<String> givenEdgeIds = new HashSet<>();
  private final List<Problem> warnings = new ArrayList<>();
  private final Runnable checkpoint;
  private int file;
  private int ticks;

  GraphAssembler(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  void beginFile() {
    file++;
  }

  void warn(Problem warning) {
    warnings.add(warning);
  }

  /** Counts a unit of work, so that a long load can be stopped. */
  void tick() {
    if (++ticks % ELEMENTS_PER_CHECKPOINT == 0) {
      checkpoint.run();
    }
  }

  boolean hasNode(String id) {
    return nodeNumbers.has(id) && !awaited.containsKey(id);
  }

  /** Adds a node. Another file may repeat it, if it says the same about it. */
  void addNode(String id, Set<String> labels, Map<String, Value> properties, Cursor cursor) {
    tick();
    if (!hasNode(id)) {
      nodes.set(end(id), new Node(labels, properties, file));
      return;
    }
    Node first = nodes.get(nodeNumbers.of(id));
    if (first.file() == file) {
      throw cursor.problem("two nodes have the id " + Problem.quote(id)).exception();
    }
    if (!first.labels().equals(labels) || !first.properties().equals(properties)) {
      throw cursor
          .problem("an earlier file has a different node with the id " + Problem.quote(id))
          .exception();
    }
  }

  /** The number of an edge list's end, which is a node for being one. */
  int end(String id) {
    if (!awaited.isEmpty()) {
      awaited.remove(id);
    }
    return number(id);
  }

  /** The number of a node that some file must have, or come to have. */
  int mention(String id, Cursor cursor) {
    if (!nodeNumbers.has(id)) {
      awaited.put(
          id, cursor.problem("an edge ends at " + Problem.quote(id) + ", which is no node"));
    }
    return number(id);
  }

  private int number(String id) {
    int number = nodeNumbers.of(id);
    if (number < 0) {
      number = nodeNumbers.add(id);
      nodes.add(BARE);
    }
    return number;
  }

  /** Returns {@code id}, once it is clear that no other edge has it. */
  String claimEdgeId(String id, Cursor cursor) {
    if (!givenEdgeIds.add(id)) {
      throw cursor.problem("two edges have the id " + Problem.quote(id)).exception();
    }
    return id;
  }

  void addEdge(
      @Nullable String claimedId,
      int source,
      int target,
      boolean directed,
      Set<String> labels,
      Map<String, Value> properties) {
    tick();
    edgeIds.add(claimedId);
    builder.addEdge(source, target, directed, labels, properties);
  }

  /** Adds all of a graph that the program in {@code origin} has built. */
  void addGraph(Graph graph, Path origin) {
    Cursor cursor = cause -> Problem.of(origin, 0, cause);
    for (int i = 0; i < graph.size(); i++) {
      String id = graph.element(i).id();
      if (graph.isNode(i)) {
        addNode(id, graph.labels(i), graph.properties(i), cursor);
      } else {
        int source = end(graph.element(graph.source(i)).id());
        int target = end(graph.element(graph.target(i)).id());
        addEdge(
            claimEdgeId(id, cursor),
            source,
            target,
            graph.isDirected(i),
            graph.labels(i),
            graph.properties(i));
      }
    }
  }

  LoadedGraph finish() {
    if (!awaited.isEmpty()) {
      throw awaited.values().iterator().next().exception();
    }
    for (int i = 0; i < nodes.size(); i++) {
      tick();
      Node node = nodes.set(i, BARE);
      builder.addNode(node.labels(), node.properties());
    }
    return new LoadedGraph(
        builder.buildWithIds(nodeNumbers.ids(), finalEdgeIds()), List.copyOf(warnings));
  }

  private List<String> finalEdgeIds() {
    List<String> ids = new ArrayList<>(edgeIds.size());
    long number = 0;
    for (String given : edgeIds) {
      tick();
      String id = given;
      while (id == null || (given == null && givenEdgeIds.contains(id))) {
        id = Long.toString(++number);
      }
      ids.add(id);
    }
    while (ids.stream().anyMatch(nodeNumbers::has)) {
      ids.replaceAll(EDGE_PREFIX::concat);
    }
    return ids;
  }
}
