package org.hashdl.engine.statistics;

import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.WorkingGraph;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphReference;
import org.hashdl.optimizer.Optimizer;
import org.hashdl.optimizer.cost.Statistics;
import org.jspecify.annotations.Nullable;

/** The statistics of the graphs that a run reads. */
public final class RunGraphs implements Optimizer.Graphs {
  private final Run run;
  private final boolean running;

  /**
   * With {@code running} false nothing runs, so the graphs that updates would build are unknown.
   */
  public RunGraphs(Run run, boolean running) {
    this.run = run;
    this.running = running;
  }

  @Override
  public Statistics ofStage(int stage) {
    return stage == 0
        ? of(run.working().selected())
        : new GraphStatistics(() -> running ? run.graph(stage) : Graph.EMPTY, run, stage);
  }

  @Override
  public Statistics named(@Nullable GraphReference reference) {
    WorkingGraph.Choice choice = run.working().choice(reference);
    if (!running) {
      run.working().select(choice);
    }
    return of(choice);
  }

  private Statistics of(WorkingGraph.Choice choice) {
    return new GraphStatistics(() -> run.working().view(choice), run, 0);
  }

  @Override
  public void checkpoint() {
    run.tick(16);
  }
}
