package org.hashdl.lower.gql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Engine;
import org.hashdl.engine.Outcome;
import org.hashdl.engine.QueryResult;
import org.hashdl.engine.RunOptions;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphReference;
import org.hashdl.lower.Selection;
import org.hashdl.plan.Plan;
import org.hashdl.plan.Tuning;
import org.hashdl.source.SourceFile;
import org.hashdl.testing.FakeEnvironment;
import org.hashdl.testing.FakeInputs;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * Runs GQL on graphs in memory.
 *
 * @param graphs by name; the default one has the empty name
 */
record World(Map<String, Graph> graphs, Map<String, Value> parameters) {

  static World of(Graph graph) {
    return new World(Map.of("", graph), Map.of());
  }

  GqlAnalysis analyze(String gql) {
    return GqlAnalysis.of(new SourceFile("test.gql", null, gql), FakeInputs.UNKNOWN_GRAPH);
  }

  /** The outcome of a file, or its first error if it does not pass the checker. */
  Outcome run(String gql) {
    GqlAnalysis analysis = analyze(gql);
    List<Diagnostic> errors = analysis.diagnostics().stream().filter(Diagnostic::isError).toList();
    return errors.isEmpty()
        ? run(analysis, new Selection.Everything())
        : new Outcome(List.of(), errors, null);
  }

  Outcome run(GqlAnalysis analysis, Selection selection) {
    return run(GqlLowering.lower(analysis, selection, parameters), Integer.MAX_VALUE);
  }

  /** The outcome of a sound file, which may take only so many checkpoints. */
  Outcome run(String gql, Tuning tuning, int checkpoints) {
    GqlAnalysis analysis = analyze(gql);
    assertThat(analysis.diagnostics()).as(gql).noneMatch(Diagnostic::isError);
    return run(
        GqlLowering.lower(analysis, new Selection.Everything(), parameters, tuning), checkpoints);
  }

  private Outcome run(Plan plan, int checkpoints) {
    return Engine.run(
        plan,
        new FakeEnvironment(this::graph, parameters::get, checkpoints),
        new RunOptions(Long.MAX_VALUE, true, true));
  }

  /** The rows of a run that has one result, as text. */
  static List<String> rows(Outcome outcome) {
    assertThat(outcome.diagnostics()).noneMatch(Diagnostic::isError);
    assertThat(outcome.results()).hasSize(1);
    return rows(outcome.results().get(0));
  }

  static List<String> rows(QueryResult result) {
    return result.rows().stream().map(World::text).toList();
  }

  static String text(List<Value> row) {
    return row.stream().map(ValueText::quoted).collect(Collectors.joining(", "));
  }

  private Graph graph(@Nullable GraphReference reference) {
    return Objects.requireNonNull(graphs.get(reference == null ? "" : reference.text()));
  }
}
