package org.hashdl.engine.relation;

import java.util.ArrayList;
import java.util.List;
import org.hashdl.engine.Rows;
import org.hashdl.engine.Run;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Plan;

/** The graphs that a program's update blocks build. */
public final class Stages {
  private final List<Plan.Stage> stages;
  private final List<Graph> built = new ArrayList<>();

  public Stages(List<Plan.Stage> stages) {
    this.stages = stages;
  }

  /** The graph that a stage after the first reads. */
  public Graph graph(int stage, Run run) {
    while (built.size() < stage) {
      Plan.Stage update = stages.get(built.size());
      Rows assembly =
          next -> built.add(new GraphAssembly(update, run).build()) && next.getAsBoolean();
      run.profiler().measured(update.location(), "update", assembly).forEach(() -> true);
    }
    return built.get(stage - 1);
  }
}
