package org.hashdl.check.gql.rules;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.jspecify.annotations.Nullable;

/**
 * The part of {@code invalid-aggregate} that checks that each expression of a {@code RETURN} has a
 * single value for each result row, after grouping and after {@code DISTINCT}.
 */
record InvalidAggregateGrouping(
    QueryModel.ReturnSite site, List<Expression> sortKeys, QueryModel model) {
  /** The computed column that a grouping or sort key names, if it names one. */
  static Clause.@Nullable Item columnOf(
      Expression key, QueryModel.ReturnSite site, QueryModel model) {
    Binding binding = model.bindingOf(key);
    return site.clause().items().stream()
        .filter(item -> binding != null && item.name().equals(binding.name()))
        .findFirst()
        .orElse(null);
  }

  void check() {
    List<Expression> values = site.columns().stream().map(Clause.Item::value).toList();
    List<Expression> all = Stream.concat(values.stream(), sortKeys.stream()).toList();
    List<Expression> groupBy = site.clause().groupBy();
    boolean grouped = groupBy != null || all.stream().anyMatch(this::aggregates);
    if (!grouped && !site.clause().distinct()) {
      return;
    }
    List<Expression> keys =
        groupBy == null
            ? values.stream().filter(value -> !aggregates(value)).toList()
            : groupBy.stream().map(this::resolved).toList();
    if (!Stream.concat(all.stream(), keys.stream()).allMatch(model::isResolved)
        || (groupBy != null && groupsByAggregate(groupBy))) {
      return;
    }
    if (grouped) {
      String help =
          groupBy != null
              ? "add it to `GROUP BY`, or aggregate it"
              : "return it as a column of its own, or aggregate it";
      report(all, keys, " is neither a grouping key nor inside an aggregate", help);
    } else {
      report(
          sortKeys,
          values,
          " is gone after `DISTINCT`, so the rows cannot be sorted by it",
          "return it too");
    }
  }

  private boolean groupsByAggregate(List<Expression> groupBy) {
    for (Expression key : groupBy) {
      for (Expression part : key.flattened()) {
        if (columnOf(part, site, model) != null && aggregates(resolved(part))) {
          String message =
              model.code(part.span()) + " is an aggregate, so it cannot be a grouping key";
          model.report(model.diagnostic(Code.INVALID_AGGREGATE, part.span(), message));
          return true;
        }
      }
    }
    return groupBy.stream().anyMatch(this::aggregates);
  }

  private void report(
      List<Expression> readers, List<Expression> keys, String problem, String help) {
    Set<Object> forms = keys.stream().map(this::form).collect(Collectors.toSet());
    Expression loose =
        readers.stream().flatMap(reader -> loose(reader, forms)).findFirst().orElse(null);
    if (loose != null) {
      // What `*` stands for is not written in the clause.
      boolean written = loose.span().start() >= site.clause().span().start();
      Span at = written ? loose.span() : site.clause().span();
      model.report(Code.INVALID_AGGREGATE, at, model.code(loose.span()) + problem, help);
    }
  }

  /** The parts of an expression that the keys do not determine. */
  private Stream<Expression> loose(Expression expression, Set<Object> keys) {
    if (model.isRowAggregate(expression) || keys.contains(form(expression))) {
      return Stream.empty();
    }
    if (expression instanceof Expression.Variable variable) {
      return variesByRow(variable) ? Stream.of(variable) : Stream.empty();
    }
    List<Expression> inner =
        expression.operands().stream().flatMap(operand -> loose(operand, keys)).toList();
    return expression instanceof Expression.Property && inner.equals(expression.operands())
        ? Stream.of(expression)
        : inner.stream();
  }

  private boolean variesByRow(Expression.Variable variable) {
    Binding binding = model.bindings.get(variable);
    Binding incoming = site.before().find(variable.name().text());
    Binding enclosing = site.outer().find(variable.name().text());
    return binding != null
        && incoming != null
        && binding.isSameVariable(incoming)
        && !(enclosing != null && binding.isSameVariable(enclosing));
  }

  private boolean aggregates(Expression expression) {
    return expression.flattened().stream().anyMatch(model::isRowAggregate);
  }

  private Expression resolved(Expression key) {
    Clause.Item column = columnOf(key, site, model);
    return column == null ? key : column.value();
  }

  /** Something that is equal for two expressions that are written alike, wherever they stand. */
  private Object form(Expression expression) {
    List<Object> operands = expression.operands().stream().map(this::form).toList();
    return List.of(expression.getClass(), detail(expression), operands);
  }

  private Object detail(Expression expression) {
    if (expression instanceof Expression.Variable variable) return variable.name().text();
    if (expression instanceof Expression.Constant literal) return literal.value();
    if (expression instanceof Expression.Property property) return property.key().text();
    if (expression instanceof Expression.Origin origin) return origin.variable().text();
    if (expression instanceof Expression.Call call) return call.function();
    if (expression instanceof Expression.Aggregate call)
      return List.of(call.function(), call.distinct());
    if (expression instanceof Expression.Compare compare) return compare.operator();
    if (expression instanceof Expression.Cast cast) return cast.type();
    if (expression instanceof Expression.IsTyped test) return test.type();
    if (expression instanceof Expression.IsLabeled test) return test.labels().filter();
    if (expression instanceof Expression.RecordOf record) {
      return record.fields().stream().map(field -> field.name().text()).toList();
    }
    return expression.operands().isEmpty() ? model.text(expression.span()) : "";
  }
}
