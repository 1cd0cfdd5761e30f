package org.hashdl.robustness;

import java.util.List;
import java.util.stream.Stream;
import org.hashdl.check.Inputs;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.runtime.Environment;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.load.GraphReader;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphReference;
import org.hashdl.graph.Schema;
import org.hashdl.source.Limits;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.value.Value;

/** Small graphs and a library for whatever a program names, so that no mutant reaches a file. */
final class World implements Inputs, Environment {
  private static final int MOST_CHECKPOINTS = 5;
  private static final List<Graph> GRAPHS =
      Stream.of("bank", "loops")
          .map(
              name ->
                  GraphFile.of(Examples.ROOT.resolve("test-workspace/graphs/" + name + ".json")))
          .map(file -> new GraphReader(() -> {}).add(file).finish().graph())
          .toList();

  private final int turn;
  private int checkpoints;

  /** With the next turn, the two graphs swap their names. */
  World(int turn) {
    this.turn = turn;
  }

  @Override
  public SourceFile imported(String path, Location at) {
    return new SourceFile(path, null, "/// One payment.\nHop(x, y) :- (x) (_)[:Transfer](_) (y).");
  }

  @Override
  public Graph graph(GraphReference reference) {
    String name = reference == null ? "bank" : reference.text();
    if (reference != null && name.equals("other")) {
      throw new DiagnosticException(
          Diagnostic.of(Code.UNREADABLE_INPUT, reference.location(), "no such graph"));
    }
    return GRAPHS.get((turn + (name.contains("bank") ? 0 : 1)) % GRAPHS.size());
  }

  @Override
  public Schema schema(GraphReference reference) {
    return Schema.of(graph(reference));
  }

  @Override
  public Limits limits() {
    return Limits.DEFAULT;
  }

  @Override
  public Value parameter(String name) {
    return Value.of(2);
  }

  @Override
  public void checkpoint() {
    if (++checkpoints > MOST_CHECKPOINTS) {
      throw new LimitExceeded("the run is too long for a test", "shorten it");
    }
  }

  @Override
  public void progress(int done, int total) {}
}
