package org.hashdl.check.gql.rules;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.ExpressionBinder;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;

/**
 * {@code invalid-aggregate}: an aggregate where there are no rows to aggregate, or a value that a
 * group has several of.
 */
record InvalidAggregateCheck(QueryModel model) {
  void run() {
    Set<Expression> placed = Collections.newSetFromMap(new IdentityHashMap<>());
    for (QueryModel.ReturnSite site : model.returns) {
      Clause.Page page = site.clause().page();
      List<Expression> sortKeys =
          page == null ? List.of() : page.order().stream().map(Clause.SortKey::key).toList();
      int errors = model.diagnostics.size();
      for (Expression root :
          Stream.concat(site.columns().stream().map(Clause.Item::value), sortKeys.stream())
              .toList()) {
        placed.addAll(root.flattened());
        checkNesting(root, site);
      }
      if (model.diagnostics.size() == errors) {
        new InvalidAggregateGrouping(site, sortKeys, model).check();
      }
    }
    for (Expression expression : model.expressions) {
      if (!placed.contains(expression) && model.isRowAggregate(expression)) {
        model.report(
            Code.INVALID_AGGREGATE,
            expression.span(),
            "an aggregate over rows can only stand in `RETURN` and its `ORDER BY`",
            "compute it first, as in `RETURN k, count(*) AS n NEXT FILTER n > 1`");
      }
    }
  }

  private void checkNesting(Expression expression, QueryModel.ReturnSite site) {
    if (!(expression instanceof Expression.Aggregate outer)) {
      expression.operands().forEach(operand -> checkNesting(operand, site));
      return;
    }
    List<Expression> inside = outer.flattened().subList(1, outer.flattened().size());
    Optional<Expression> nested =
        inside.stream()
            .filter(part -> model.isRowAggregate(part) || readsAggregate(part, site))
            .findFirst();
    if (nested.isPresent()) {
      model.report(
          Code.INVALID_AGGREGATE,
          nested.get().span(),
          "an aggregate over rows cannot stand inside another aggregate",
          "return the inner one as a column, and aggregate that after `NEXT`");
    } else if (model.isRowAggregate(outer)) {
      inside.stream()
          .filter(part -> isBoundBetween(part, site.clause().span().start(), outer.span().start()))
          .findFirst()
          .ifPresent(
              local ->
                  model.report(
                      Code.INVALID_AGGREGATE,
                      local.span(),
                      model.code(local.span()) + " gets its value after the rows are aggregated",
                      "bind it with a `LET` clause before the `RETURN`"));
    }
  }

  /** Whether it is a sort key's reference to a column that holds an aggregate. */
  private boolean readsAggregate(Expression part, QueryModel.ReturnSite site) {
    Clause.Item column = InvalidAggregateGrouping.columnOf(part, site, model);
    return column != null && column.value().flattened().stream().anyMatch(model::isRowAggregate);
  }

  private boolean isBoundBetween(Expression part, int from, int to) {
    Binding binding = model.bindingOf(part);
    return binding != null
        && binding.binder().equals(ExpressionBinder.LET)
        && binding.name().span().start() > from
        && binding.name().span().start() < to;
  }
}
