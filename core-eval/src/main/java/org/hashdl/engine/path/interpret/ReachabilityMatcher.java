package org.hashdl.engine.path.interpret;

import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.ObservedMarks;
import org.hashdl.engine.path.automaton.Registers;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.IntRows;
import org.hashdl.graph.Graph;
import org.hashdl.value.Value;

/**
 * Matches a path query by a reachability search, without listing paths. The query may ask only for
 * a path's two ends and for variables that hold a single element.
 */
public final class ReachabilityMatcher implements PathMatcher {

  private static final int NONE = -1;

  private final Graph graph;
  private final Run run;
  private final InterpretedSearch reach;
  private final Value[] outputs;

  private int current = NONE;

  public ReachabilityMatcher(Automaton automaton, ObservedMarks observed, Scope scope) {
    graph = scope.graph();
    run = scope.run();
    reach = new InterpretedSearch(automaton, observed, scope);
    outputs = new Value[observed.captures().size()];
  }

  @Override
  public boolean forEach(int from, int to, Sink sink) {
    if (to == ANY || outputs.length > 0) {
      return list(from, to, sink);
    }
    moveTo(from);
    return !reach.reaches(to) || sink.accept(to, outputs);
  }

  @Override
  public void forget() {
    current = NONE;
  }

  private boolean list(int from, int to, Sink sink) {
    moveTo(from);
    IntRows ends = reach.ends();
    for (int row = 0; reach.hasEnd(row); row++) {
      run.tick();
      int end = ends.get(row, 0);
      if (to == ANY || end == to) {
        for (int i = 0; i < outputs.length; i++) {
          int captured = ends.get(row, i + 1);
          outputs[i] = captured == Registers.EMPTY ? Value.NULL : graph.element(captured);
        }
        if (!sink.accept(end, outputs)) {
          return false;
        }
      }
    }
    return true;
  }

  private void moveTo(int from) {
    if (from != current) {
      current = from;
      reach.start(from);
    }
  }
}
