package org.hashdl.engine.path.automaton;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hashdl.engine.path.automaton.EdgeAutomaton.EdgeTest;
import org.hashdl.engine.path.automaton.EdgeAutomaton.Role;
import org.hashdl.engine.path.automaton.EdgeAutomaton.Target;
import org.hashdl.engine.path.automaton.EdgeAutomaton.Transition;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Makes an {@link EdgeAutomaton} by running a register automaton symbolically, from one node to the
 * next.
 */
public final class EdgeAutomatonBuilder {
  private static final int MAX_STATES = 32;
  private static final int MAX_STEPS = 4000;
  private static final int ALL_DIRECTIONS =
      GraphPositions.FORWARD | GraphPositions.BACKWARD | GraphPositions.UNDIRECTED;
  public static final EdgeTest OPEN =
      new EdgeTest(ALL_DIRECTIONS, LabelFilter.ANY, List.of(), Set.of());

  /** A vertex, the position's role there, and that of each register which is not empty. */
  private record Place(int vertex, Role position, Map<String, Role> registers) {}

  private final Automaton automaton;
  private final Dominance dominance;
  private final BitSet[] live;
  private final List<Place> states = new ArrayList<>();
  private final Set<Place> onRoute = new HashSet<>();
  private final Set<String> nodeMarks = new HashSet<>();
  private int steps;
  private boolean tooRich;

  private EdgeAutomatonBuilder(Automaton automaton) {
    this.automaton = automaton;
    dominance = new Dominance(new Registers(automaton, ObservedMarks.NOTHING));
    live = automaton.flowBackward(dominance::transfer);
  }

  /** The transitions, or null if the automaton remembers more than they can, or is too large. */
  public static @Nullable EdgeAutomaton of(Automaton automaton) {
    boolean simple =
        automaton.size() < MAX_STEPS
            && automaton.ops().stream()
                .noneMatch(
                    op ->
                        op instanceof Instruction.Capture
                            || op instanceof Instruction.Append
                            || op instanceof Instruction.Extend);
    return simple ? new EdgeAutomatonBuilder(automaton).find() : null;
  }

  private @Nullable EdgeAutomaton find() {
    List<Transition> fromNode = transitionsAfter(new Place(Automaton.START, Role.HEAD, Map.of()));
    List<Transition> fromEdge = transitionsAfter(new Place(Automaton.START, Role.EDGE, Map.of()));
    List<List<Transition>> byState = new ArrayList<>();
    while (byState.size() < states.size() && !tooRich) {
      byState.add(transitionsAfter(states.get(byState.size())));
    }
    return tooRich ? null : new EdgeAutomaton(fromNode, fromEdge, byState, nodeMarks);
  }

  private List<Transition> transitionsAfter(Place place) {
    Map<EdgeTest, Target> found = new LinkedHashMap<>();
    goOn(place, OPEN, found);
    return found.entrySet().stream()
        .map(entry -> new Transition(entry.getKey(), entry.getValue()))
        .toList();
  }

  private void goOn(Place place, EdgeTest test, Map<EdgeTest, Target> found) {
    for (int next : automaton.successors(place.vertex())) {
      Place entered = new Place(next, place.position(), place.registers());
      tooRich |= ++steps > MAX_STEPS;
      // Coming round to the same place can only have added guards.
      if (!tooRich && onRoute.add(entered)) {
        run(entered, test, found);
        onRoute.remove(entered);
      }
    }
  }

