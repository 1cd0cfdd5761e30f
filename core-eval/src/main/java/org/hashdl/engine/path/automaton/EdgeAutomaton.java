package org.hashdl.engine.path.automaton;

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
 * An automaton whose transitions each take one edge. It exists only for patterns that remember
 * nothing but the last edge and the current node. Most do, and a search can then loop over
 * adjacency lists and interpret nothing.
 *
 * @param fromNode how a path can begin at a node; such a transition takes no edge
 * @param fromEdge how a path can begin on an edge
 * @param byState the transitions that leave each state
 * @param nodeMarks the marks that are put on nodes or on the empty path
 */
public record EdgeAutomaton(
    List<Transition> fromNode,
    List<Transition> fromEdge,
    List<List<Transition>> byState,
    Set<String> nodeMarks) {

  /**
   * What a register can hold during a transition. Each role is a register of the transition's
   * guards.
   */
  public enum Role {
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
  public record EdgeTest(
      int directions, LabelFilter labels, List<Instruction> guards, Set<String> edgeMarks) {}

  /**
   * Where a transition ends: the states at its head, and whether the path may end there or before.
   */
  public record Target(SortedSet<Integer> states, boolean acceptsHead, boolean acceptsEdge) {
    Target and(Target other) {
      SortedSet<Integer> both = new TreeSet<>(states);
      both.addAll(other.states);
      return new Target(both, acceptsHead || other.acceptsHead, acceptsEdge || other.acceptsEdge);
    }
  }

  /** One edge, and where it leads. */
  public record Transition(EdgeTest test, Target target) {}

  /** One register for each role. */
  public static final Registers ROLES = roleRegisters();

  private static Registers roleRegisters() {
    Automaton stores = new Automaton(false);
    for (Role role : Role.values()) {
      boolean isEdge = role == Role.PREVIOUS || role == Role.EDGE;
      stores.add(new Instruction.Store(role.name(), isEdge ? ElementKind.EDGE : ElementKind.NODE));
    }
    return new Registers(stores, ObservedMarks.NOTHING);
  }

  public static boolean reads(Instruction guard, Role role) {
    return guard instanceof Instruction.Check check
        && check.reads().stream().anyMatch(read -> read.register().equals(role.name()));
  }

  /** The transitions that leave a target. */
  public List<Transition> after(Target target) {
    return target.states().stream().flatMap(state -> byState.get(state).stream()).toList();
  }

  /**
   * Whether every cycle of transitions makes one property strictly rise, or fall, so that walks are
   * finite.
   */
  public boolean alwaysProgress(Graph graph) {
    Set<OrderConstraint.Order> orders = new HashSet<>();
    for (int state = 0; state < byState.size(); state++) {
      for (Transition transition : byState.get(state)) {
        if (leadsTo(transition, state)) {
          Optional<OrderConstraint> strict =
              transition.test().guards().stream()
                  .map(guard -> OrderConstraint.of(guard, graph))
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

  private boolean leadsTo(Transition transition, int state) {
    Set<Integer> seen = new HashSet<>();
    Deque<Integer> waiting = new ArrayDeque<>(transition.target().states());
    while (!waiting.isEmpty()) {
      int next = waiting.pop();
      if (seen.add(next)) {
        byState.get(next).forEach(other -> waiting.addAll(other.target().states()));
      }
    }
    return seen.contains(state);
  }
}
