package org.hashdl.optimizer.rewrite;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.plan.Expr;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;

/**
 * Computes the values that a sort under a limit does not read after it, for the rows that are kept.
 * Precondition: computing them cannot fail, and no graph is selected in between.
 */
public final class LateMaterialization {
  private LateMaterialization() {}

  public static List<Step> apply(List<Step> steps) {
    List<Step> result = new ArrayList<>();
    for (Step step : steps) {
      if (step instanceof TableStep.Page page && page.limit() != null && !page.order().isEmpty()) {
        delay(page, result);
      } else {
        result.add(step);
      }
    }
    return result;
  }

  private static void delay(TableStep.Page page, List<Step> before) {
    Set<String> needed =
        Expr.variablesOf(page.order().stream().map(TableStep.SortKey::key).toList());
    Set<String> carried = new LinkedHashSet<>(page.carried());
    Deque<Step> later = new ArrayDeque<>();
    for (int i = before.size() - 1; i >= 0 && before.get(i) instanceof RowStep.Bind bind; i--) {
      if (needed.contains(bind.variable()) || bind.required() || bind.value().mayFail()) {
        needed.addAll(bind.reads());
      } else {
        later.addFirst(before.remove(i));
        carried.remove(bind.variable());
        carried.addAll(bind.reads());
      }
    }
    before.add(new TableStep.Page(page.order(), page.offset(), page.limit(), List.copyOf(carried)));
    before.addAll(later);
  }
}
