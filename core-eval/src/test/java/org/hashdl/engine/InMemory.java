package org.hashdl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.hashdl.check.Inputs;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.runtime.Environment;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphReference;
import org.hashdl.graph.Schema;
import org.hashdl.lower.Selection;
import org.hashdl.lower.datalog.DatalogLowering;
import org.hashdl.plan.Plan;
import org.hashdl.plan.Tuning;
import org.hashdl.source.Limits;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.value.Value;

/** Runs #Datalog on a graph object, without files. */
public final class InMemory {
  /** Checkpoints after which a run counts as having done too much work; it replaces a clock. */
  private static final int MAX_CHECKPOINTS = 2000;

  private InMemory() {}

  public static DatalogAnalysis analyse(String program) {
    return analyse(program, Schema.UNKNOWN);
  }

  private static DatalogAnalysis analyse(String program, Schema schema) {
    return DatalogAnalysis.of(
        new SourceFile("test.hashdl", null, program),
        new Inputs() {
          @Override
          public SourceFile imported(String path, Location at) {
            throw new AssertionError("imports " + path);
          }

          @Override
          public Schema schema(GraphReference reference) {
            return schema;
          }

          @Override
          public Limits limits() {
            return Limits.DEFAULT;
          }
        });
  }

  public static Plan plan(String program) {
    return plan(program, Schema.UNKNOWN, Tuning.DEFAULT);
  }

  private static Plan plan(String program, Schema schema, Tuning tuning) {
    DatalogAnalysis analysis = analyse(program, schema);
    assertThat(analysis.diagnostics()).as(program).noneMatch(Diagnostic::isError);
    return DatalogLowering.lower(analysis, new Selection.Everything(), true, tuning);
  }

  public static Outcome run(String program, Graph graph) {
    return run(program, graph, Tuning.DEFAULT);
  }

  public static Outcome run(String program, Graph graph, Tuning tuning) {
    return run(
        plan(program, Schema.of(graph), tuning), graph, new RunOptions(Long.MAX_VALUE, true, true));
  }

  public static Outcome run(String program, Graph graph, RunOptions options) {
    return run(plan(program), graph, options);
  }

  private static Outcome run(Plan plan, Graph graph, RunOptions options) {
    return Engine.run(
        plan,
        new Environment() {
          private int checkpoints;

          @Override
          public Graph graph(GraphReference reference) {
            return graph;
          }

          @Override
          public Value parameter(String name) {
            return null;
          }

          @Override
          public void checkpoint() {
            if (++checkpoints > MAX_CHECKPOINTS) {
              throw new LimitExceeded("too much work", "");
            }
          }
        },
        options);
  }
}
