package org.hashdl.engine.path.automaton;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.engine.index.Members;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;

/**
 * Tells whether two runs of an {@link EdgeAutomaton} may give the same path with the same marks, by
 * a search for two such runs side by side. Conditions are taken to hold, so it may see an ambiguity
 * that the graph does not have.
 */
public final class Ambiguity {
  private static final int MOST_PAIRS = 4096;

  private final EdgeAutomaton automaton;
  private final Set<String> ignored;
  private final Graph graph;
  private final Set<List<Integer>> seen = new HashSet<>();
  private final Deque<List<Integer>> waiting = new ArrayDeque<>();

  private Ambiguity(EdgeAutomaton automaton, Set<String> ignored, Graph graph) {
    this.ignored = ignored;
    this.automaton = automaton;
    this.graph = graph;
  }

  /** For the paths that begin at a node. The {@code ignored} marks of edges tell no runs apart. */
  public static boolean isPossible(EdgeAutomaton automaton, Set<String> ignored, Graph graph) {
    return new Ambiguity(automaton, ignored, graph).search();
  }

  private boolean search() {
    boolean found = diverge(automaton.fromNode(), automaton.fromNode(), true);
    for (int state = 0; state < automaton.states().size() && !found; state++) {
      found = step(state, state, true);
    }
    while (!found && !waiting.isEmpty()) {
      List<Integer> pair = waiting.remove();
      found = seen.size() > MOST_PAIRS || step(pair.get(0), pair.get(1), false);
    }
    return found;
  }

  private boolean step(int first, int second, boolean together) {
    List<EdgeAutomaton.Move> some = automaton.states().get(first).moves();
    List<EdgeAutomaton.Move> others = automaton.states().get(second).moves();
    for (int i = 0; i < some.size(); i++) {
      for (int j = 0; j < others.size(); j++) {
        boolean same = together && i == j;
        if ((same || mayShareAnEdge(some.get(i), others.get(j)))
            && diverge(some.get(i).outcomes(), others.get(j).outcomes(), same)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Queues the pairs of states that two different runs reach, and is true if two end alike. */
  private boolean diverge(
      List<EdgeAutomaton.Outcome> some, List<EdgeAutomaton.Outcome> others, boolean same) {
    for (int i = 0; i < some.size(); i++) {
      for (int j = 0; j < others.size(); j++) {
        EdgeAutomaton.Outcome a = some.get(i);
        EdgeAutomaton.Outcome b = others.get(j);
        if ((same && i == j)
            || !edgeMarks(a).equals(edgeMarks(b))
            || !a.headMarks().equals(b.headMarks())) {
          continue;
        }
        if (a.next() == b.next()) {
          return true;
        }
        if (!a.ends() && !b.ends() && seen.add(List.of(a.next(), b.next()))) {
          waiting.add(List.of(a.next(), b.next()));
        }
      }
    }
    return false;
  }

  private List<String> edgeMarks(EdgeAutomaton.Outcome outcome) {
    return outcome.edgeMarks().stream().filter(mark -> !ignored.contains(mark)).toList();
  }

  /** Directions tell nothing, since a self-loop is the same step either way. */
  private boolean mayShareAnEdge(EdgeAutomaton.Move a, EdgeAutomaton.Move b) {
    LabelFilter both = new LabelFilter.All(List.of(a.labels(), b.labels()));
    return Members.of(graph, ElementKind.EDGE, both).size() > 0;
  }
}
