package org.hashdl.engine.path.automaton;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.path.automaton.EdgeAutomaton.Role;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A condition that compares an edge with the previous one, such as {@code a.ts < b.ts}. When a
 * node's edges are sorted by that property, the condition holds for a suffix of the list.
 *
 * @param bare whether it only compares one key of the two edges, so that sort keys decide it
 * @param needsNumbers whether the key is under arithmetic
 * @param suitsText whether the order of strings is the one that it goes by
 * @param slides whether it reads only that key of the previous edge, and moves along with it
 */
public record OrderConstraint(
    Order order,
    boolean bare,
    boolean strict,
    boolean needsNumbers,
    boolean suitsText,
    boolean slides) {
  /** Edges by a key. */
  public record Order(String key, boolean descending) {
    public @Nullable SortKeys keys(Graph graph) {
      return SortKeys.of(graph, key, descending);
    }
  }

  /** The bound that a guard is for a graph's values, or null. */
  public static @Nullable OrderConstraint of(Instruction guard, Graph graph) {
    OrderConstraint bound = of(guard);
    SortKeys keys = bound == null ? null : bound.order.keys(graph);
    return bound != null
            && keys != null
            && (keys.areNumbers() || !bound.needsNumbers)
            && (bound.suitsText || !keys.areText())
        ? bound
        : null;
  }

  /** The bound that a guard is if the values allow it, or null. */
  public static @Nullable OrderConstraint of(Instruction guard) {
    if (!(guard instanceof Instruction.Check check
            && check.condition() instanceof Expr.Compare compare)
        || !EdgeAutomaton.reads(guard, Role.PREVIOUS)
        || EdgeAutomaton.reads(guard, Role.HEAD)) {
      return null;
    }
    Dominance dominance = new Dominance(EdgeAutomaton.ROLES);
    BitSet bits = new BitSet();
    dominance.transfer(check, bits);
    int[] ofEdge = bitsOf(Role.EDGE, bits, dominance);
    int[] ofPrevious = bitsOf(Role.PREVIOUS, bits, dominance);
    Dominance.Operand operand = ofEdge.length == 1 ? dominance.atBit(ofEdge[0]) : null;
    if (operand == null || operand.key() == null) {
      return null;
    }
    List<Dominance.@Nullable Operand> sides =
        Arrays.asList(
            Dominance.propertyIn(compare.left(), check),
            Dominance.propertyIn(compare.right(), check));
    return new OrderConstraint(
        new Order(operand.key(), Dominance.prefersLow(ofEdge[0])),
        sides.contains(operand)
            && sides.contains(new Dominance.Operand(Role.PREVIOUS.name(), operand.key())),
        compare.operator() == Expr.Comparator.LESS || compare.operator() == Expr.Comparator.GREATER,
        dominance.isUnderArithmetic(operand),
        !dominance.meetsOtherColumns(operand),
        ofPrevious.length == 1
            && operand.key().equals(dominance.atBit(ofPrevious[0]).key())
            && Dominance.prefersLow(ofPrevious[0]) != Dominance.prefersLow(ofEdge[0]));
  }

  private static int[] bitsOf(Role role, BitSet bits, Dominance dominance) {
    return bits.stream()
        .filter(bit -> dominance.atBit(bit).register().equals(role.name()))
        .toArray();
  }
}
