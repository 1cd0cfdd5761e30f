package org.hashdl.engine.index;

import org.jspecify.annotations.Nullable;

/**
 * The edge that was last taken from an adjacency list. It is only a hint, by which a {@link
 * ColumnReader} finds that edge's properties without a jump in memory.
 */
public final class EdgeCursor {
  @Nullable AdjacencyIndex index;
  int place;
  int edge = -1;

  /** Returns the edge at a place. */
  public int moveTo(AdjacencyIndex edges, int at) {
    if (index != edges) {
      index = edges;
    }
    place = at;
    edge = edges.edge(at);
    return edge;
  }
}
