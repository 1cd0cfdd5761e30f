package org.hashdl.engine.index;

import java.util.Set;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Direction;

/** How many edges of one pattern leave each node. It is far smaller than an adjacency index. */
public record Degrees(int[] byNode) {
  private record Key(Set<Direction> directions, LabelFilter labels) {}

  public static Degrees of(Graph graph, Set<Direction> directions, LabelFilter labels) {
    return graph.derived(
        new Key(AdjacencyIndex.possible(graph, directions), labels),
        Degrees.class,
        () -> {
          int[] counts = new int[graph.nodeCount()];
          AdjacencyIndex.forEachEdge(
              graph, directions, labels, null, (tail, edge) -> counts[tail]++);
          return new Degrees(counts);
        });
  }
}