  private void run(Place place, EdgeTest test, Map<EdgeTest, Target> found) {
    Instruction op = automaton.op(place.vertex());
    boolean onEdge = place.position() == Role.EDGE;
    if (op == Instruction.Plain.ACCEPT) {
      found.merge(test, new Target(new TreeSet<>(), !onEdge, onEdge), Target::and);
    } else if (op == Instruction.Plain.TO_EDGE) {
      found.merge(test, new Target(new TreeSet<>(Set.of(state(place))), false, false), Target::and);
    } else if (op == Instruction.Plain.TO_NODE) {
      goOn(new Place(place.vertex(), Role.HEAD, place.registers()), test, found);
    } else if (op instanceof Instruction.Store store) {
      goOn(assigning(place, store.register(), place.position()), test, found);
    } else if (op instanceof Instruction.Clear clear) {
      goOn(assigning(place, clear.register(), Role.NOTHING), test, found);
    } else if (!(op instanceof Instruction.IsKind is)
        || onEdge == (is.kind() == ElementKind.EDGE)) {
      EdgeTest narrowed = narrowed(test, op, place);
      if (narrowed.directions() != 0) {
        goOn(place, narrowed, found);
      }
    }
  }

  private EdgeTest narrowed(EdgeTest test, Instruction op, Place place) {
    boolean onEdge = place.position() == Role.EDGE;
    int directions =
        op instanceof Instruction.HasDirection direction
            ? test.directions() & direction.mask()
            : test.directions();
    LabelFilter labels = test.labels();
    Set<Instruction> guards = new LinkedHashSet<>(test.guards());
    Set<String> edgeMarks = new HashSet<>(test.edgeMarks());
    if (op instanceof Instruction.Labelled labelled && onEdge) {
      boolean same = labels.equals(LabelFilter.ANY) || labels.equals(labelled.labels());
      labels = same ? labelled.labels() : new LabelFilter.All(List.of(labels, labelled.labels()));
    } else if (op instanceof Instruction.Labelled) {
      guards.add(op);
    } else if (op instanceof Instruction.Annotate annotate) {
      (onEdge && !annotate.mark().equals(ObservedMarks.EMPTY_PATH) ? edgeMarks : nodeMarks)
          .add(annotate.mark());
    } else if (op instanceof Instruction.Check check) {
      // A transition's guards know its head, but not which way its edge is walked.
      tooRich |= onEdge && check.condition().looksAhead();
      conjuncts(check.condition()).forEach(conjunct -> guards.add(inRoles(conjunct, check, place)));
    }
    return new EdgeTest(directions, labels, List.copyOf(guards), edgeMarks);
  }

  private static Stream<Expr> conjuncts(Expr condition) {
    return condition instanceof Expr.And || condition instanceof Expr.Holds
        ? condition.operands().stream().flatMap(EdgeAutomatonBuilder::conjuncts)
        : Stream.of(condition);
  }

  private static Instruction inRoles(Expr conjunct, Instruction.Check check, Place place) {
    Set<String> variables = conjunct.variables();
    List<Instruction.Read> reads =
        check.reads().stream()
            .filter(read -> variables.contains(read.variable()))
            .map(
                read ->
                    new Instruction.Read(
                        read.variable(),
                        place.registers().getOrDefault(read.register(), Role.NOTHING).name(),
                        read.form()))
            .toList();
    return new Instruction.Check(conjunct, reads, check.anchored());
  }

  private static Place assigning(Place place, String register, Role role) {
    Map<String, Role> registers = new HashMap<>(place.registers());
    registers.put(register, role);
    return new Place(place.vertex(), place.position(), registers);
  }

  /**
   * The number of the state at a {@code TO_EDGE}, where this transition's roles become the next
   * one's.
   */
  private int state(Place place) {
    Map<String, Role> carried = new HashMap<>();
    live[place.vertex()].stream()
        .mapToObj(bit -> dominance.atBit(bit).register())
        .forEach(
            register -> {
              Role role = place.registers().getOrDefault(register, Role.NOTHING);
              tooRich |= role == Role.PREVIOUS || role == Role.TAIL;
              carried.put(
                  register,
                  role == Role.EDGE ? Role.PREVIOUS : role == Role.HEAD ? Role.TAIL : Role.NOTHING);
            });
    Place state = new Place(place.vertex(), Role.EDGE, carried);
    if (!states.contains(state)) {
      states.add(state);
      tooRich |= states.size() > MAX_STATES;
    }
    return states.indexOf(state);
  }
}
