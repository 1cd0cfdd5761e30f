package org.hashdl.engine;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.value.Value;

/** Graphs for engine tests. Nodes are {@code n0}, {@code n1}, …; edges have a key {@code ts}. */
final class Graphs {
  private Graphs() {}

  /** Each edge is {source, target, ts}. */
  static Graph of(int nodes, List<int[]> edges) {
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(0, nodes)
        .forEach(node -> builder.addNode(List.of(), Map.of("k", Value.of(node))));
    edges.forEach(
        edge ->
            builder.addEdge(edge[0], edge[1], true, List.of(), Map.of("ts", Value.of(edge[2]))));
    return builder.buildWithIds(
        IntStream.range(0, nodes).mapToObj(i -> "n" + i).toList(),
        IntStream.range(0, edges.size()).mapToObj(i -> "e" + i).toList());
  }

  static Graph complete(int nodes) {
    return of(
        nodes,
        IntStream.range(0, nodes * nodes)
            .mapToObj(i -> new int[] {i / nodes, i % nodes, i})
            .toList());
  }

  static Graph line(int nodes) {
    return of(nodes, IntStream.range(1, nodes).mapToObj(i -> new int[] {i - 1, i, i}).toList());
  }

  /** A line in which each step is two parallel edges, so that it has 2^steps paths. */
  static Graph doubledLine(int steps) {
    return of(
        steps + 1,
        IntStream.range(0, 2 * steps).mapToObj(i -> new int[] {i / 2, i / 2 + 1, i}).toList());
  }
}
