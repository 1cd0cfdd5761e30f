package org.hashdl.engine.path.enumerate;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.function.Costs;
import org.hashdl.engine.path.interpret.MarkSets;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.Measure;
import org.hashdl.plan.PathQuery;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * What the places of a {@link TrimmedProduct} cost, and the least that is left to pay after each.
 */
final class PlaceCosts {
  /** An amount, with the total of {@link Costs#tieBreak}. */
  record Total(BigDecimal amount, long tieBreak) implements Comparable<Total> {
    static final Total ZERO = new Total(BigDecimal.ZERO, 0);

    Total plus(Total other) {
      return new Total(amount.add(other.amount), Costs.addTieBreaks(tieBreak, other.tieBreak));
    }

    @Override
    public int compareTo(Total other) {
      int order = amount.compareTo(other.amount);
      return order != 0 ? order : Long.compare(tieBreak, other.tieBreak);
    }
  }

  private record Reached(int vertex, Total left) {}

  private final List<PathQuery.Cost> costs;
  private final MarkSets marks;
  private final Scope scope;
  private final int slot;
  private final Evaluator[] prices;

  PlaceCosts(List<PathQuery.Cost> costs, MarkSets marks, Scope outer) {
    this.costs = costs;
    this.marks = marks;
    scope = outer.nested();
    slot = scope.bind(Measure.ITEM);
    prices =
        ExpressionCompiler.compileAll(costs.stream().map(PathQuery.Cost::value).toList(), scope);
  }

  /** Null for an edge that cannot be taken. */
  @Nullable Total of(int element, int markSet) {
    if (element < scope.graph().nodeCount()) {
      return Total.ZERO;
    }
    for (int i = 0; i < prices.length; i++) {
      if (marks.count(markSet, costs.get(i).mark()) > 0) {
        scope.frame().setElement(slot, scope.graph(), element);
        Value price = prices[i].evaluate();
        return price == Value.NULL
            ? null
            : new Total(Costs.of(price, costs.get(i)), Costs.tieBreak(element));
      }
    }
    return new Total(BigDecimal.ZERO, Costs.tieBreak(element));
  }

  /**
   * By Dijkstra's algorithm from the end; null for a vertex from which no way there can be taken.
   */
  @Nullable Total[] leftAfter(TrimmedProduct trimmed) {
    @Nullable Total[] left = new Total[trimmed.size()];
    PriorityQueue<Reached> queue = new PriorityQueue<>(Comparator.comparing(Reached::left));
    queue.add(new Reached(TrimmedProduct.LAST, Total.ZERO));
    left[TrimmedProduct.LAST] = Total.ZERO;
    // The queue has a vertex once, with its own cost added, so its first successor to come is the
    // best.
    while (!queue.isEmpty()) {
      scope.run().tick();
      Reached next = queue.remove();
      for (int arc = trimmed.backward.start(next.vertex);
          arc < trimmed.backward.end(next.vertex);
          arc++) {
        int before = trimmed.backward.head(arc);
        if (left[before] == null) {
          left[before] = next.left;
          Total own = of(trimmed.element(before), trimmed.marks(before));
          if (own != null) {
            queue.add(new Reached(before, next.left.plus(own)));
          }
        }
      }
    }
    return left;
  }
}
