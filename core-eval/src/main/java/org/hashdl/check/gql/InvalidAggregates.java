package org.hashdl.check.gql;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Code;
import org.hashdl.syntax.gql.Clause;
import org.hashdl.syntax.gql.Expression;

/**
 * {@code invalid-aggregate}: an aggregate where there are no rows to aggregate, or a value that a
 * group has several of.
 */
final class InvalidAggregates {
  private InvalidAggregates() {}

  static void check(Facts facts) {
    Set<Expression> placed = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Facts.ReturnSite site : facts.returns) {
      Clause.Page page = site.clause().page();
      List<Expression> sortKeys =
          page == null ? List.of() : page.order().stream().map(Clause.SortKey::key).toList();
      int errors = facts.diagnostics.size();
      for (Expression root :
          Stream.concat(site.columns().stream().map(Clause.Item::value), sortKeys.stream())
              .toList()) {
        placed.addAll(root.flattened());
        checkNesting(root, site, facts);
      }
      if (facts.diagnostics.size() == errors) {
        new Grouping(site, sortKeys, facts).check();
      }
    }
    for (Expression expression : facts.expressions) {
      if (!placed.contains(expression) && facts.isRowAggregate(expression)) {
        facts.report(
            facts
                .at(
                    Code.INVALID_AGGREGATE,
                    expression.span(),
                    "an aggregate over rows can only stand in `RETURN` and its `ORDER BY`")
                .withHelp("compute it first, as in `RETURN k, count(*) AS n NEXT FILTER n > 1`"));
      }
    }
  }

  private static void checkNesting(Expression expression, Facts.ReturnSite site, Facts facts) {
    if (!(expression instanceof Expression.Aggregate outer)) {
      expression.operands().forEach(operand -> checkNesting(operand, site, facts));
      return;
    }
    List<Expression> inside = outer.flattened().subList(1, outer.flattened().size());
    Optional<Expression> nested =
        inside.stream()
            .filter(part -> facts.isRowAggregate(part) || readsAggregate(part, site, facts))
            .findFirst();
    if (nested.isPresent()) {
      facts.report(
          facts
              .at(
                  Code.INVALID_AGGREGATE,
                  nested.get().span(),
                  "an aggregate over rows cannot stand inside another aggregate")
              .withHelp("return the inner one as a column, and aggregate that after `NEXT`"));
    } else if (facts.isRowAggregate(outer)) {
      inside.stream()
          .filter(
              part ->
                  isBoundBetween(part, site.clause().span().start(), outer.span().start(), facts))
          .findFirst()
          .ifPresent(
              local ->
                  facts.report(
                      facts
                          .at(
                              Code.INVALID_AGGREGATE,
                              local.span(),
                              facts.code(local.span())
                                  + " gets its value after the rows are aggregated")
                          .withHelp("bind it with a `LET` clause before the `RETURN`")));
    }
  }

  /** Whether it is a sort key's reference to a column that holds an aggregate. */
  private static boolean readsAggregate(Expression part, Facts.ReturnSite site, Facts facts) {
    Clause.Item column = Grouping.columnOf(part, site, facts);
    return column != null && column.value().flattened().stream().anyMatch(facts::isRowAggregate);
  }

  private static boolean isBoundBetween(Expression part, int from, int to, Facts facts) {
    Binding binding =
        part instanceof Expression.Variable variable ? facts.bindings.get(variable) : null;
    return binding != null
        && binding.binder().equals(ExpressionWalker.LET)
        && binding.name().span().start() > from
        && binding.name().span().start() < to;
  }
}
