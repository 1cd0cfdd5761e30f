package org.hashdl.lower.gql;

import java.util.List;
import java.util.Set;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** {@code ORDER BY}, {@code OFFSET} and {@code LIMIT} over a table with these variables. */
record PageLowering(
    List<TableStep.SortKey> order,
    TableStep.@Nullable Count offset,
    TableStep.@Nullable Count limit,
    SlotScope scope)
    implements PendingSteps {
  private static final Expr ONE = new Expr.Constant(Value.of(1));

  static PageLowering of(Clause.Page page, ExpressionLowering expressions, SlotScope scope) {
    return new PageLowering(
        page.order().stream()
            .map(
                key ->
                    new TableStep.SortKey(
                        expressions.lower(key.key()), key.descending(), key.nullsFirst()))
            .toList(),
        count(page.offset(), expressions),
        count(page.limit(), expressions),
        scope);
  }

  Set<String> sortVariables() {
    return Expr.variablesOf(order.stream().map(TableStep.SortKey::key).toList());
  }

  PageLowering onlySort() {
    return new PageLowering(order, null, null, scope);
  }

  PageLowering withoutSort() {
    return new PageLowering(List.of(), offset, limit, scope);
  }

  @Override
  public List<Step> steps(LaterUses demand) {
    if (order.isEmpty() && offset == null && limit == null) {
      return List.of();
    }
    if (offset != null || limit != null) {
      boolean firstRowOnly = offset == null && limit != null && limit.value().equals(ONE);
      demand.countDuplicates(!firstRowOnly);
    }
    List<String> carried = order.isEmpty() ? List.of() : demand.readOf(scope.slots());
    return List.of(new TableStep.Page(order, offset, limit, carried));
  }

  private static TableStep.@Nullable Count count(
      @Nullable Expression count, ExpressionLowering expressions) {
    return count == null
        ? null
        : new TableStep.Count(expressions.lower(count), expressions.locationOf(count));
  }
}
