package org.hashdl.engine.path.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hashdl.engine.expr.RangeEvaluator;
import org.hashdl.engine.index.AdjacencyIndex;
import org.hashdl.engine.index.EdgeCursor;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.automaton.GraphPositions;
import org.hashdl.engine.path.automaton.Instruction;
import org.hashdl.engine.path.automaton.Registers;
import org.hashdl.engine.path.interpret.ConditionCompiler;
import org.hashdl.engine.path.interpret.InternedLists;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Optimization;
import org.jspecify.annotations.Nullable;

/**
 * An {@link EdgeAutomaton} compiled for one graph: the product that the searches walk. It has one
 * set of registers, which describe the move that is being tried.
 */
final class Product {
  private static final int TAIL = 0;
  private static final int EDGE = 1;
  private static final int HEAD = 2;
  private static final int FIRST_CARRIED = 4;

  final EdgeAutomaton automaton;
  final Scope scope;
  final Run run;
  final Graph graph;
  final EdgeCursor cursor;

  /** The number of registers that states carry. */
  final int width;

  final Arrival[] fromNode;
  final Step[][] steps;

  /** All arrivals, by their number. */
  final List<Arrival> arrivals = new ArrayList<>();

  /** By state, the most edges that can follow. */
  final int[] longest;

  private final List<String> names =
      new ArrayList<>(
          List.of(
              EdgeAutomaton.TAIL, EdgeAutomaton.EDGE, EdgeAutomaton.HEAD, EdgeAutomaton.NOTHING));
  private final int[] content;
  private final ConditionCompiler conditions;
  private final Step[] fromEdge;
  private int stepCount;

  /** Told of each way for a path to begin. */
  interface Beginning {
    /** The edge is {@link Registers#EMPTY} for a path that begins at the node. */
    void at(Arrival arrival, int edge, int node);
  }

  Product(EdgeAutomaton automaton, Scope scope) {
    this.automaton = automaton;
    this.scope = scope;
    run = scope.run();
    graph = scope.graph();
    cursor = scope.frame().cursor();
    automaton.states().stream()
        .flatMap(state -> state.carried().keySet().stream())
        .distinct()
        .forEach(names::add);
    width = names.size() - FIRST_CARRIED;
    content = new int[names.size()];
    Arrays.fill(content, Registers.EMPTY);
    conditions =
        new ConditionCompiler(
            scope, new Registers(names), content, new InternedLists(graph), automaton.reversed());
    fromNode = automaton.fromNode().stream().map(Arrival::new).toArray(Arrival[]::new);
    fromEdge = automaton.fromEdge().stream().map(move -> new Step(move, -1)).toArray(Step[]::new);
    steps = new Step[automaton.states().size()][];
    Arrays.setAll(
        steps,
        state ->
            automaton.states().get(state).moves().stream()
                .map(move -> new Step(move, state))
                .toArray(Step[]::new));
    longest = automaton.longest(outcome -> true);
  }

  /** The place of a carried register among a state's. */
  int placeOf(String register) {
    return names.indexOf(register) - FIRST_CARRIED;
  }

  /** The arrivals with which a path can begin. */
  List<Arrival> beginnings() {
    return Stream.concat(
            Arrays.stream(fromNode),
            Arrays.stream(fromEdge).flatMap(step -> Arrays.stream(step.arrivals)))
        .toList();
  }

  int stepCount() {
    return stepCount;
  }

  /** Stands at a node, with the carried registers that some array has from an offset on. */
  void leave(int node, int[] carried, int offset) {
    content[TAIL] = node;
    for (int i = 0; i < width; i++) {
      content[FIRST_CARRIED + i] = carried[offset + i];
    }
  }

  /** Tries an edge from there. */
  void take(int edge, int head) {
    content[EDGE] = edge;
    content[HEAD] = head;
  }

  static boolean pass(IntPredicate[] guards, int head) {
    for (IntPredicate guard : guards) {
      if (!guard.test(head)) {
        return false;
      }
    }
    return true;
  }

  void begin(int element, Beginning beginning) {
    if (graph.isNode(element)) {
      arrive(fromNode, Registers.EMPTY, element, beginning);
      return;
    }
    GraphPositions positions = new GraphPositions(graph);
    for (int position : new int[] {element, positions.turned(element)}) {
      for (Step step : fromEdge) {
        int head = positions.head(position);
        take(element, head);
        if ((step.move.directions() & positions.direction(position)) != 0
            && step.move.labels().matches(graph.labels(element))
            && pass(step.guards, head)) {
          arrive(step.arrivals, element, head, beginning);
        }
      }
    }
  }

  private void arrive(Arrival[] all, int edge, int head, Beginning beginning) {
    take(edge, head);
    for (Arrival arrival : all) {
      if (pass(arrival.guards, head)) {
        beginning.at(arrival, edge, head);
      }
    }
  }

  private IntPredicate[] compile(List<Instruction> guards) {
    return guards.stream()
        .map(
            guard ->
                guard instanceof Instruction.Labelled labelled
                    ? graph.having(labelled.labels())
                    : conditions.compile((Instruction.Check) guard))
        .toArray(IntPredicate[]::new);
  }

  /** A compiled {@link EdgeAutomaton.Outcome}. */
  final class Arrival {
    final int number = arrivals.size();
    final EdgeAutomaton.Outcome outcome;
    final int next;
    IntPredicate[] guards;
    private final int[] sources = new int[width];

    private Arrival(EdgeAutomaton.Outcome outcome) {
      this.outcome = outcome;
      next = outcome.next();
      guards = compile(outcome.guards());
      Arrays.setAll(
          sources,
          i ->
              names.indexOf(
                  outcome
                      .sources()
                      .getOrDefault(names.get(FIRST_CARRIED + i), EdgeAutomaton.NOTHING)));
      arrivals.add(this);
    }

