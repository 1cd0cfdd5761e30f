package org.hashdl.check.gql.rules;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.Patterns;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PatternVariables;
import org.jspecify.annotations.Nullable;

/** {@code single-item-aggregate}: an aggregate ranges over lists that always have one item. */
record SingleItemAggregateCheck(QueryModel model) {
  /** The others are fair ways to get at the one item. */
  private static final Set<GqlFunction> POINTLESS =
      EnumSet.of(
          GqlFunction.SUM,
          GqlFunction.AVG,
          GqlFunction.COUNT,
          GqlFunction.STDDEV_POP,
          GqlFunction.STDDEV_SAMP);

  /** Stands for every number of items but exactly 0 and exactly 1. */
  private static final int OTHER = 2;

  void run() {
    Set<Expression> nested = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int i = model.ranges.isEmpty() ? -1 : model.expressions.size() - 1; i >= 0; i--) {
      if (model.expressions.get(i) instanceof Expression.Aggregate aggregate
          && !nested.contains(aggregate)) {
        // Inside another aggregate it only gets at the item, as the fix does.
        nested.addAll(aggregate.flattened());
        Binding list = POINTLESS.contains(aggregate.function()) ? singleItemList(aggregate) : null;
        if (list != null) {
          model.report(warning(aggregate, list));
        }
      }
    }
  }

  private @Nullable Binding singleItemList(Expression.Aggregate aggregate) {
    List<String> range = model.ranges.getOrDefault(aggregate, List.of());
    for (Expression part : aggregate.flattened()) {
      Binding binding =
          part instanceof Expression.Variable variable && range.contains(variable.name().text())
              ? model.bindings.get(variable)
              : null;
      if (binding != null
          && !model.listJoins.contains(binding.name().text())
          && hasOneItem(binding.name())) {
        return binding;
      }
    }
    return null;
  }

  private boolean hasOneItem(Name variable) {
    // A column of a set operation is named after its left side, but has the rows of both.
    if (model.combines.stream()
        .anyMatch(
            site ->
                site.clause().left().span().touches(variable.span().start())
                    && site.left().contains(variable.text()))) {
      return false;
    }
    return model.matches.stream()
        .flatMap(site -> site.pattern().paths().stream())
        .anyMatch(
            path ->
                path.span().touches(variable.span().start())
                    && items(path.body(), variable.text(), path.accumulate()) == 1);
  }

  private static int items(PathExpr pattern, String variable, boolean accumulate) {
    Name own = Patterns.variable(pattern);
    if (own != null && own.text().equals(variable)) {
      return 1;
    }
    int[] parts =
        pattern.parts().stream().mapToInt(part -> items(part, variable, accumulate)).toArray();
    int most = Arrays.stream(parts).max().orElse(0);
    boolean varies =
        pattern instanceof PathExpr.Questioned
            || (pattern instanceof PathExpr.Repeat repeat
                && (repeat.min() != 1 || repeat.max() != 1))
            || (pattern instanceof PathExpr.Union
                ? Arrays.stream(parts).anyMatch(count -> count != most)
                : accumulate && Arrays.stream(parts).sum() > 1);
    return most > 0 && varies ? OTHER : most;
  }

  private Diagnostic warning(Expression.Aggregate aggregate, Binding list) {
    String function = model.text(aggregate.name());
    Diagnostic warning =
        model
            .diagnostic(
                Code.SINGLE_ITEM_AGGREGATE,
                aggregate.span(),
                "%s ranges over the list %s in each row, and that always has one item"
                    .formatted(Wording.code(function), Wording.code(list.name().text())))
            .withRelated(list.name().span(), "this collects the list")
            .withHelp(
                "to aggregate over the rows, take away "
                    + (list.degree() == PatternVariables.Degree.GROUP
                        ? "the quantifier"
                        : "`ACCUMULATE`"));
    boolean returned =
        model.returns.stream()
            .flatMap(site -> site.clause().items().stream())
            .anyMatch(item -> item.value().span().equals(aggregate.span()));
    if (!returned || aggregate.operands().size() != 1) {
      return warning;
    }
    Span operand = aggregate.operands().get(0).span();
    return warning.withFix("Aggregate over the rows", operand, "min(" + model.text(operand) + ")");
  }
}
