package org.hashdl.engine.runtime;

import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphReference;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** What the engine needs from its caller: graphs, parameters, and a check for cancellation. */
public interface Environment {
  /**
   * A graph, which for a program means running it. Called only when the graph is needed.
   *
   * @param reference null for the default graph, which is empty if there is none
   * @throws DiagnosticException if it cannot be had
   */
  Graph graph(@Nullable GraphReference reference);

  /** The value of {@code $name}, or null if it was not given. */
  @Nullable Value parameter(String name);

  /** Called often. It ends the run by throwing: on cancellation, a timeout or short memory. */
  void checkpoint();

  /** Called before each query, with how many of them are done. */
  default void progress(int done, int total) {}
}
