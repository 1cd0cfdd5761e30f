package org.hashdl.engine.path;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.AutomatonReversal;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.automaton.EdgeAutomatonBuilder;
import org.hashdl.engine.path.automaton.OrderConstraint;
import org.hashdl.engine.path.enumerate.BreadthFirstMatcher;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.RowStep;

/** Describes, for {@code hashdl explain}, which algorithm a path search will use. */
public final class SearchDescription {
  private SearchDescription() {}

  public static List<String> of(RowStep.Search search) {
    PathQuery query = search.query();
    Automaton forward;
    try {
      forward = PathMatchers.automaton(query, Set.of());
    } catch (LimitExceeded tooLarge) {
      return List.of(String.valueOf(tooLarge.getMessage()));
    }
    Automaton reversed = search.backward() ? AutomatonReversal.of(forward) : null;
    String method = method(query, reversed == null ? forward : reversed);
    return search.backward() && reversed == null
        ? List.of(
            "its conditions cannot be read backward, so it runs forward from every start, once",
            method)
        : List.of(method);
  }

  private static String method(PathQuery query, Automaton automaton) {
    if (query.needsPaths()) {
      return BreadthFirstMatcher.route(query, automaton) != null
          ? "by a breadth-first search with parent pointers"
          : "by trimming the product of the graph and an automaton of "
              + automaton.size()
              + " instructions";
    }
    EdgeAutomaton edgeAutomaton = EdgeAutomatonBuilder.of(automaton);
    if (edgeAutomaton == null) {
      return "by interpreting an automaton of " + automaton.size() + " instructions";
    }
    Set<String> keys = new TreeSet<>();
    edgeAutomaton.byState().stream()
        .flatMap(List::stream)
        .flatMap(transition -> transition.test().guards().stream())
        .map(OrderConstraint::of)
        .filter(Objects::nonNull)
        .forEach(bound -> keys.add(bound.order().key()));
    return "by taking each edge at most once, from adjacency lists"
        + (keys.isEmpty() ? "" : " sorted by " + String.join(", ", keys));
  }
}
