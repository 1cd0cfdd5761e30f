package org.hashdl.engine.path;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.AutomatonBuilder;
import org.hashdl.engine.path.automaton.AutomatonReversal;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.automaton.EdgeAutomatonBuilder;
import org.hashdl.engine.path.automaton.ObservedMarks;
import org.hashdl.engine.path.enumerate.EnumeratingMatcher;
import org.hashdl.engine.path.interpret.PathMatcher;
import org.hashdl.engine.path.interpret.ReachabilityMatcher;
import org.hashdl.engine.path.search.Method;
import org.hashdl.engine.path.search.SearchMatcher;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Regex;
import org.hashdl.plan.Restrictor;
import org.hashdl.plan.Tuning;
import org.jspecify.annotations.Nullable;

/** Chooses and builds the cheapest matcher that answers a query. */
public final class PathMatchers {
  /** A fast search for a query. */
  record Fast(EdgeAutomaton automaton, Method method) {}

  private PathMatchers() {}

  /** The scope has the variables that are bound before the search. */
  static PathMatcher of(PathQuery query, boolean backward, Scope scope) {
    PathMatcher reversed =
        backward && scope.run().tuning().uses(Optimization.REVERSAL)
            ? matcher(query, true, scope)
            : null;
    Supplier<PathMatcher> forward = () -> Objects.requireNonNull(matcher(query, false, scope));
    return !backward
        ? forward.get()
        : reversed != null
            ? reversed
            : new BackwardMatcher(
                forward, scope.graph().size(), !query.needsPaths() && query.outputs().isEmpty());
  }

  /** Whether its conditions can be read backward. */
  public static boolean canReverse(PathQuery query) {
    try {
      return automaton(query, ObservedMarks.NOTHING, true) != null;
    } catch (LimitExceeded tooLarge) {
      return true;
    }
  }

  /** Whether a search for it is sure to end, as far as that can be told before any row is known. */
  public static boolean isFinite(PathQuery query, Graph graph, Scope scope) {
    if (graph.size() == 0 || scope.loadedGraph() != graph) {
      return false;
    }
    query.outerVariables().forEach(scope::bind);
    try {
      Fast fast = fast(query, false, scope.run().tuning());
      return fast != null
          && new SearchMatcher(
                  query,
                  fast.method(),
                  fast.automaton(),
                  scope,
                  edges -> general(query, false, scope))
              .isFinite();
    } catch (LimitExceeded | DiagnosticException failure) {
      // The search itself reports it.
      return false;
    }
  }

  /** Null if the search is to be reversed, and cannot be. */
  private static @Nullable PathMatcher matcher(PathQuery query, boolean reversed, Scope scope) {
    Fast fast = fast(query, reversed, scope.run().tuning());
    if (fast != null) {
      return new SearchMatcher(
          query,
          fast.method(),
          fast.automaton(),
          scope,
          edges -> general(query.within(edges), reversed, scope));
    }
    return !reversed || canReverse(query) ? general(query, reversed, scope) : null;
  }

  static @Nullable Fast fast(PathQuery query, boolean reversed, Tuning tuning) {
    if (!tuning.uses(Optimization.EDGE_AUTOMATON)) {
      return null;
    }
    boolean remarking = query.counting().remarking();
    Automaton automaton =
        automaton(query, new ObservedMarks(marks(query), List.of(), remarking), reversed);
    EdgeAutomaton edges = automaton == null ? null : EdgeAutomatonBuilder.of(automaton, remarking);
    Method method = edges == null ? null : Method.of(query, edges, tuning);
    return edges == null || method == null ? null : new Fast(edges, method);
  }

  private static PathMatcher general(PathQuery query, boolean reversed, Scope scope) {
    Map<String, Integer> pinned = pinned(query, scope);
    boolean remarking = query.counting().remarking();
    ObservedMarks observed =
        query.needsPaths()
            ? new ObservedMarks(marks(query), List.copyOf(pinned.keySet()), remarking)
            : new ObservedMarks(
                Set.of(), query.outputs().stream().map(PathQuery.Output::name).toList(), remarking);
    Automaton automaton = automaton(query, observed, reversed);
    if (automaton == null) {
      return new BackwardMatcher(() -> general(query, false, scope), scope.graph().size(), false);
    }
    return query.needsPaths()
        ? new EnumeratingMatcher(query, automaton, observed, pinned, scope)
        : new ReachabilityMatcher(automaton, observed, scope);
  }

  private static @Nullable Automaton automaton(
      PathQuery query, ObservedMarks observed, boolean reversed) {
    // A list in a register grows without end, unless the restrictor holds while it is built.
    Regex regex =
        query.restrictor() != Restrictor.WALK && query.regex().readsWholeLists()
            ? new Regex.Subpath(query.regex(), query.restrictor(), null)
            : query.regex();
    Automaton forward = AutomatonBuilder.build(regex, observed);
    return reversed ? AutomatonReversal.of(forward) : forward;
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

  /** The marks that are read, or that tell two matches apart. */
  private static Set<String> marks(PathQuery query) {
    Set<String> marks = new HashSet<>();
    query.outputs().stream()
        .filter(output -> output.shape() != PathQuery.Shape.PATH)
        .forEach(output -> marks.add(output.name()));
    marks.addAll(query.selector().costMarks());
    if ((query.counting().rowPerPath() && !query.selector().isSingle())
        || query.selector().count() > 1) {
      marks.addAll(query.counting().annotations());
    }
    return marks;
  }
}
