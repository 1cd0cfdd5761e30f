package org.hashdl.engine.path.search;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.plan.KeyRange;
import org.hashdl.plan.Measure;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.PathUse;
import org.hashdl.plan.Restrictor;
import org.hashdl.plan.Tuning;
import org.jspecify.annotations.Nullable;

/** How the fast searches answer a query, as far as the query and its automaton decide that. */
public enum Method {
  REACH("by a search that keeps only the best arrivals at each node"),
  SUMMARY("by a search that keeps only the paths that no other beats"),
  ANY_SHORTEST("by a breadth-first search"),
  FIRST_SHORTEST("by a breadth-first search with parent pointers"),
  CHEAPEST("by Dijkstra's algorithm"),
  LEVELS("level by level, with one path for all that are alike"),
  LIST("depth first"),
  LIST_SHORTEST("to a known end: breadth first for the length, and then depth first");

  private static final int SHORT_PATH = 4;

  public final String description;

  Method(String description) {
    this.description = description;
  }

  /** Null if the query needs the general engine. */
  public static @Nullable Method of(PathQuery query, EdgeAutomaton automaton, Tuning tuning) {
    PathQuery.Selector selector = query.selector();
    boolean each = query.counting().rowPerPath();
    boolean walks = query.restrictor() == Restrictor.WALK;
    Map<Measure, PathUse.Goal> summary = summaryOf(query);
    if (query.outputs().stream()
            .anyMatch(
                o -> o.shape() == PathQuery.Shape.SUBPATH || o.shape() == PathQuery.Shape.SUBPATHS)
        || (summary != null
            && selector.kind() != PathQuery.Selector.Kind.CHEAPEST
            && summary.keySet().stream().anyMatch(m -> m.kind() == Measure.Kind.MEMBERS))) {
      return null;
    }
    if (!query.needsPaths()) {
      return REACH;
    }
    if (selector.kind() == PathQuery.Selector.Kind.CHEAPEST) {
      return CHEAPEST;
    }
    boolean onlyLength =
        summary != null && summary.keySet().stream().allMatch(m -> isLength(m, automaton));
    boolean shortest = selector.equals(PathQuery.Selector.ANY_SHORTEST);
    if (query.asksOnlyWhetherThereIsAPath()
        || (onlyLength
            && query.use().keep() == 1
            && (shortest || (!each && selector.equals(PathQuery.Selector.ALL_SHORTEST))))) {
      return tuning.uses(Optimization.BREADTH_FIRST_SHORTEST) ? ANY_SHORTEST : null;
    }
    if (shortest) {
      return tuning.uses(Optimization.BREADTH_FIRST_SHORTEST)
              && !automaton.reversed()
              && automaton.isDeterministic()
          ? FIRST_SHORTEST
          : null;
    }
    if (selector.equals(PathQuery.Selector.ALL_SHORTEST)) {
      if (walks && summary != null && (!each || query.countsPaths())) {
        return LEVELS;
      }
      boolean lists = walks && !query.countsPaths() && (each || showsEveryEdge(query, automaton));
      return (lists && tuning.uses(Optimization.BREADTH_FIRST_SHORTEST)) ? LIST_SHORTEST : null;
    }
    if (!selector.equals(PathQuery.Selector.ALL)) {
      return null;
    }
    if (walks && summary != null) {
      return query.countsPaths() ? LEVELS : SUMMARY;
    }
    return each || showsEveryEdge(query, automaton) || isShort(automaton) ? LIST : null;
  }

  /** Whether a measure is the number of edges, as is that of a mark which each edge gets once. */
  private static boolean isLength(Measure measure, EdgeAutomaton automaton) {
    if (measure.kind() != Measure.Kind.COUNT) {
      return measure.kind() == Measure.Kind.EDGES;
    }
    return automaton.fromNode().stream().allMatch(outcome -> outcome.count(measure.list()) == 0)
        && Stream.concat(
                automaton.fromEdge().stream(),
                automaton.states().stream().flatMap(state -> state.moves().stream()))
            .flatMap(move -> move.outcomes().stream())
            .allMatch(outcome -> outcome.count(measure.list()) == (outcome.isEmptyPath() ? 0 : 1));
  }

  /** The keys by which it would have adjacency lists sorted. */
  public static Set<String> sortKeys(EdgeAutomaton automaton) {
    return automaton.states().stream()
        .flatMap(state -> state.moves().stream())
        .flatMap(
            move -> Stream.ofNullable(EdgeRange.limitsOf(move.guards(), new LinkedHashMap<>())))
        .map(KeyRange::key)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /**
   * All that is read of the paths, single elements included; null if that is more than measures.
   */
  static @Nullable Map<Measure, PathUse.Goal> summaryOf(PathQuery query) {
    Map<Measure, PathUse.Goal> summary = query.use().summary();
    boolean noLists = query.outputs().stream().allMatch(o -> o.shape() == PathQuery.Shape.ELEMENT);
    boolean once = !query.counting().rowPerPath() || query.selector().isSingle();
    if (summary == null && !(noLists && once)) {
      return null;
    }
    Map<Measure, PathUse.Goal> all = new LinkedHashMap<>(summary == null ? Map.of() : summary);
    query.outputs().stream()
        .filter(output -> output.shape() == PathQuery.Shape.ELEMENT)
        // The summary of a query without lists is about its single elements.
        .filter(output -> summary == null || query.needsPaths())
        .forEach(o -> all.put(new Measure(Measure.Kind.LAST, o.name(), null), PathUse.Goal.EXACT));
    return all;
  }

  /** If not, many paths may give one row, and the general engine lists that once. */
  private static boolean showsEveryEdge(PathQuery query, EdgeAutomaton automaton) {
    return query.outputs().stream().anyMatch(output -> output.shape() == PathQuery.Shape.PATH)
        || IntStream.range(0, automaton.states().size())
            .mapToObj(automaton::outcomesOf)
            .flatMap(List::stream)
            .allMatch(
                outcome ->
                    query.outputs().stream()
                        .anyMatch(
                            o ->
                                o.shape() == PathQuery.Shape.LIST
                                    && outcome.edgeMarks().contains(o.name())));
  }

  private static boolean isShort(EdgeAutomaton automaton) {
    return Arrays.stream(automaton.longest(outcome -> true)).allMatch(edges -> edges <= SHORT_PATH);
  }
}
