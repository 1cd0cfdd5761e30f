package org.hashdl.check.gql.rules;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.ExpressionBinder;
import org.hashdl.check.gql.inference.Patterns;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.ast.PatternVariables;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * How a query reads the lists and the paths of one pattern. The engine need not list every walk if
 * a measure of them is bounded, or if only summaries of them are read.
 */
final class MeasureReads {
  private static final Set<GqlFunction> LENGTHS =
      EnumSet.of(GqlFunction.PATH_LENGTH, GqlFunction.SIZE, GqlFunction.CARDINALITY);

  private final QueryModel model;
  private final QueryModel.MatchSite site;
  private final PathPattern path;

  /** The expressions outside the pattern that are one of its lists or paths. */
  private final List<Expression> reads = new ArrayList<>();

  private final IdentityHashMap<Expression, Expression> parents = new IdentityHashMap<>();

  MeasureReads(QueryModel model, QueryModel.MatchSite site, PathPattern path) {
    this.model = model;
    this.site = site;
    this.path = path;
    for (Expression expression : model.expressions) {
      expression.operands().forEach(operand -> parents.put(operand, expression));
      Binding binding = model.bindingOf(expression);
      if (binding != null
          && path.span().touches(binding.name().span().start())
          && (binding.degree().isList() || binding.type().is(ValueType.PATH))) {
        reads.add(expression);
      }
    }
  }

  /** Whether a condition may well bound a length or a sum. */
  boolean isBounded() {
    boolean inMatch =
        Stream.concat(
                Stream.ofNullable(site.pattern().where()),
                Patterns.allConditions(path.body()).stream())
            .flatMap(condition -> condition.flattened().stream())
            .anyMatch(part -> part instanceof Expression.Aggregate || isLength(part));
    return inMatch || reads.stream().flatMap(this::measures).anyMatch(this::hasUpperBound);
  }

  /** Whether finitely many paths can stand for all. */
  boolean isSummarized() {
    QueryModel.ReturnSite result =
        model.returns.stream()
            .filter(any -> any.clause().span().start() >= path.span().end() && seesPattern(any))
            .findFirst()
            .orElse(null);
    if (result == null || reads.isEmpty()) {
      return false;
    }
    Clause.Page page = result.clause().page();
    if (page != null
        && page.limit() != null
        && !page.order().isEmpty()
        && !page.order().get(0).descending()) {
      Expression first = page.order().get(0).key();
      Clause.Item column = InvalidAggregateGrouping.columnOf(first, result, model);
      Set<Expression> key = Collections.newSetFromMap(new IdentityHashMap<>());
      key.add(column == null ? first : column.value());
      if (reads.stream().flatMap(this::measures).anyMatch(key::contains)) {
        return true;
      }
    }
    // Members are summarised only where nothing else is read.
    return !result.clause().star()
        && !countsRows(result)
        && ((reads.size() == 1 && isReadForMembers(reads.get(0)))
            || reads.stream().allMatch(this::isSummary));
  }

  private boolean seesPattern(QueryModel.ReturnSite result) {
    return PatternVariables.of(path).values().stream()
        .anyMatch(
            variable -> {
              Binding binding = result.before().find(variable.name().text());
              return binding != null
                  && binding.name().equals(variable.name())
                  && result.outer().find(variable.name().text()) == null;
            });
  }

  private boolean countsRows(QueryModel.ReturnSite result) {
    List<Expression> aggregates =
        result.columns().stream()
            .flatMap(item -> item.value().flattened().stream())
            .filter(model::isRowAggregate)
            .toList();
    boolean merges =
        result.clause().distinct() || result.clause().groupBy() != null || !aggregates.isEmpty();
    return merges
        ? !aggregates.stream()
            .allMatch(one -> isExtreme(one) || ((Expression.Aggregate) one).distinct())
        : site.countsRows();
  }

  private boolean isReadForMembers(Expression read) {
    return (parents.get(read) instanceof Expression.Call call
            && call.function() == GqlFunction.IN
            && call.operands().get(1).equals(read))
        || model.expected.stream()
            .anyMatch(need -> need.wanted().equals("list") && need.value().equals(read));
  }

  /** The least or greatest value along a path, or the least length or sum over all paths. */
  private boolean isSummary(Expression read) {
    Expression measure = measureOf(read);
    if (measure == null || isExtreme(measure)) {
      return measure != null;
    }
    return uses(measure)
        .allMatch(
            use ->
                parents.get(use) instanceof Expression.Aggregate over
                    && over.function() == GqlFunction.MIN);
  }

  /** The places where a length or a sum of a read is used. */
  private Stream<Expression> measures(Expression read) {
    return Stream.ofNullable(measureOf(read))
        .filter(measure -> !isExtreme(measure))
        .flatMap(this::uses);
  }

  private @Nullable Expression measureOf(Expression read) {
    Expression around = parents.get(read);
    if (around != null && isLength(around)) {
      return around;
    }
    while (around != null && !(around instanceof Expression.Aggregate)) {
      around = parents.get(around);
    }
    return around instanceof Expression.Aggregate along
            && !model.isRowAggregate(along)
            && (isExtreme(along)
                || along.function() == GqlFunction.SUM
                || along.function() == GqlFunction.COUNT)
        ? along
        : null;
  }

  /**
   * Follows a value up through arithmetic that keeps its order, and to the reads of a {@code LET}.
   */
  private Stream<Expression> uses(Expression value) {
    if (parents.get(value) instanceof Expression.Call call
        && (call.function() == GqlFunction.ADD
            || call.function() == GqlFunction.MULTIPLY
            || ((call.function() == GqlFunction.SUBTRACT || call.function() == GqlFunction.DIVIDE)
                && call.operands().get(0).equals(value)))) {
      return uses(call);
    }
    List<Expression> named =
        model.expressions.stream()
            .filter(
                other -> {
                  Binding binding = model.bindingOf(other);
                  return binding != null
                      && binding.binder().equals(ExpressionBinder.LET)
                      && binding.definition().end() == value.span().end()
                      && !parents.containsKey(value);
                })
            .toList();
    return named.isEmpty() ? Stream.of(value) : named.stream().flatMap(this::uses);
  }

  private boolean hasUpperBound(Expression measure) {
    if (!(parents.get(measure) instanceof Expression.Compare compare)) {
      return false;
    }
    Expression condition = compare;
    boolean negated = false;
    for (Expression around = parents.get(condition);
        around instanceof Expression.And
            || around instanceof Expression.Or
            || around instanceof Expression.Not;
        around = parents.get(around)) {
      negated ^= around instanceof Expression.Not;
      condition = around;
    }
    Span whole = condition.span();
    boolean bounds =
        switch (compare.left().equals(measure) ? compare.operator() : compare.operator().turned()) {
          case LESS, LESS_OR_EQUAL, EQUAL -> !negated;
          case GREATER, GREATER_OR_EQUAL, NOT_EQUAL -> negated;
        };
    return bounds
        && model.expected.stream()
            .anyMatch(need -> need.wanted().equals("boolean") && need.value().span().equals(whole));
  }

  private static boolean isLength(Expression expression) {
    return expression instanceof Expression.Call call && LENGTHS.contains(call.function());
  }

  private static boolean isExtreme(Expression expression) {
    return expression instanceof Expression.Aggregate aggregate
        && (aggregate.function() == GqlFunction.MIN || aggregate.function() == GqlFunction.MAX);
  }
}
