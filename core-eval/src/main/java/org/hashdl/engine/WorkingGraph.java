package org.hashdl.engine;

import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphReference;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The input graph of a run, loaded when it is first read. GQL's clauses switch and extend it. */
public final class WorkingGraph {
  private final Environment environment;
  private final @Nullable GraphReference input;
  private @Nullable Graph current;

  WorkingGraph(Environment environment, @Nullable GraphReference input) {
    this.environment = environment;
    this.input = input;
  }

  public Graph current() {
    if (current == null) {
      current = environment.graph(input);
    }
    return current;
  }

  Value property(Element element, String key) {
    int index = current().indexOf(element);
    return index < 0 ? Value.NULL : current().property(index, key);
  }

  /** Called after each query. */
  void endQuery() {}
}
