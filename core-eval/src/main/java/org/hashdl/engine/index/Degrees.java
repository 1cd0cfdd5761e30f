package org.hashdl.engine.index;

import java.util.Set;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Direction;

/** How many edges of one pattern leave each node. It is far smaller than an adjacency index. */
public final class Degrees {
  private final int[] byNode;

  private Degrees(int[] byNode) {
    this.byNode = byNode;
  }

  /** It is 0 for a node that was added later. */
  public int of(int node) {
    return node < byNode.length ? byNode[node] : 0;
  }

  private record Key(Set<Direction> directions, LabelFilter labels) {}

  public static Degrees of(Graph graph, Set<Direction> directions, LabelFilter labels) {
    if (Members.hasEdgesOfBase(graph, labels)) {
      return of(graph.base(), directions, labels);
    }
    return graph.derived(
        new Key(AdjacencyIndex.possible(graph, directions), labels),
        Degrees.class,
        () -> {
          int[] counts = new int[graph.nodeCount()];
          for (EdgeChunks chunk = new EdgeChunks(graph, directions, labels); chunk.advance(); ) {
            chunk.count(counts, 0);
          }
          return new Degrees(counts);
        });
  }
}
