package org.hashdl.engine.path.reach;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.path.automaton.Dominance.Operand;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.automaton.EdgeAutomaton.Role;
import org.hashdl.engine.path.automaton.Instruction;
import org.hashdl.engine.path.automaton.OrderConstraint;
import org.hashdl.engine.path.automaton.Registers;
import org.hashdl.engine.path.interpret.ConditionCompiler;
import org.hashdl.engine.path.interpret.InternedLists;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Compiles and evaluates the guards (conditions) of an {@link EdgeAutomaton}'s transitions. A guard
 * is given the node that the edge leads to, and reads the edge, the node that it leaves and the
 * previous edge from this object.
 */
public final class Guards {
  private static final Registers ROLES = EdgeAutomaton.ROLES;

  private static final int PREVIOUS = ROLES.number(Role.PREVIOUS.name());
  private static final int TAIL = ROLES.number(Role.TAIL.name());
  private static final int EDGE = ROLES.number(Role.EDGE.name());
  private static final int HEAD = ROLES.number(Role.HEAD.name());

  /** The sort keys of the two edges, which spare a numeric guard the look into the column. */
  long previousKey;

  long edgeKey;

  private final Graph graph;
  private final int[] content = new int[Role.values().length];
  private final ConditionCompiler conditions;

  public Guards(Scope scope, boolean reversed) {
    graph = scope.graph();
    Arrays.fill(content, Registers.EMPTY);
    conditions = new ConditionCompiler(scope, ROLES, content, new InternedLists(graph), reversed);
  }

  public void leave(int previous, int tail) {
    content[PREVIOUS] = previous;
    content[TAIL] = tail;
  }

  /** Whether the transition can be taken along an edge. */
  public boolean pass(IntPredicate[] guards, int edge, int head) {
    content[EDGE] = edge;
    content[HEAD] = head;
    for (IntPredicate guard : guards) {
      if (!guard.test(head)) {
        return false;
      }
    }
    return true;
  }

  /** With an order, the caller keeps {@link #previousKey} and {@link #edgeKey} set. */
  public IntPredicate[] compile(List<Instruction> guards, OrderConstraint.@Nullable Order order) {
    SortKeys keys = order == null ? null : order.keys(graph);
    Map<Operand, DoubleSupplier> atHand =
        order == null || keys == null || !keys.areNumbers()
            ? Map.of()
            : Map.of(
                new Operand(Role.PREVIOUS.name(), order.key()), () -> keys.number(previousKey),
                new Operand(Role.EDGE.name(), order.key()), () -> keys.number(edgeKey));
    return guards.stream()
        .map(
            guard ->
                guard instanceof Instruction.Labelled labelled
                    ? graph.having(labelled.labels())
                    : conditions.compile((Instruction.Check) guard, atHand))
        .toArray(IntPredicate[]::new);
  }

  /** Whether a guard can fail at all; a label that every node has cannot. */
  public boolean matters(Instruction guard) {
    return !(guard instanceof Instruction.Labelled labelled)
        || !Schema.of(graph)
            .matching(ElementKind.NODE, new LabelFilter.Not(labelled.labels()))
            .isEmpty();
  }
}
