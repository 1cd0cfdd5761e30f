package org.hashdl.engine.path.automaton;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.engine.path.automaton.EdgeAutomaton.Move;
import org.hashdl.engine.path.automaton.EdgeAutomaton.Outcome;
import org.hashdl.engine.path.automaton.EdgeAutomaton.State;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Regex;
import org.jspecify.annotations.Nullable;

/**
 * Makes an {@link EdgeAutomaton} by running a register automaton symbolically, from node to node.
 */
public final class EdgeAutomatonBuilder {
  private static final int MAX_STATES = 256;
  private static final int MAX_STEPS = 20_000;
  private static final int MAX_DEPTH = 400;
  private static final int ALL_DIRECTIONS =
      GraphPositions.FORWARD | GraphPositions.BACKWARD | GraphPositions.UNDIRECTED;

  /** An instruction, and for each register that is not empty, the one whose element it holds. */
  private record Place(int vertex, boolean onEdge, Map<String, String> registers) {}

  /** What the instructions since the last node have asked for, and have marked. */
  private record Route(
      int directions,
      LabelFilter labels,
      List<Instruction> guards,
      List<String> edgeMarks,
      List<String> headMarks) {}

  private record Arc(int directions, LabelFilter labels, Outcome outcome) {}

  private final Automaton automaton;
  private final boolean remarking;

  private final Dominance dominance;
  private final BitSet[] live;
  private final List<Place> states = new ArrayList<>();
  private final Map<Place, Map<String, ElementKind>> kinds = new HashMap<>();
  private final Set<List<Object>> onRoute = new HashSet<>();
  private Map<String, ElementKind> carried = Map.of();
  private int steps;
  private int depth;
  private boolean tooRich;

  private EdgeAutomatonBuilder(Automaton automaton, boolean remarking) {
    this.automaton = automaton;
    this.remarking = remarking;
    dominance = new Dominance(new Registers(automaton, ObservedMarks.NOTHING));
    live = automaton.flowBackward(dominance::transfer);
  }

  /**
   * The moves, or null if the automaton remembers more than single elements, or is too large.
   *
   * @param remarking whether a mark counts as often as it is put on a place
   */
  public static @Nullable EdgeAutomaton of(Automaton automaton, boolean remarking) {
    boolean simple =
        automaton.size() < MAX_STEPS
            && automaton.ops().stream()
                .noneMatch(
                    op ->
                        op instanceof Instruction.Capture
                            || op instanceof Instruction.Append
                            || op instanceof Instruction.Extend);
    return simple ? new EdgeAutomatonBuilder(automaton, remarking).build() : null;
  }

  private @Nullable EdgeAutomaton build() {
    List<Outcome> fromNode =
        arcsAfter(new Place(Automaton.START, false, Map.of())).stream().map(Arc::outcome).toList();
    List<Move> fromEdge = moves(arcsAfter(new Place(Automaton.START, true, Map.of())));
    List<State> built = new ArrayList<>();
    while (built.size() < states.size() && !tooRich) {
      Place place = states.get(built.size());
      carried = Objects.requireNonNull(kinds.get(place));
      built.add(new State(moves(arcsAfter(place)), carried, live[place.vertex()]));
    }
    return tooRich
        ? null
        : new EdgeAutomaton(fromNode, fromEdge, built, automaton.reversed, dominance);
  }

