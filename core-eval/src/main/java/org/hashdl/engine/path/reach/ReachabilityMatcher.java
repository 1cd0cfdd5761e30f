package org.hashdl.engine.path.reach;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.automaton.EdgeAutomatonBuilder;
import org.hashdl.engine.path.automaton.ObservedMarks;
import org.hashdl.engine.path.automaton.Registers;
import org.hashdl.engine.path.interpret.EndSearch;
import org.hashdl.engine.path.interpret.InterpretedSearch;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.IntRows;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Optimization;
import org.hashdl.value.Value;

/**
 * Matches a path query by a reachability search, without listing paths. The query may ask only for
 * a path's two ends and for variables that hold a single element.
 */
public final class ReachabilityMatcher implements PathMatcher {
  private static final int MAX_REMEMBERED = 1 << 24;
  private static final int MAX_ARRIVAL_CELLS = 1 << 25;
  private static final int NONE = -1;

  private final Graph graph;
  private final Run run;
  private final EndSearch reach;
  private final Value[] outputs;

  /** For callers that keep coming back to the same few elements: all their ends, sorted. */
  private final Int2ObjectOpenHashMap<int[]> remembered = new Int2ObjectOpenHashMap<>();

  private final BitSet askedBefore = new BitSet();
  private int rememberedEnds;
  private int current = NONE;

  public ReachabilityMatcher(Automaton automaton, ObservedMarks observed, Scope scope) {
    graph = scope.graph();
    run = scope.run();
    EdgeAutomaton edgeAutomaton =
        observed.captures().isEmpty() && run.tuning().uses(Optimization.EDGE_AUTOMATON)
            ? EdgeAutomatonBuilder.of(automaton)
            : null;
    boolean byEdges =
        edgeAutomaton != null
            && (long) edgeAutomaton.byState().size() * graph.nodeCount()
                <= run.tuning().threshold(MAX_ARRIVAL_CELLS, 24);
    reach =
        edgeAutomaton != null && byEdges
            ? new EdgeAutomatonSearch(edgeAutomaton, automaton.reversed, scope)
            : new InterpretedSearch(automaton, observed, scope);
    outputs = new Value[observed.captures().size()];
  }

  @Override
  public boolean forEach(int from, int to, Sink sink) {
    if (to == ANY || outputs.length > 0) {
      return list(from, to, sink);
    }
    return !connects(from, to) || sink.accept(to, outputs);
  }

  @Override
  public IntList candidateEnds(int from) {
    IntLinkedOpenHashSet ends = new IntLinkedOpenHashSet();
    forEach(
        from,
        ANY,
        (end, ignored) -> {
          ends.add(end);
          return true;
        });
    return new IntArrayList(ends);
  }

  @Override
  public void forget() {
    current = NONE;
    remembered.clear();
    rememberedEnds = 0;
    askedBefore.clear();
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

  private boolean connects(int from, int to) {
    if (from == current || !askedBefore.get(from) || !run.tuning().uses(Optimization.MEMOIZATION)) {
      askedBefore.set(from);
      moveTo(from);
      return reach.reaches(to);
    }
    int[] ends = remembered.get(from);
    if (ends == null) {
      ends = candidateEnds(from).toIntArray();
      Arrays.sort(ends);
      if (rememberedEnds > run.tuning().threshold(MAX_REMEMBERED, 4)) {
        remembered.clear();
        rememberedEnds = 0;
      }
      remembered.put(from, ends);
      rememberedEnds += ends.length;
    }
    return Arrays.binarySearch(ends, to) >= 0;
  }

  private void moveTo(int from) {
    if (from != current) {
      current = from;
      reach.start(from);
    }
  }
}
