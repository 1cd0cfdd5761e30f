package org.hashdl.lower.gql;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hashdl.lower.gql.SlotScope.Slot;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.TableStep;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.value.ValueType;

/** Lowers {@code RETURN}: projection, grouping, {@code DISTINCT} and paging, in that order. */
record ReturnLowering(
    Clause.Return clause, Pipeline pipeline, QueryContext context, SlotScope before) {

  /** A slot for each item, by its name. */
  static Map<String, Slot> hold(
      List<Clause.Item> items, ExpressionLowering expressions, Pipeline pipeline) {
    Map<String, Slot> slots = new LinkedHashMap<>();
    for (Clause.Item item : items) {
      String name = item.name().text();
      Expr value = expressions.lower(item.value());
      slots.put(name, pipeline.hold(name, value, expressions.isElement(item.value())));
    }
    return slots;
  }

  void lower() {
    List<Clause.Item> items = context.analysis().columns(clause);
    List<Clause.Item> plain = items.stream().filter(item -> !aggregates(item.value())).toList();
    Map<String, Slot> held = hold(plain, pipeline.expressions(), pipeline);
    Clause.Page page = clause.page();
    GroupingLowering grouping =
        clause.groupBy() != null
                || plain.size() < items.size()
                || (page != null && page.order().stream().anyMatch(key -> aggregates(key.key())))
            ? group(held)
            : null;
    Map<String, Slot> columns = grouping == null ? held : groupedColumns(items, held, grouping);
    pipeline.produce(columns);
    ExpressionLowering sortKeys = new ExpressionLowering(context, before.with(columns), grouping);
    PageLowering paging = page == null ? null : PageLowering.of(page, sortKeys, pipeline.scope());
    if (clause.distinct()) {
      if (paging != null && !pipeline.scope().slots().containsAll(paging.sortVariables())) {
        // A key reads what DISTINCT drops, so each row takes the place of its first duplicate.
        pipeline.add(paging.onlySort());
        paging = paging.withoutSort();
      }
      pipeline.add(distinct(columns, pipeline.scope()));
    }
    if (paging != null) {
      pipeline.add(paging);
    }
  }

  private boolean aggregates(Expression expression) {
    return GroupingLowering.aggregatesRows(expression, context);
  }

  private GroupingLowering group(Map<String, Slot> held) {
    SlotScope rows = before.with(held);
    Set<String> keys = new LinkedHashSet<>();
    List<Expression> groupBy = clause.groupBy();
    if (groupBy == null) {
      held.values().forEach(slot -> keys.add(slot.name()));
    } else {
      ExpressionLowering expressions = new ExpressionLowering(context, rows);
      for (Expression key : groupBy) {
        Expr value = expressions.lower(key);
        keys.add(
            value instanceof Expr.Variable variable
                ? variable.name()
                : pipeline.hold("·key", value, false).name());
      }
    }
    GroupingLowering grouping = new GroupingLowering(context, before, held, keys);
    pipeline.add(grouping);
    return grouping;
  }

  private Map<String, Slot> groupedColumns(
      List<Clause.Item> items, Map<String, Slot> held, GroupingLowering grouping) {
    List<Clause.Item> others =
        items.stream().filter(item -> !grouping.isKey(held.get(item.name().text()))).toList();
    Map<String, Slot> computed =
        hold(others, new ExpressionLowering(context, before, grouping), pipeline);
    Map<String, Slot> columns = new LinkedHashMap<>();
    for (Clause.Item item : items) {
      String name = item.name().text();
      columns.put(name, Objects.requireNonNull(computed.getOrDefault(name, held.get(name))));
    }
    return columns;
  }

  /** Whether the types of its columns make equal rows the same. */
  static boolean hasOneForm(Clause.Return clause, QueryContext context) {
    return context.tuning().uses(Optimization.SINGLE_FORM)
        && context.analysis().columns(clause).stream()
            .map(context.analysis()::typeOf)
            .allMatch(
                type ->
                    ValueType.haveOneForm(
                        type.is(ValueType.ARRAY) ? type.items().types() : type.types()));
  }

  private PendingSteps distinct(Map<String, Slot> columns, SlotScope scope) {
    boolean single = hasOneForm(clause, context);
    return demand -> {
      Set<String> variables = new LinkedHashSet<>();
      columns.values().forEach(slot -> variables.add(slot.name()));
      variables.addAll(demand.readOf(scope.slots()));
      demand.countDuplicates(false);
      return List.of(
          new TableStep.Distinct(
              List.copyOf(variables), single ? TableStep.Forms.SINGLE : TableStep.Forms.PLAINEST));
    };
  }
}
