package org.hashdl.engine.path;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.path.Legs.Role;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A guard that sets an edge against the previous one, and that holds from some point on when a
 * node's edges are sorted in the right order.
 *
 * @param bare whether it only compares one key of the two edges, so that sort keys decide it
 */
record Bound(Order order, boolean bare, boolean strict) {
  /** Edges by a key. */
  record Order(String key, boolean descending) {
    @Nullable SortKeys keys(Graph graph) {
      return SortKeys.of(graph, key, descending);
    }
  }

  /** The bound that a guard is, or null. */
  static @Nullable Bound of(Op guard, Graph graph) {
    if (!(guard instanceof Op.Check check && check.condition() instanceof Expr.Compare compare)
        || !Legs.reads(guard, Role.PREVIOUS)
        || Legs.reads(guard, Role.HEAD)) {
      return null;
    }
    Facets facets = new Facets(Guards.roleRegisters());
    BitSet bits = new BitSet();
    facets.transfer(check, bits);
    int[] ofEdge =
        bits.stream()
            .filter(bit -> facets.atBit(bit).register().equals(Role.EDGE.name()))
            .toArray();
    Facets.Facet facet = ofEdge.length == 1 ? facets.atBit(ofEdge[0]) : null;
    if (facet == null || facet.key() == null) {
      return null;
    }
    Order order = new Order(facet.key(), Facets.prefersLow(ofEdge[0]));
    SortKeys keys = order.keys(graph);
    if (keys == null || !facets.isMonotoneIn(facet, keys.areNumbers(), keys.areText())) {
      return null;
    }
    Set<Facets.@Nullable Facet> sides =
        new HashSet<>(
            Arrays.asList(
                Facets.propertyIn(compare.left(), check),
                Facets.propertyIn(compare.right(), check)));
    boolean bare = sides.equals(Set.of(facet, new Facets.Facet(Role.PREVIOUS.name(), facet.key())));
    return new Bound(
        order,
        bare,
        compare.operator() == Expr.Comparator.LESS
            || compare.operator() == Expr.Comparator.GREATER);
  }
}
