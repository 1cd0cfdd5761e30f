package org.hashdl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Graph;
import org.hashdl.graph.Schema;
import org.hashdl.lower.Selection;
import org.hashdl.lower.datalog.DatalogLowering;
import org.hashdl.plan.Plan;
import org.hashdl.plan.Tuning;
import org.hashdl.source.SourceFile;
import org.hashdl.testing.FakeEnvironment;
import org.hashdl.testing.FakeInputs;

/** Runs #Datalog on a graph object, without files. */
public final class InMemory {
  /** Checkpoints after which a run counts as having done too much work; it replaces a clock. */
  private static final int MAX_CHECKPOINTS = 2000;

  private InMemory() {}

  public static DatalogAnalysis analyse(String program) {
    return analyse(program, Schema.UNKNOWN);
  }

  public static DatalogAnalysis analyse(String program, Schema schema) {
    return DatalogAnalysis.of(
        new SourceFile("test.hashdl", null, program), FakeInputs.of(reference -> schema));
  }

  public static Plan plan(String program) {
    return plan(analyse(program), Tuning.DEFAULT);
  }

  private static Plan plan(DatalogAnalysis analysis, Tuning tuning) {
    assertThat(analysis.diagnostics()).as(analysis.source().text()).noneMatch(Diagnostic::isError);
    return DatalogLowering.lower(analysis, new Selection.Everything(), true, tuning);
  }

  public static Outcome run(String program, Graph graph) {
    return run(program, graph, Tuning.DEFAULT);
  }

  public static Outcome run(String program, Graph graph, Tuning tuning) {
    return run(analyse(program, Schema.of(graph)), graph, tuning);
  }

  public static Outcome run(DatalogAnalysis analysis, Graph graph, Tuning tuning) {
    return run(plan(analysis, tuning), graph, new RunOptions(Long.MAX_VALUE, true, true));
  }

  public static Outcome run(String program, Graph graph, RunOptions options) {
    return run(plan(program), graph, options);
  }

  private static Outcome run(Plan plan, Graph graph, RunOptions options) {
    return Engine.run(
        plan, new FakeEnvironment(reference -> graph, name -> null, MAX_CHECKPOINTS), options);
  }
}
