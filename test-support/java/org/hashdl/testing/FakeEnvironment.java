package org.hashdl.testing;

import java.util.function.Function;
import org.hashdl.engine.runtime.Environment;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphReference;
import org.hashdl.value.Value;

/** What a run may ask, answered without files. A number of checkpoints stands in for a clock. */
public final class FakeEnvironment implements Environment {
  private final Function<GraphReference, Graph> graphs;
  private final Function<String, Value> parameters;
  private int checkpointsLeft;

  public FakeEnvironment(
      Function<GraphReference, Graph> graphs, Function<String, Value> parameters, int checkpoints) {
    this.graphs = graphs;
    this.parameters = parameters;
    this.checkpointsLeft = checkpoints;
  }

  @Override
  public Graph graph(GraphReference reference) {
    return graphs.apply(reference);
  }

  @Override
  public Value parameter(String name) {
    return parameters.apply(name);
  }

  @Override
  public void checkpoint() {
    if (--checkpointsLeft < 0) {
      throw new LimitExceeded("too much work", "");
    }
  }
}
