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

/** Picks the cheapest matches between one pair of ends, by listing them all. */
final class CheapestSelector {
  private record Priced(BigDecimal total, long number, List<DeterminizedProduct.State> match) {}

  private static final Comparator<Priced> ORDER =
      Comparator.comparing(Priced::total).thenComparingLong(Priced::number);

  private final PathQuery query;
  private final MarkSets marks;
  private final Scope scope;
  private final int slot;
  private final Evaluator[] prices;

  CheapestSelector(PathQuery query, MarkSets marks, Scope outer) {
    this.query = query;
    this.marks = marks;
    scope = outer.nested();
    slot = scope.bind(Measure.ITEM);
    prices =
        ExpressionCompiler.compileAll(
            query.selector().costs().stream().map(PathQuery.Cost::value).toList(), scope);
  }

  /** The matches, cheapest first. Precondition: they are finitely many. */
  List<List<DeterminizedProduct.State>> select(DeterminizedProduct all, PathEnumerator enumerator) {
    PriorityQueue<Priced> best = new PriorityQueue<>(ORDER.reversed());
    long[] number = {0};
    enumerator.enumerate(
        all,
        0,
        query.maxEdges(),
        () -> {
          BigDecimal total = total(enumerator.match());
          if (total != null) {
            best.add(new Priced(total, number[0]++, List.copyOf(enumerator.match())));
          }
          if (best.size() > query.selector().count()) {
            best.remove();
          }
          return true;
        });
    return best.stream().sorted(ORDER).map(Priced::match).toList();
  }

  /** Null if it has an edge that cannot be taken. */
  private @Nullable BigDecimal total(List<DeterminizedProduct.State> match) {
    List<PathQuery.Cost> costs = query.selector().costs();
    BigDecimal total = BigDecimal.ZERO;
    for (DeterminizedProduct.State place : match) {
      int first = 0;
      while (first < costs.size() && marks.count(place.marks, costs.get(first).mark()) == 0) {
        first++;
      }
      if (first < costs.size()) {
        scope.frame().setElement(slot, scope.graph(), place.element);
        Value price = prices[first].evaluate();
        if (price == Value.NULL) {
          return null;
        }
        total = total.add(Costs.of(price, costs.get(first)));
      }
    }
    return total;
  }
}
