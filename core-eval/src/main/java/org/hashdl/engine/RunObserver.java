package org.hashdl.engine;

import java.util.List;
import org.hashdl.graph.Graph;
import org.hashdl.source.Location;
import org.jspecify.annotations.Nullable;

/** A callback that can inspect a run's graphs before they are dropped. Runs on its thread. */
public interface RunObserver {
  /**
   * Told of each graph that the run reads or builds, possibly more than once.
   *
   * @param after the update or query that made it what it is; null for a graph as it was read
   */
  void graph(Graph graph, @Nullable Location after);

  /**
   * Told of each result while the elements that its query created still exist.
   *
   * @param graphs where to look for the result's elements; the first that has one describes it
   */
  void result(QueryResult result, List<Graph> graphs);
}
