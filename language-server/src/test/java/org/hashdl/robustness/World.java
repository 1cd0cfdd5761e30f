package org.hashdl.robustness;

import java.util.List;
import java.util.stream.Stream;
import org.hashdl.check.Inputs;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.runtime.Environment;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.load.GraphReader;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphReference;
import org.hashdl.graph.Schema;
import org.hashdl.testing.FakeEnvironment;
import org.hashdl.testing.FakeInputs;
import org.hashdl.value.Value;

/** Small graphs and a library for whatever a program names, so that no mutant reaches a file. */
final class World {
  private static final int MOST_CHECKPOINTS = 5;
  private static final List<Graph> GRAPHS =
      Stream.of("bank", "loops")
          .map(
              name ->
                  GraphFile.of(Examples.ROOT.resolve("test-workspace/graphs/" + name + ".json")))
          .map(file -> new GraphReader(() -> {}).add(file).finish().graph())
          .toList();

  private final int turn;

  final Inputs inputs =
      FakeInputs.of(reference -> Schema.of(graph(reference)))
          .withFiles(path -> "/// One payment.\nHop(x, y) :- (x) (_)[:Transfer](_) (y).");
  final Environment environment =
      new FakeEnvironment(this::graph, name -> Value.of(2), MOST_CHECKPOINTS);

  /** With the next turn, the two graphs swap their names. */
  World(int turn) {
    this.turn = turn;
  }

  private Graph graph(GraphReference reference) {
    String name = reference == null ? "bank" : reference.text();
    if (reference != null && name.equals("other")) {
      throw new DiagnosticException(
          Diagnostic.of(Code.UNREADABLE_INPUT, reference.location(), "no such graph"));
    }
    return GRAPHS.get((turn + (name.contains("bank") ? 0 : 1)) % GRAPHS.size());
  }
}
