package org.hashdl.engine.path;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import org.hashdl.engine.Scope;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.path.Legs.Role;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.jspecify.annotations.Nullable;

/** Compiles the guards of legs. They read the elements that are set here, and take the head. */
final class Guards {
  private static final Registers ROLES = Legs.ROLES;

  private static final int PREVIOUS = ROLES.number(Role.PREVIOUS.name());
  private static final int TAIL = ROLES.number(Role.TAIL.name());
  private static final int EDGE = ROLES.number(Role.EDGE.name());
  private static final int HEAD = ROLES.number(Role.HEAD.name());

  /** The sort keys of the two edges, which spare a numeric guard the look into the column. */
  long previousKey;

  long edgeKey;

  private final Graph graph;
  private final int[] content = new int[Role.values().length];
  private final Conditions conditions;

  Guards(Scope scope, boolean reversed) {
    graph = scope.graph();
    Arrays.fill(content, Registers.EMPTY);
    conditions = new Conditions(scope, ROLES, content, new Chains(graph), reversed);
  }

  void leave(int previous, int tail) {
    content[PREVIOUS] = previous;
    content[TAIL] = tail;
  }

  /** Whether the leg can be taken along an edge. */
  boolean pass(IntPredicate[] guards, int edge, int head) {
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
  IntPredicate[] compile(List<Op> guards, Bound.@Nullable Order order) {
    SortKeys keys = order == null ? null : order.keys(graph);
    Map<Facets.Facet, DoubleSupplier> atHand =
        order == null || keys == null || !keys.areNumbers()
            ? Map.of()
            : Map.of(
                new Facets.Facet(Role.PREVIOUS.name(), order.key()), () -> keys.number(previousKey),
                new Facets.Facet(Role.EDGE.name(), order.key()), () -> keys.number(edgeKey));
    return guards.stream()
        .map(
            guard ->
                guard instanceof Op.Labelled labelled
                    ? graph.having(labelled.labels())
                    : conditions.compile((Op.Check) guard, atHand))
        .toArray(IntPredicate[]::new);
  }

  /** Whether a guard can fail at all; a label that every node has cannot. */
  boolean matters(Op guard) {
    return !(guard instanceof Op.Labelled labelled)
        || !Schema.of(graph)
            .matching(ElementKind.NODE, new LabelFilter.Not(labelled.labels()))
            .isEmpty();
  }
}
