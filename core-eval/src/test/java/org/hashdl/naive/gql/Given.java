package org.hashdl.naive.gql;

import java.util.Map;
import java.util.function.Function;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.engine.Engine;
import org.hashdl.engine.Outcome;
import org.hashdl.engine.RunOptions;
import org.hashdl.engine.runtime.Environment;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphReference;
import org.hashdl.graph.Schema;
import org.hashdl.lower.Selection;
import org.hashdl.lower.gql.GqlLowering;
import org.hashdl.naive.RandomGraphs.Sample;
import org.hashdl.plan.Tuning;
import org.hashdl.source.SourceFile;
import org.hashdl.testing.FakeEnvironment;
import org.hashdl.testing.FakeInputs;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * What a run is given.
 *
 * @param graphs by name; that of the home graph is empty
 */
record Given(Function<String, Sample> graphs, Map<String, Value> parameters) {

  GqlAnalysis analyze(String text) {
    return GqlAnalysis.of(
        new SourceFile("test.gql", null, text),
        FakeInputs.of(reference -> Schema.of(graph(reference))));
  }

  /** After so many checkpoints the engine has done too much work. They stand in for a clock. */
  Outcome run(GqlAnalysis analysis, Tuning tuning, int maxCheckpoints) {
    return Engine.run(
        GqlLowering.lower(analysis, new Selection.Everything(), parameters, tuning),
        environment(maxCheckpoints),
        new RunOptions(Long.MAX_VALUE, true, true));
  }

  Environment environment(int maxCheckpoints) {
    return new FakeEnvironment(this::graph, parameters::get, maxCheckpoints);
  }

  private Graph graph(@Nullable GraphReference reference) {
    return graphs.apply(reference == null ? "" : reference.text()).graph();
  }
}