    /** The element at which the path then ends, or the node at which it goes on. */
    int element(int edge, int head) {
      return next == EdgeAutomaton.ENDS_AT_EDGE ? edge : head;
    }

    /** Writes the registers of the next state, for the edge that is being tried. */
    void carry(int[] into, int offset) {
      for (int i = 0; i < sources.length; i++) {
        into[offset + i] = content[sources[i]];
      }
    }

    boolean takesEdgeInto(int register) {
      return sources[register] == EDGE;
    }

    /** Whether neither its guards nor the next state depend on the way to the tail. */
    boolean forgetsThePast() {
      return outcome.guards().stream().noneMatch(EdgeAutomaton::readsCarried)
          && outcome.sources().values().stream().noneMatch(EdgeAutomaton::isCarried);
    }
  }

  /** A compiled {@link EdgeAutomaton.Move}. Its adjacency index is made when it is first tried. */
  final class Step {
    final int number = stepCount++;
    final EdgeAutomaton.Move move;
    final int state;
    final Arrival[] arrivals;
    final @Nullable EdgeRange range;
    final boolean forgetsThePast;
    final boolean mayEndAtEdge;

    /** After {@link #locate}: the places to try, and the guards that they have yet to pass. */
    int from;

    int to;
    IntPredicate[] guards;

    /** Whether those guards hold or fail for an edge whichever way its tail was reached. */
    boolean impartial;

    private final List<Instruction> outsideRange;
    private IntPredicate[] allGuards;
    private IntPredicate[] otherGuards;
    private final boolean allImpartial;
    private final boolean othersImpartial;
    private @Nullable AdjacencyIndex edges;
    private @Nullable AdjacencyIndex byHead;

    private Step(EdgeAutomaton.Move move, int state) {
      this.move = move;
      this.state = state;
      arrivals = move.outcomes().stream().map(Arrival::new).toArray(Arrival[]::new);
      EdgeRange found =
          state >= 0 && run.tuning().uses(Optimization.SORTED_ADJACENCY)
              ? EdgeRange.of(move.guards(), names, content, scope)
              : null;
      range = found;
      outsideRange =
          move.guards().stream().filter(g -> found == null || !found.decides(g)).toList();
      forgetsThePast = Arrays.stream(arrivals).allMatch(Arrival::forgetsThePast);
      mayEndAtEdge = Arrays.stream(arrivals).anyMatch(a -> a.next == EdgeAutomaton.ENDS_AT_EDGE);
      allGuards = compile(move.guards());
      otherGuards = compile(outsideRange);
      guards = allGuards;
      allImpartial = move.guards().stream().noneMatch(EdgeAutomaton::readsCarried);
      othersImpartial = outsideRange.stream().noneMatch(EdgeAutomaton::readsCarried);
    }

    AdjacencyIndex edges() {
      return edges != null ? edges : prepare();
    }

    /** The same edges, sorted by their heads. */
    AdjacencyIndex byHead() {
      if (byHead == null) {
        byHead =
            AdjacencyIndex.byHead(
                graph, GraphPositions.directions(move.directions()), move.labels());
      }
      return byHead;
    }

    /** Without a range, any index with all its edges will do, so it shares that of a later step. */
    private AdjacencyIndex index() {
      Set<Direction> directions = GraphPositions.directions(move.directions());
      for (Step other :
          range != null ? List.<Step>of() : Arrays.stream(steps).flatMap(Arrays::stream).toList()) {
        if (other.range != null
            && other.move.directions() == move.directions()
            && other.move.labels().equals(move.labels())
            && other.edges().complete) {
          return other.edges();
        }
      }
      return AdjacencyIndex.of(graph, directions, move.labels(), range == null ? null : range.keys);
    }

    private AdjacencyIndex prepare() {
      AdjacencyIndex index = index();
      edges = index;
      Predicate<Instruction> matters =
          guard ->
              !(guard instanceof Instruction.Labelled head && index.leadsOnlyTo(head.labels()));
      allGuards = compile(move.guards().stream().filter(matters).toList());
      otherGuards = compile(outsideRange.stream().filter(matters).toList());
      for (Arrival arrival : arrivals) {
        arrival.guards = compile(arrival.outcome.guards().stream().filter(matters).toList());
      }
      return index;
    }

    /** Whether the latest range has settled the guards that it can. */
    boolean isExact() {
      return guards == otherGuards;
    }

    IntPredicate[] allGuards() {
      return allGuards;
    }

    IntPredicate[] guardsInExactRange() {
      return otherGuards;
    }

    /** Whether the limits of its range are all that it asks of an edge. */
    boolean isOnlyRange() {
      edges();
      return range != null
          && otherGuards.length
              == range.limits.limits().stream().filter(limit -> !limit.isBare()).count();
    }

    /** Finds the edges to try from the node that the product stands at. */
    void locate() {
      AdjacencyIndex index = edges();
      from = index.start(content[TAIL]);
      to = index.end(content[TAIL]);
      boolean exact = true;
      if (range != null && from < to) {
        RangeEvaluator keys = range.evaluate();
        from = keys.from == Long.MIN_VALUE ? from : index.firstFrom(from, to, keys.from);
        to = keys.to == SortKeys.MISSING ? to : index.nearestFrom(from, to, keys.to);
        exact = keys.exact;
      }
      guards = exact ? otherGuards : allGuards;
      impartial = exact ? othersImpartial : allImpartial;
    }
  }
}
