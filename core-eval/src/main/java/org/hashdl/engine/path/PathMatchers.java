package org.hashdl.engine.path;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.AutomatonBuilder;
import org.hashdl.engine.path.automaton.AutomatonReversal;
import org.hashdl.engine.path.automaton.ObservedMarks;
import org.hashdl.engine.path.enumerate.BreadthFirstMatcher;
import org.hashdl.engine.path.enumerate.EnumeratingMatcher;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.engine.path.reach.ReachabilityMatcher;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Regex;
import org.hashdl.plan.Restrictor;
import org.hashdl.plan.Tuning;

/** Chooses and builds the cheapest matcher that answers a query. */
final class PathMatchers {
  private PathMatchers() {}

  /** The scope has the variables that are bound before the search. */
  static PathMatcher of(PathQuery query, boolean backward, Scope scope) {
    Tuning tuning = scope.run().tuning();
    Map<String, Integer> pinned = pinned(query, scope);
    ObservedMarks observed = observed(query, pinned.keySet());
    Automaton automaton = automaton(query, pinned.keySet());
    Function<Automaton, PathMatcher> matcher =
        made -> {
          if (!query.needsPaths()) {
            return new ReachabilityMatcher(made, observed, scope);
          }
          BreadthFirstMatcher.Route route =
              tuning.uses(Optimization.BREADTH_FIRST_SHORTEST)
                  ? BreadthFirstMatcher.route(query, made)
                  : null;
          return route != null
              ? new BreadthFirstMatcher(query, route, scope)
              : new EnumeratingMatcher(query, made, observed, pinned, scope);
        };
    if (!backward) {
      return matcher.apply(automaton);
    }
    Automaton reversed =
        tuning.uses(Optimization.REVERSAL) ? AutomatonReversal.of(automaton) : null;
    return new BackwardMatcher(
        reversed == null ? null : matcher.apply(reversed),
        () -> matcher.apply(automaton),
        scope.graph().size(),
        !query.needsPaths() && query.outputs().isEmpty());
  }

  static Automaton automaton(PathQuery query, Set<String> pinned) {
    return AutomatonBuilder.build(boundedRegex(query), observed(query, pinned));
  }

  /** A list in a register grows without end, unless the restrictor holds while it is built. */
  private static Regex boundedRegex(PathQuery query) {
    return query.restrictor() != Restrictor.WALK && query.regex().readsWholeLists()
        ? new Regex.Subpath(query.regex(), query.restrictor(), null)
        : query.regex();
  }

  /** The single elements that are bound already, unless a selector has to choose first. */
  private static Map<String, Integer> pinned(PathQuery query, Scope scope) {
    Map<String, Integer> pinned = new LinkedHashMap<>();
    for (PathQuery.Output output : query.outputs()) {
      if (query.selector().kind() == PathQuery.Selector.Kind.ALL
          && output.shape() == PathQuery.Shape.ELEMENT
          && scope.isBound(output.variable())) {
        pinned.put(output.name(), scope.slot(output.variable()));
      }
    }
    return pinned;
  }

  private static ObservedMarks observed(PathQuery query, Set<String> pinned) {
    List<String> names = query.outputs().stream().map(PathQuery.Output::name).toList();
    PathQuery.Counting counting = query.counting();
    if (!query.needsPaths()) {
      return new ObservedMarks(Set.of(), names, counting.remarking());
    }
    Set<String> marks = new HashSet<>();
    query.outputs().stream()
        .filter(output -> output.shape() != PathQuery.Shape.PATH)
        .forEach(output -> marks.add(output.name()));
    boolean onePath = query.selector().equals(PathQuery.Selector.ANY_SHORTEST);
    if ((counting.rowPerPath() && !onePath) || query.selector().count() > 1) {
      marks.addAll(counting.annotations());
    }
    return new ObservedMarks(marks, List.copyOf(pinned), counting.remarking());
  }
}
