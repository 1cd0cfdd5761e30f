package org.hashdl.lower.gql;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.hashdl.lower.gql.SlotScope.Slot;
import org.hashdl.plan.Aggregation;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.source.Location;
import org.hashdl.syntax.gql.ast.Expression;
import org.jspecify.annotations.Nullable;

/**
 * Lowers the grouping of one {@code RETURN}. From the expressions evaluated after grouping it
 * collects the aggregates, and the subexpressions that read ungrouped variables. Those must have
 * one value in each group, as they do when the grouping keys determine them.
 */
final class GroupingLowering implements PendingSteps {
  private final QueryContext context;
  private final Set<String> keys;

  /** What an aggregate's arguments see; a column does not hide a variable there. */
  private final SlotScope rows;

  private final Set<String> beforeGrouping;
  private final Set<String> lost;
  private final Map<String, Aggregation> results = new LinkedHashMap<>();

  GroupingLowering(
      QueryContext context, SlotScope before, Map<String, Slot> columns, Set<String> keys) {
    this.context = context;
    this.keys = keys;
    this.rows = before.with(columns).with(before.visible());
    this.beforeGrouping = before.slots();
    columns.values().forEach(column -> beforeGrouping.add(column.name()));
    this.lost = new HashSet<>(beforeGrouping);
    lost.removeAll(keys);
    lost.removeAll(before.afresh().slots());
  }

  static boolean aggregatesRows(Expression expression, QueryContext context) {
    return expression.flattened().stream().anyMatch(part -> isRowAggregate(part, context));
  }

  boolean isKey(@Nullable Slot slot) {
    return slot != null && keys.contains(slot.name());
  }

  /** An expression's value for a group, or null if its operands are to be lowered one by one. */
  @Nullable Expr replacement(Expression expression, SlotScope scope) {
    if (expression instanceof Expression.Aggregate aggregate
        && isRowAggregate(aggregate, context)) {
      return result(new ExpressionLowering(context, rows).aggregation(aggregate));
    }
    if (aggregatesRows(expression, context)) {
      return null;
    }
    ExpressionLowering plain = new ExpressionLowering(context, scope);
    Expr lowered = plain.lower(expression);
    Set<String> read = lowered.variables();
    if (Collections.disjoint(read, lost)) {
      return lowered;
    }
    Set<String> afterGrouping = scope.slots();
    afterGrouping.removeAll(beforeGrouping);
    Location location = plain.locationOf(expression);
    if (Collections.disjoint(read, afterGrouping)) {
      return shared(lowered, location);
    }
    if (!(lowered instanceof Expr.Exists
        || lowered instanceof Expr.Scalar
        || lowered instanceof Expr.Fold)) {
      return null;
    }
    for (String variable : read) {
      if (lost.contains(variable)) {
        lowered = new Expr.Let(variable, shared(new Expr.Variable(variable), location), lowered);
      }
    }
    return lowered;
  }

  @Override
  public List<Step> steps(LaterUses demand) {
    demand.countDuplicates(results.values().stream().anyMatch(Aggregation::countsDuplicates));
    return List.of(new TableStep.Group(List.copyOf(keys), results));
  }

  private Expr shared(Expr value, Location location) {
    return result(new Aggregation(Aggregation.Kind.SHARED, false, List.of(value), location));
  }

  private Expr result(Aggregation aggregation) {
    String name = context.fresh("·" + aggregation.kind().name().toLowerCase(Locale.ROOT));
    results.put(name, aggregation);
    return new Expr.Variable(name);
  }

  private static boolean isRowAggregate(Expression expression, QueryContext context) {
    return expression instanceof Expression.Aggregate aggregate
        && context.analysis().groupVariables(aggregate).isEmpty();
  }
}
