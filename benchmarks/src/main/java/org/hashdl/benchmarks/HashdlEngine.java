package org.hashdl.benchmarks;

import java.nio.file.Path;
import java.util.Objects;
import org.hashdl.api.Hashdl;
import org.hashdl.api.Language;
import org.hashdl.api.Request;
import org.hashdl.engine.Outcome;
import org.hashdl.graph.Graph;
import org.hashdl.lower.Selection;
import org.hashdl.value.Value;

/** hashdl with a graph loaded. Each answer includes parsing, checking and planning. */
final class HashdlEngine {
  private final Hashdl hashdl = new Hashdl();
  private final Dataset dataset;
  private final Graph graph;

  HashdlEngine(Dataset dataset) {
    this.dataset = dataset;
    graph =
        Objects.requireNonNull(
            checked(hashdl.loadGraph(dataset.files(), Path.of("").toAbsolutePath())).graph());
  }

  Graph graph() {
    return graph;
  }

  /** A GQL query's one value, the size of the graph that a program builds, or a query's rows. */
  long number(String program) {
    if (program.startsWith("MATCH")) {
      return ((Value.Int) run(request(program, Language.GQL)).results().get(0).rows().get(0).get(0))
          .value();
    }
    Request request = request(program, Language.DATALOG).countOnly();
    return program.contains("?-")
        ? run(request).results().get(0).rowCount()
        : Objects.requireNonNull(
                run(request.selection(new Selection.GraphOnly()).withGraph()).graph())
            .size();
  }

  long firstRows(String program, int rows) {
    return run(request(program, Language.DATALOG).rowLimit(rows)).results().get(0).rows().size();
  }

  private Request request(String program, Language language) {
    return Request.ofText(program, language).graphs(dataset.files());
  }

  private Outcome run(Request request) {
    return checked(hashdl.run(request));
  }

  private static Outcome checked(Outcome outcome) {
    if (outcome.failed()) {
      throw new IllegalStateException(outcome.diagnostics().toString());
    }
    return outcome;
  }
}
