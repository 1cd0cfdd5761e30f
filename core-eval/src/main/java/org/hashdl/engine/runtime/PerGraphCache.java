package org.hashdl.engine.runtime;

import java.util.function.Function;
import org.hashdl.graph.Graph;
import org.jspecify.annotations.Nullable;

/** What a step has prepared for a graph. It is prepared again when GQL has changed the graph. */
public final class PerGraphCache<T> {
  private final Function<Graph, T> prepare;
  private @Nullable Graph graph;
  private @Nullable T prepared;

  public PerGraphCache(Function<Graph, T> prepare) {
    this.prepare = prepare;
  }

  public T of(Graph current) {
    if (prepared == null || current != graph) {
      prepared = prepare.apply(current);
      graph = current;
    }
    return prepared;
  }
}
