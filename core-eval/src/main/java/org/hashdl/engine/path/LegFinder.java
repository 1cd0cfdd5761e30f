package org.hashdl.engine.path;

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
import org.hashdl.engine.path.Legs.Role;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Runs an automaton symbolically, from each node that it can leave to the next, to find its legs.
 */
final class LegFinder {
  private static final int MAX_JUNCTIONS = 32;
  private static final int MAX_STEPS = 4000;
  private static final int ALL_HEADINGS =
      Positions.FORWARD | Positions.BACKWARD | Positions.UNDIRECTED;
  static final Legs.Way OPEN = new Legs.Way(ALL_HEADINGS, LabelFilter.ANY, List.of(), Set.of());

  /** A vertex, the position's role there, and that of each register which is not empty. */
  private record Place(int vertex, Role position, Map<String, Role> registers) {}

  private final Automaton automaton;
  private final Facets facets;
  private final BitSet[] live;
  private final List<Place> junctions = new ArrayList<>();
  private final Set<Place> onRoute = new HashSet<>();
  private final Set<String> nodeMarks = new HashSet<>();
  private int steps;
  private boolean tooRich;

  private LegFinder(Automaton automaton) {
    this.automaton = automaton;
    facets = new Facets(new Registers(automaton, Observed.NOTHING));
    live = automaton.flowBackward(facets::transfer);
  }

  /** The legs, or null if the automaton remembers more than they can, or is too large. */
  static @Nullable Legs of(Automaton automaton) {
    boolean simple =
        automaton.size() < MAX_STEPS
            && automaton.ops().stream()
                .noneMatch(
                    op ->
                        op instanceof Op.Capture
                            || op instanceof Op.Append
                            || op instanceof Op.Extend);
    return simple ? new LegFinder(automaton).find() : null;
  }

  private @Nullable Legs find() {
    List<Legs.Leg> fromNode = legsAfter(new Place(Automaton.START, Role.HEAD, Map.of()));
    List<Legs.Leg> fromEdge = legsAfter(new Place(Automaton.START, Role.EDGE, Map.of()));
    List<List<Legs.Leg>> byJunction = new ArrayList<>();
    while (byJunction.size() < junctions.size() && !tooRich) {
      byJunction.add(legsAfter(junctions.get(byJunction.size())));
    }
    return tooRich ? null : new Legs(fromNode, fromEdge, byJunction, nodeMarks);
  }

  private List<Legs.Leg> legsAfter(Place place) {
    Map<Legs.Way, Legs.Stop> found = new LinkedHashMap<>();
    goOn(place, OPEN, found);
    return found.entrySet().stream()
        .map(entry -> new Legs.Leg(entry.getKey(), entry.getValue()))
        .toList();
  }

  private void goOn(Place place, Legs.Way way, Map<Legs.Way, Legs.Stop> found) {
    for (int next : automaton.successors(place.vertex())) {
      Place entered = new Place(next, place.position(), place.registers());
      tooRich |= ++steps > MAX_STEPS;
      // Coming round to the same place can only have added guards.
      if (!tooRich && onRoute.add(entered)) {
        run(entered, way, found);
        onRoute.remove(entered);
      }
    }
  }

  private void run(Place place, Legs.Way way, Map<Legs.Way, Legs.Stop> found) {
    Op op = automaton.op(place.vertex());
    boolean onEdge = place.position() == Role.EDGE;
    if (op == Op.Plain.ACCEPT) {
      found.merge(way, new Legs.Stop(new TreeSet<>(), !onEdge, onEdge), Legs.Stop::and);
    } else if (op == Op.Plain.TO_EDGE) {
      found.merge(
          way, new Legs.Stop(new TreeSet<>(Set.of(junction(place))), false, false), Legs.Stop::and);
    } else if (op == Op.Plain.TO_NODE) {
      goOn(new Place(place.vertex(), Role.HEAD, place.registers()), way, found);
    } else if (op instanceof Op.Store store) {
      goOn(assigning(place, store.register(), place.position()), way, found);
    } else if (op instanceof Op.Clear clear) {
      goOn(assigning(place, clear.register(), Role.NOTHING), way, found);
    } else if (!(op instanceof Op.IsKind is) || onEdge == (is.kind() == ElementKind.EDGE)) {
      Legs.Way narrowed = narrowed(way, op, place);
      if (narrowed.headings() != 0) {
        goOn(place, narrowed, found);
      }
    }
  }

  private Legs.Way narrowed(Legs.Way way, Op op, Place place) {
    boolean onEdge = place.position() == Role.EDGE;
    int headings =
        op instanceof Op.Heading heading ? way.headings() & heading.mask() : way.headings();
    LabelFilter labels = way.labels();
    Set<Op> guards = new LinkedHashSet<>(way.guards());
    Set<String> edgeMarks = new HashSet<>(way.edgeMarks());
    if (op instanceof Op.Labelled labelled && onEdge) {
      boolean same = labels.equals(LabelFilter.ANY) || labels.equals(labelled.labels());
      labels = same ? labelled.labels() : new LabelFilter.All(List.of(labels, labelled.labels()));
    } else if (op instanceof Op.Labelled) {
      guards.add(op);
    } else if (op instanceof Op.Annotate annotate) {
      (onEdge && !annotate.mark().equals(Observed.EMPTY_PATH) ? edgeMarks : nodeMarks)
          .add(annotate.mark());
    } else if (op instanceof Op.Check check) {
      // A leg's guards know its head, but not which way its edge is walked.
      tooRich |= onEdge && check.condition().looksAhead();
      conjuncts(check.condition()).forEach(conjunct -> guards.add(inRoles(conjunct, check, place)));
    }
    return new Legs.Way(headings, labels, List.copyOf(guards), edgeMarks);
  }

  private static Stream<Expr> conjuncts(Expr condition) {
    return condition instanceof Expr.And || condition instanceof Expr.Holds
        ? condition.operands().stream().flatMap(LegFinder::conjuncts)
        : Stream.of(condition);
  }

  private static Op inRoles(Expr conjunct, Op.Check check, Place place) {
    Set<String> variables = conjunct.variables();
    List<Op.Read> reads =
        check.reads().stream()
            .filter(read -> variables.contains(read.variable()))
            .map(
                read ->
                    new Op.Read(
                        read.variable(),
                        place.registers().getOrDefault(read.register(), Role.NOTHING).name(),
                        read.form()))
            .toList();
    return new Op.Check(conjunct, reads, check.anchored());
  }

  private static Place assigning(Place place, String register, Role role) {
    Map<String, Role> registers = new HashMap<>(place.registers());
    registers.put(register, role);
    return new Place(place.vertex(), place.position(), registers);
  }

  /**
   * The number of the junction at a {@code TO_EDGE}, where this leg's roles become the next one's.
   */
  private int junction(Place place) {
    Map<String, Role> carried = new HashMap<>();
    live[place.vertex()].stream()
        .mapToObj(bit -> facets.atBit(bit).register())
        .forEach(
            register -> {
              Role role = place.registers().getOrDefault(register, Role.NOTHING);
              tooRich |= role == Role.PREVIOUS || role == Role.TAIL;
              carried.put(
                  register,
                  role == Role.EDGE ? Role.PREVIOUS : role == Role.HEAD ? Role.TAIL : Role.NOTHING);
            });
    Place junction = new Place(place.vertex(), Role.EDGE, carried);
    if (!junctions.contains(junction)) {
      junctions.add(junction);
      tooRich |= junctions.size() > MAX_JUNCTIONS;
    }
    return junctions.indexOf(junction);
  }
}
