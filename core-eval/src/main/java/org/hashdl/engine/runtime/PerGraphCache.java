package org.hashdl.engine.runtime;

import java.util.function.Function;
import org.hashdl.graph.Graph;
import org.jspecify.annotations.Nullable;

/** Caches what a step computes from a graph, until the step is given a different graph. */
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
