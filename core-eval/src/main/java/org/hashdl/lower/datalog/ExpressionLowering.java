package org.hashdl.lower.datalog;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.DatalogFunction;
import org.hashdl.syntax.datalog.ast.Expression;

/**
 * Lowers expressions. What has no value is null in the plan.
 *
 * @param isElement which variables certainly hold one element, and no list
 */
record ExpressionLowering(SourceFile source, Predicate<String> isElement) {
  Expr lower(Expression term) {
    if (term instanceof Expression.Variable variable) {
      return new Expr.Variable(variable.name());
    }
    if (term instanceof Expression.Constant constant) {
      return new Expr.Constant(constant.value());
    }
    if (term instanceof Expression.Parameter parameter) {
      return new Expr.Parameter(parameter.name(), source.at(term.span()));
    }
    if (term instanceof Expression.Property property) {
      Expr owner = lower(property.owner());
      return new Expr.Property(
          isOneElement(owner) ? owner : call(Builtin.LAST_IF_LIST, term.span(), owner),
          property.key().text());
    }
    if (term instanceof Expression.Negate negate) {
      return call(Builtin.NEGATE, term.span(), lower(negate.operand()));
    }
    if (term instanceof Expression.Arithmetic arithmetic) {
      return call(
          arithmetic.operator(), term.span(), lower(arithmetic.left()), lower(arithmetic.right()));
    }
    DatalogFunction function = Objects.requireNonNull(((Expression.Call) term).function());
    Expression argument = term.operands().get(0);
    return call(
        function.builtin(),
        term.span(),
        function.isAggregate() && argument instanceof Expression.Property property
            ? ofEachItem(property)
            : lower(argument));
  }

  /** True or, also where a side has no value, not true. */
  Expr lower(Compare compare) {
    Expr left = lower(compare.left());
    Expr right = lower(compare.right());
    return switch (compare.operator()) {
      case EQUAL -> new Expr.Compare(Expr.Comparator.EQUAL, left, right);
      case NOT_EQUAL -> new Expr.Compare(Expr.Comparator.NOT_EQUAL, left, right);
      case LESS -> new Expr.Compare(Expr.Comparator.LESS, left, right);
      case LESS_OR_EQUAL -> new Expr.Compare(Expr.Comparator.LESS_OR_EQUAL, left, right);
      case GREATER -> new Expr.Compare(Expr.Comparator.GREATER, left, right);
      case GREATER_OR_EQUAL -> new Expr.Compare(Expr.Comparator.GREATER_OR_EQUAL, left, right);
      case IN -> call(Builtin.IN, compare.span(), left, right);
    };
  }

  /** #Datalog's {@code not}, which is true of a comparison without a value. */
  static Expr not(Expr condition) {
    return new Expr.Not(
        condition instanceof Expr.Compare
                || condition instanceof Expr.Call
                || condition instanceof Expr.And
                || condition instanceof Expr.Or
            ? new Expr.Holds(condition)
            : condition);
  }

  /** In an aggregate, {@code z.k} is the key of each element of the list. */
  private Expr ofEachItem(Expression.Property property) {
    Expr key = new Expr.Property(new Expr.Variable("·item"), property.key().text());
    return new Expr.Each("·item", lower(property.owner()), key);
  }

  private boolean isOneElement(Expr expr) {
    return (expr instanceof Expr.Variable variable && isElement.test(variable.name()))
        || (expr instanceof Expr.Call call
            && (call.function() == Builtin.FIRST || call.function() == Builtin.LAST));
  }

  private Expr call(Builtin function, Span span, Expr... operands) {
    return new Expr.Call(function, List.of(operands), true, source.at(span));
  }
}
