package org.hashdl.engine;

import java.util.ArrayList;
import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Plan;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** The state that all steps of one run share. */
public final class Run {
  private static final int TICKS_PER_CHECKPOINT = 1 << 12;

  private final Environment environment;
  private final WorkingGraph working;
  private final Dictionary dictionary = new Dictionary();
  private final List<Diagnostic> warnings = new ArrayList<>();
  private int ticks;

  Run(Plan plan, Environment environment) {
    this.environment = environment;
    this.working = new WorkingGraph(environment, plan.input());
  }

  public Environment environment() {
    return environment;
  }

  public Dictionary dictionary() {
    return dictionary;
  }

  /** The graph of stage 0. */
  public WorkingGraph working() {
    return working;
  }

  public Graph graph(int stage) {
    return working.current();
  }

  /** A property in the newest graph, up to that of {@code stage}, that holds the element. */
  public Value property(int stage, Element element, String key) {
    return working.property(element, key);
  }

  /** Counts a unit of work. Every loop that can be long calls it, so that a run can be stopped. */
  public void tick() {
    if (++ticks == TICKS_PER_CHECKPOINT) {
      ticks = 0;
      environment.checkpoint();
    }
  }

  public void warn(Diagnostic warning) {
    warnings.add(warning);
  }

  List<Diagnostic> warnings() {
    return warnings;
  }
}