  /** Arcs over the same edges share a move, and so do those that differ only in direction. */
  private static List<Move> moves(List<Arc> arcs) {
    Map<List<Object>, List<Arc>> byEdges = new LinkedHashMap<>();
    for (Arc arc : arcs) {
      Set<Instruction> onEdge =
          arc.outcome().guards().stream()
              .filter(EdgeAutomatonBuilder::readsEdge)
              .collect(Collectors.toSet());
      byEdges
          .computeIfAbsent(List.of(arc.directions(), arc.labels(), onEdge), k -> new ArrayList<>())
          .add(arc);
    }
    Map<Move, Integer> directions = new LinkedHashMap<>();
    for (List<Arc> group : byEdges.values()) {
      List<Instruction> shared = new ArrayList<>(group.get(0).outcome().guards());
      group.forEach(arc -> shared.retainAll(arc.outcome().guards()));
      List<Outcome> outcomes = new ArrayList<>();
      for (Arc arc : group) {
        Outcome all = arc.outcome();
        List<Instruction> own = all.guards().stream().filter(g -> !shared.contains(g)).toList();
        outcomes.add(new Outcome(own, all.edgeMarks(), all.headMarks(), all.sources(), all.next()));
      }
      directions.merge(
          new Move(0, group.get(0).labels(), shared, outcomes),
          group.get(0).directions(),
          (a, b) -> a | b);
    }
    List<Move> moves = new ArrayList<>();
    directions.forEach(
        (move, mask) -> moves.add(new Move(mask, move.labels(), move.guards(), move.outcomes())));
    return moves;
  }

  private static boolean readsEdge(Instruction guard) {
    return guard instanceof Instruction.Check check
        && check.reads().stream().anyMatch(read -> read.register().equals(EdgeAutomaton.EDGE));
  }

  private List<Arc> arcsAfter(Place place) {
    Set<Arc> found = new LinkedHashSet<>();
    goOn(place, new Route(ALL_DIRECTIONS, LabelFilter.ANY, List.of(), List.of(), List.of()), found);
    // A path is then listed before those that extend it.
    return found.stream().sorted(Comparator.comparing(arc -> !arc.outcome().ends())).toList();
  }

  private void goOn(Place place, Route route, Set<Arc> found) {
    for (int next : automaton.successors(place.vertex())) {
      Place entered = new Place(next, place.onEdge(), place.registers());
      tooRich |= ++steps > MAX_STEPS || depth > MAX_DEPTH;
      // Coming round to the same place with the same marks can only have added guards.
      List<Object> visit = List.of(entered, route.edgeMarks(), route.headMarks());
      boolean mayComeRound = automaton.predecessors(next).size() > 1;
      if (!tooRich && (!mayComeRound || onRoute.add(visit))) {
        depth++;
        run(entered, route, found);
        depth--;
        if (mayComeRound) {
          onRoute.remove(visit);
        }
      }
    }
  }

  private void run(Place place, Route route, Set<Arc> found) {
    Instruction op = automaton.op(place.vertex());
    if (op == Instruction.Plain.ACCEPT) {
      int end = place.onEdge() ? EdgeAutomaton.ENDS_AT_EDGE : EdgeAutomaton.ENDS_AT_HEAD;
      found.add(arc(route, Map.of(), end));
    } else if (op == Instruction.Plain.TO_EDGE) {
      found.add(toState(place, route));
    } else if (op == Instruction.Plain.TO_NODE) {
      goOn(new Place(place.vertex(), false, place.registers()), route, found);
    } else if (op instanceof Instruction.Store store) {
      String here = place.onEdge() ? EdgeAutomaton.EDGE : EdgeAutomaton.HEAD;
      goOn(assigning(place, store.register(), here), route, found);
    } else if (op instanceof Instruction.Clear clear) {
      goOn(assigning(place, clear.register(), EdgeAutomaton.NOTHING), route, found);
    } else if (!(op instanceof Instruction.IsKind is)
        || place.onEdge() == (is.kind() == ElementKind.EDGE)) {
      Route narrowed = op instanceof Instruction.Plain ? route : narrowed(route, op, place);
      if (narrowed.directions() != 0) {
        goOn(place, narrowed, found);
      }
    }
  }

  private static Arc arc(Route route, Map<String, String> sources, int next) {
    return new Arc(
        route.directions(),
        route.labels(),
        new Outcome(route.guards(), route.edgeMarks(), route.headMarks(), sources, next));
  }

