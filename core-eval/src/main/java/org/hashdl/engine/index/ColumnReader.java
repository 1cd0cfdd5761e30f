package org.hashdl.engine.index;

import org.hashdl.graph.Graph;
import org.jspecify.annotations.Nullable;

/** Reads a {@link TypedColumn} for one thread, from a {@link CoveringColumn} where it can. */
public final class ColumnReader {
  private final Graph graph;
  private final TypedColumn column;
  private final EdgeCursor cursor;
  private @Nullable AdjacencyIndex index;
  private @Nullable CoveringColumn covering;
  private long @Nullable [] values;

  public ColumnReader(Graph graph, TypedColumn column, EdgeCursor cursor) {
    this.graph = graph;
    this.column = column;
    this.cursor = cursor;
  }

  /** As {@link TypedColumn#of(int)}. */
  public long of(int element) {
    long[] byPlace = element == cursor.edge ? valuesIn(cursor.index, 1) : null;
    return byPlace == null ? column.of(element) : byPlace[cursor.place];
  }

  /** Writes the values at some places of an index; false if it has no copy in that order. */
  public boolean gather(AdjacencyIndex edges, int[] places, int count, long[] results) {
    long[] byPlace = valuesIn(edges, count);
    if (byPlace == null) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      results[i] = byPlace[places[i]];
    }
    return true;
  }

  /** The value of the edge at a place of an index. */
  public long at(AdjacencyIndex edges, int place) {
    long[] byPlace = valuesIn(edges, 1);
    return byPlace == null ? column.of(edges.edge(place)) : byPlace[place];
  }

  private long @Nullable [] valuesIn(@Nullable AdjacencyIndex edges, int reads) {
    return edges == index && values != null ? values : find(edges, reads);
  }

  private long @Nullable [] find(@Nullable AdjacencyIndex edges, int reads) {
    if (edges != index) {
      index = edges;
      covering = edges == null ? null : edges.covering(graph, column);
    }
    values = covering == null ? null : covering.values(reads);
    return values;
  }
}
