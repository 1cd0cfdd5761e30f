package org.hashdl.engine.path;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;

/**
 * An automaton as moves of one edge each, for those that remember nothing but the last edge and the
 * node that they are at. Most do, and a search can then loop over an adjacency list and not
 * interpret.
 *
 * @param fromNode how a path can begin at a node; such a leg takes no edge
 * @param fromEdge how a path can begin on an edge
 * @param byJunction the legs that leave each junction
 * @param nodeMarks the marks that are put on nodes or on the empty path
 */
record Legs(
    List<Leg> fromNode, List<Leg> fromEdge, List<List<Leg>> byJunction, Set<String> nodeMarks) {

  /** What a register can hold during a leg. Each role is a register of the leg's guards. */
  enum Role {
    PREVIOUS,
    TAIL,
    EDGE,
    HEAD,
    NOTHING
  }

  /**
   * The edges that may be taken, and what is put on them.
   *
   * @param guards checks, and labels of the head, in the order that the pattern has them
   */
  record Way(int headings, LabelFilter labels, List<Op> guards, Set<String> edgeMarks) {}

  /** Where a leg ends: the junctions at its head, and whether the path may end there or before. */
  record Stop(SortedSet<Integer> junctions, boolean acceptsHead, boolean acceptsEdge) {
    Stop and(Stop other) {
      SortedSet<Integer> both = new TreeSet<>(junctions);
      both.addAll(other.junctions);
      return new Stop(both, acceptsHead || other.acceptsHead, acceptsEdge || other.acceptsEdge);
    }
  }

  /** One move. */
  record Leg(Way way, Stop stop) {}

  /** One register for each role. */
  static final Registers ROLES = roleRegisters();

  private static Registers roleRegisters() {
    Automaton stores = new Automaton(false);
    for (Role role : Role.values()) {
      boolean isEdge = role == Role.PREVIOUS || role == Role.EDGE;
      stores.add(new Op.Store(role.name(), isEdge ? ElementKind.EDGE : ElementKind.NODE));
    }
    return new Registers(stores, Observed.NOTHING);
  }

  static boolean reads(Op guard, Role role) {
    return guard instanceof Op.Check check
        && check.reads().stream().anyMatch(read -> read.register().equals(role.name()));
  }

  /** The legs that leave a stop. */
  List<Leg> after(Stop stop) {
    return stop.junctions().stream()
        .flatMap(junction -> byJunction.get(junction).stream())
        .toList();
  }

  /**
   * Whether every cycle of legs makes one property strictly rise, or fall, so that walks are
   * finite.
   */
  boolean alwaysProgress(Graph graph) {
    Set<Bound.Order> orders = new HashSet<>();
    for (int junction = 0; junction < byJunction.size(); junction++) {
      for (Leg leg : byJunction.get(junction)) {
        if (leadsTo(leg, junction)) {
          Optional<Bound> strict =
              leg.way().guards().stream()
                  .map(guard -> Bound.of(guard, graph))
                  .filter(bound -> bound != null && bound.bare() && bound.strict())
                  .findFirst();
          if (strict.isEmpty()) {
            return false;
          }
          orders.add(strict.get().order());
        }
      }
    }
    return orders.size() <= 1;
  }

  private boolean leadsTo(Leg leg, int junction) {
    Set<Integer> seen = new HashSet<>();
    Deque<Integer> waiting = new ArrayDeque<>(leg.stop().junctions());
    while (!waiting.isEmpty()) {
      int next = waiting.pop();
      if (seen.add(next)) {
        byJunction.get(next).forEach(other -> waiting.addAll(other.stop().junctions()));
      }
    }
    return seen.contains(junction);
  }
}
