package org.hashdl.engine.path.reach;

import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.index.EdgeStream;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.automaton.EdgeAutomaton.Role;
import org.hashdl.engine.path.automaton.GraphPositions;
import org.hashdl.engine.path.automaton.Instruction;
import org.hashdl.engine.path.automaton.OrderConstraint;
import org.hashdl.engine.runtime.ConditionErrors;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Optimization;
import org.jspecify.annotations.Nullable;

/**
 * The edges of a graph that one transition can take. Where an edge leads does not depend on how it
 * was reached, so a search takes each edge once. Comparisons with the previous edge select a range
 * of the node's sorted adjacency list.
 */
final class TransitionEdges {
  /** Takes the edge at a place of {@link #neighbours}. */
  @FunctionalInterface
  interface Arrival {
    void at(int place);
  }

  final AdjacencyIndex neighbours;
  final @Nullable SortKeys keys;

  /**
   * Whether the previous edge matters at most through one bare bound: the lower its key, the
   * better.
   */
  final boolean monotone;

  /** Whether each edge in the range can be taken. */
  final boolean unguarded;

  /**
   * Whether an edge must come after the previous one, and is otherwise best served by the latest.
   */
  final boolean windowed;

  private final Guards guards;
  private final Run run;
  private final ConditionErrors errors;
  private final IntPredicate[] all;
  private final IntPredicate[] lower;
  private final IntPredicate[] upper;
  private final IntPredicate[] others;

  /** What a bare lower bound adds to the previous key; negative if there is none. */
  final int gap;

  /** For a monotone transition, how many of each node's last edges have been looked at. */
  private final int[] seen;

  private final BitSet taken = new BitSet();

  TransitionEdges(EdgeAutomaton.EdgeTest test, Guards guards, Scope scope) {
    this.guards = guards;
    run = scope.run();
    errors = Objects.requireNonNull(scope.conditionErrors());
    Graph graph = scope.graph();
    List<Instruction> needed = test.guards().stream().filter(guards::matters).toList();
    Map<Instruction, OrderConstraint> bounds = new LinkedHashMap<>();
    if (run.tuning().uses(Optimization.SORTED_ADJACENCY)) {
      needed.forEach(
          guard -> bounds.compute(guard, (key, none) -> OrderConstraint.of(guard, graph)));
    }
    Optional<Map.Entry<Instruction, OrderConstraint>> first =
        bounds.entrySet().stream().min(Comparator.comparing(entry -> !entry.getValue().bare()));
    Instruction leading = first.map(Map.Entry::getKey).orElse(null);
    OrderConstraint bound = first.map(Map.Entry::getValue).orElse(null);
    OrderConstraint.Order order = bound == null ? null : bound.order();
    gap = bound == null || !bound.bare() ? -1 : bound.strict() ? 1 : 0;
    List<Instruction> rest =
        needed.stream().filter(guard -> gap < 0 || !guard.equals(leading)).toList();
    Map<Integer, List<Instruction>> bySide =
        rest.stream().collect(Collectors.groupingBy(guard -> side(bounds.get(guard), order)));
    all = guards.compile(rest, order);
    lower = guards.compile(bySide.getOrDefault(-1, List.of()), order);
    upper = guards.compile(bySide.getOrDefault(1, List.of()), order);
    others = guards.compile(bySide.getOrDefault(0, List.of()), order);
    keys = order == null ? null : order.keys(graph);
    neighbours =
        AdjacencyIndex.of(graph, GraphPositions.directions(test.directions()), test.labels(), keys);
    monotone = rest.stream().noneMatch(guard -> EdgeAutomaton.reads(guard, Role.PREVIOUS));
    unguarded = rest.isEmpty();
    windowed =
        gap == 1
            && keys != null
            && keys.areNumbers()
            && rest.stream()
                .filter(guard -> EdgeAutomaton.reads(guard, Role.PREVIOUS))
                .map(bounds::get)
                .allMatch(limit -> limit != null && limit.slides() && side(limit, order) == 1);
    seen = new int[monotone ? graph.nodeCount() : 0];
  }

  /** Whether a bound cuts edges off the start (-1) or the end (1) of a sorted list, or neither. */
  private static int side(@Nullable OrderConstraint bound, OrderConstraint.@Nullable Order order) {
    if (bound == null || order == null || !bound.order().key().equals(order.key())) {
      return 0;
    }
    return bound.order().equals(order) ? -1 : 1;
  }

  /** For a monotone transition: the end of the places at a node that have not been looked at. */
  int unseenEnd(int node) {
    return neighbours.starts[node + 1] - seen[node];
  }

  /**
   * For a monotone transition: where the places that a key opens begin. They count as looked at
   * now.
   */
  int open(int node, long previousKey) {
    int start = neighbours.starts[node];
    int end = unseenEnd(node);
    int from = start;
    if (keys != null) {
      long[] sorted = neighbours.keys;
      long least = previousKey + gap;
      from = end;
      while (from > start && sorted[from - 1] >= least) {
        from--;
      }
    }
    seen[node] += end - from;
    run.tick(end - from + 1);
    return from;
  }

  /** Takes the edges from a node that may follow an edge, and have not been taken. */
  void take(int node, int previous, long previousKey, Arrival arrival) {
    guards.leave(previous, node);
    guards.previousKey = previousKey;
    if (monotone) {
      int end = unseenEnd(node);
      for (int place = open(node, previousKey); place < end; place++) {
        if (passes(others, place)) {
          arrival.at(place);
        }
      }
      return;
    }
    int end = neighbours.starts[node + 1];
    int start = neighbours.starts[node];
    int from =
        gap < 0 ? start : first(start, end, place -> neighbours.keys[place] >= previousKey + gap);
    long errorsBefore = errors.count();
    int least = lower.length == 0 ? from : first(from, end, place -> passes(lower, place));
    takeRange(least, end, upper, others, arrival);
    if (errors.count() > errorsBefore) { // A bound that fails for some edges is not monotone.
      takeRange(from, end, new IntPredicate[0], all, arrival);
    }
  }

  /** Whether an edge of the stream may follow an earlier one. */
  boolean allows(int tail, int previous, long previousKey, EdgeStream stream, int place) {
    run.tick();
    guards.leave(previous, tail);
    guards.previousKey = previousKey;
    guards.edgeKey = stream.keys[place];
    return guards.pass(all, stream.edges[place], stream.heads[place]);
  }

  void forget(int node) {
    if (monotone) {
      seen[node] = 0;
    } else {
      taken.clear(neighbours.starts[node], neighbours.starts[node + 1]);
    }
  }

  private void takeRange(
      int from, int end, IntPredicate[] until, IntPredicate[] required, Arrival arrival) {
    for (int place = from; place < end; place++) {
      run.tick();
      if (taken.get(place)) {
        continue;
      }
      if (!passes(until, place)) {
        return;
      }
      if (passes(required, place)) {
        taken.set(place);
        arrival.at(place);
      }
    }
  }

  /** Binary search for the first place that passes a test which all later ones pass too. */
  private static int first(int start, int end, IntPredicate test) {
    int low = start;
    int high = end;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private boolean passes(IntPredicate[] tests, int place) {
    if (tests.length == 0) {
      return true;
    }
    guards.edgeKey = keys == null ? 0 : neighbours.keys[place];
    return guards.pass(tests, neighbours.edges[place], neighbours.heads[place]);
  }
}