  private Route narrowed(Route route, Instruction op, Place place) {
    int directions =
        op instanceof Instruction.HasDirection direction
            ? route.directions() & direction.mask()
            : route.directions();
    LabelFilter labels = route.labels();
    Set<Instruction> guards = new LinkedHashSet<>(route.guards());
    List<String> edgeMarks = route.edgeMarks();
    List<String> headMarks = route.headMarks();
    if (op instanceof Instruction.Labelled labelled && place.onEdge()) {
      boolean same = labels.equals(LabelFilter.ANY) || labels.equals(labelled.labels());
      labels = same ? labelled.labels() : new LabelFilter.All(List.of(labels, labelled.labels()));
    } else if (op instanceof Instruction.Labelled) {
      guards.add(op);
    } else if (op instanceof Instruction.Annotate annotate) {
      edgeMarks = place.onEdge() ? marked(edgeMarks, annotate.mark()) : edgeMarks;
      headMarks = place.onEdge() ? headMarks : marked(headMarks, annotate.mark());
    } else if (op instanceof Instruction.Check check) {
      // Guards know the head of their edge, but not which way that is walked.
      tooRich |= place.onEdge() && check.condition().looksAhead();
      conjuncts(check.condition()).forEach(conjunct -> guards.add(reading(conjunct, check, place)));
    }
    return new Route(directions, labels, List.copyOf(guards), edgeMarks, headMarks);
  }

  private List<String> marked(List<String> marks, String mark) {
    return marks.contains(mark) && (!remarking || mark.endsWith(Regex.ONCE))
        ? marks
        : Stream.concat(marks.stream(), Stream.of(mark)).sorted().toList();
  }

  private static Stream<Expr> conjuncts(Expr condition) {
    return condition instanceof Expr.And || condition instanceof Expr.Holds
        ? condition.operands().stream().flatMap(EdgeAutomatonBuilder::conjuncts)
        : Stream.of(condition);
  }

  private static Instruction reading(Expr conjunct, Instruction.Check check, Place place) {
    Set<String> variables = conjunct.variables();
    List<Instruction.Read> reads =
        check.reads().stream()
            .filter(read -> variables.contains(read.variable()))
            .map(
                read ->
                    new Instruction.Read(
                        read.variable(),
                        place.registers().getOrDefault(read.register(), EdgeAutomaton.NOTHING),
                        read.form()))
            .toList();
    return new Instruction.Check(conjunct, reads, check.anchored());
  }

  private static Place assigning(Place place, String register, String source) {
    Map<String, String> registers = new HashMap<>(place.registers());
    registers.put(register, source);
    return new Place(place.vertex(), place.onEdge(), registers);
  }

  /** The arc to the state at a {@code TO_EDGE}, where this move's head is the next one's tail. */
  private Arc toState(Place place, Route route) {
    Map<String, String> held = new HashMap<>();
    Map<String, String> sources = new TreeMap<>();
    Map<String, ElementKind> kindOf = new TreeMap<>();
    for (int bit : live[place.vertex()].stream().toArray()) {
      String register = dominance.atBit(bit).register();
      String source = place.registers().getOrDefault(register, EdgeAutomaton.NOTHING);
      if (source.equals(EdgeAutomaton.HEAD)) {
        held.put(register, EdgeAutomaton.TAIL);
      } else if (!source.equals(EdgeAutomaton.NOTHING)) {
        held.put(register, register);
        sources.put(register, source);
        ElementKind fresh = source.equals(EdgeAutomaton.EDGE) ? ElementKind.EDGE : ElementKind.NODE;
        kindOf.put(register, carried.getOrDefault(source, fresh));
      }
    }
    Place state = new Place(place.vertex(), true, held);
    Map<String, ElementKind> known = kinds.putIfAbsent(state, kindOf);
    if (known == null) {
      states.add(state);
    }
    tooRich |= states.size() > MAX_STATES || (known != null && !known.equals(kindOf));
    return arc(route, sources, states.indexOf(state));
  }
}
