package org.hashdl.engine.path.reach;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.automaton.GraphPositions;
import org.hashdl.engine.path.automaton.Registers;
import org.hashdl.engine.path.interpret.EndSearch;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.IntRows;
import org.hashdl.graph.Graph;

/**
 * Reachability in the product of the graph and an {@link EdgeAutomaton}, in time linear in the
 * edges that it can take.
 */
final class EdgeAutomatonSearch extends EndSearch {
  /** A way for a path to begin. */
  private record Initial(
      int directions, IntPredicate labelled, IntPredicate[] guards, SearchState state) {}

  private final EdgeAutomaton edgeAutomaton;
  private final Scope scope;
  private final Graph graph;
  private final GraphPositions positions;
  private final Guards guards;
  private final SearchFrontier arrivals = new SearchFrontier(isEnd);
  private final List<SearchState> states = new ArrayList<>();
  private final IdentityHashMap<EdgeAutomaton.Transition, TransitionEdges> edgesOf =
      new IdentityHashMap<>();
  private final List<Initial> fromNode;
  private final List<Initial> fromEdge;

  EdgeAutomatonSearch(EdgeAutomaton edgeAutomaton, boolean reversed, Scope scope) {
    super(scope.graph());
    this.edgeAutomaton = edgeAutomaton;
    this.scope = scope;
    graph = scope.graph();
    positions = new GraphPositions(graph);
    guards = new Guards(scope, reversed);
    fromNode = edgeAutomaton.fromNode().stream().map(this::initial).toList();
    fromEdge = edgeAutomaton.fromEdge().stream().map(this::initial).toList();
    for (int i = 0; i < states.size(); i++) {
      states.get(i).connect(edgeAutomaton.after(states.get(i).target), this::state);
    }
  }

  private Initial initial(EdgeAutomaton.Transition transition) {
    EdgeAutomaton.EdgeTest test = transition.test();
    return new Initial(
        test.directions(),
        graph.having(test.labels()),
        guards.compile(test.guards(), null),
        state(transition.target()));
  }

  private SearchState state(EdgeAutomaton.Target target) {
    for (SearchState known : states) {
      if (known.target.equals(target)) {
        return known;
      }
    }
    TransitionEdges[] leaving =
        edgeAutomaton.after(target).stream()
            .map(
                transition ->
                    edgesOf.computeIfAbsent(
                        transition, fresh -> new TransitionEdges(fresh.test(), guards, scope)))
            .toArray(TransitionEdges[]::new);
    states.add(new SearchState(states.size(), target, leaving, arrivals, scope));
    return states.get(states.size() - 1);
  }

  @Override
  public void start(int element) {
    arrivals.forget(states);
    forgetEnds();
    if (graph.isNode(element)) {
      fromNode.forEach(initial -> enter(initial, Registers.EMPTY, element));
      return;
    }
    for (int position : new int[] {element, positions.turned(element)}) {
      for (Initial initial : fromEdge) {
        if ((initial.directions() & positions.direction(position)) != 0
            && initial.labelled().test(element)) {
          enter(initial, element, positions.head(position));
        }
      }
    }
  }

  private void enter(Initial initial, int edge, int head) {
    if (guards.pass(initial.guards(), edge, head)) {
      initial.state().arrive(edge, head);
    }
  }

  @Override
  public IntRows ends() {
    return arrivals.ends();
  }

  @Override
  public boolean advance() {
    return arrivals.advance(states);
  }
}
