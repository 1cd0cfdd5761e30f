package org.hashdl.engine.path;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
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
 * @param needsNumbers whether the key is under arithmetic
 * @param suitsText whether the order of strings is the one that it goes by
 * @param slides whether it reads only that key of the previous edge, and moves along with it
 */
record Bound(
    Order order,
    boolean bare,
    boolean strict,
    boolean needsNumbers,
    boolean suitsText,
    boolean slides) {
  /** Edges by a key. */
  record Order(String key, boolean descending) {
    @Nullable SortKeys keys(Graph graph) {
      return SortKeys.of(graph, key, descending);
    }
  }

  /** The bound that a guard is for a graph's values, or null. */
  static @Nullable Bound of(Op guard, Graph graph) {
    Bound bound = of(guard);
    SortKeys keys = bound == null ? null : bound.order.keys(graph);
    return bound != null
            && keys != null
            && (keys.areNumbers() || !bound.needsNumbers)
            && (bound.suitsText || !keys.areText())
        ? bound
        : null;
  }

  /** The bound that a guard is if the values allow it, or null. */
  static @Nullable Bound of(Op guard) {
    if (!(guard instanceof Op.Check check && check.condition() instanceof Expr.Compare compare)
        || !Legs.reads(guard, Role.PREVIOUS)
        || Legs.reads(guard, Role.HEAD)) {
      return null;
    }
    Facets facets = new Facets(Legs.ROLES);
    BitSet bits = new BitSet();
    facets.transfer(check, bits);
    int[] ofEdge = bitsOf(Role.EDGE, bits, facets);
    int[] ofPrevious = bitsOf(Role.PREVIOUS, bits, facets);
    Facets.Facet facet = ofEdge.length == 1 ? facets.atBit(ofEdge[0]) : null;
    if (facet == null || facet.key() == null) {
      return null;
    }
    List<Facets.@Nullable Facet> sides =
        Arrays.asList(
            Facets.propertyIn(compare.left(), check), Facets.propertyIn(compare.right(), check));
    return new Bound(
        new Order(facet.key(), Facets.prefersLow(ofEdge[0])),
        sides.contains(facet)
            && sides.contains(new Facets.Facet(Role.PREVIOUS.name(), facet.key())),
        compare.operator() == Expr.Comparator.LESS || compare.operator() == Expr.Comparator.GREATER,
        facets.isUnderArithmetic(facet),
        !facets.meetsOtherColumns(facet),
        ofPrevious.length == 1
            && facet.key().equals(facets.atBit(ofPrevious[0]).key())
            && Facets.prefersLow(ofPrevious[0]) != Facets.prefersLow(ofEdge[0]));
  }

  private static int[] bitsOf(Role role, BitSet bits, Facets facets) {
    return bits.stream().filter(bit -> facets.atBit(bit).register().equals(role.name())).toArray();
  }
}
