package org.hashdl.lower.gql;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.diagnostic.Code;
import org.hashdl.lower.gql.SlotScope.Slot;
import org.hashdl.plan.Aggregation;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.source.Location;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Lowers the expressions of one place in a query.
 *
 * @param grouping the grouping after which they are evaluated, if there is one
 */
record ExpressionLowering(
    QueryContext context, SlotScope scope, @Nullable GroupingLowering grouping) {
  ExpressionLowering(QueryContext context, SlotScope scope) {
    this(context, scope, null);
  }

  Location locationOf(Expression expression) {
    return context.at(expression.span());
  }

  /** Whether it is surely a node, an edge or null. */
  boolean isElement(Expression expression) {
    return expression instanceof Expression.Variable variable && slot(variable.name()).element();
  }

  /** Lowers an expression that must be a truth value. */
  Expr condition(Expression expression) {
    Expr lowered = lower(expression);
    boolean surelyBoolean =
        expression instanceof Expression.Compare
            || expression instanceof Expression.And
            || expression instanceof Expression.Or
            || expression instanceof Expression.Not
            || expression instanceof Expression.Exists
            || expression instanceof Expression.IsTyped
            || expression instanceof Expression.IsLabeled
            || (expression instanceof Expression.Constant literal
                && literal.value() instanceof Value.Bool)
            || (expression instanceof Expression.Call call
                && call.function().result().equals("boolean"));
    return surelyBoolean ? lowered : call(Builtin.AS_BOOLEAN, expression, lowered);
  }

  Expr lower(Expression expression) {
    Expr replacement = grouping == null ? null : grouping.replacement(expression, scope);
    if (replacement != null) {
      return replacement;
    }
    if (expression instanceof Expression.Constant literal)
      return new Expr.Constant(literal.value());
    if (expression instanceof Expression.Variable variable) return slot(variable.name()).read();
    if (expression instanceof Expression.Property property) return property(property);
    if (expression instanceof Expression.Origin origin) return origin(origin);
    if (expression instanceof Expression.Call call) return call(call);
    if (expression instanceof Expression.Aggregate aggregate) return fold(aggregate);
    if (expression instanceof Expression.And and) return new Expr.And(conditions(and.operands()));
    if (expression instanceof Expression.Or or) return new Expr.Or(conditions(or.operands()));
    if (expression instanceof Expression.Not not) return new Expr.Not(condition(not.operand()));
    if (expression instanceof Expression.Case choice) return choose(choice);
    if (expression instanceof Expression.Let let) return let(let.bindings(), let.body());
    if (expression instanceof Expression.Parameter parameter) {
      return new Expr.Parameter(parameter.name(), locationOf(parameter));
    }
    if (expression instanceof Expression.Compare compare) {
      return new Expr.Compare(compare.operator(), lower(compare.left()), lower(compare.right()));
    }
    if (expression instanceof Expression.Cast cast) {
      return new Expr.Cast(lower(cast.operand()), cast.type(), locationOf(cast));
    }
    if (expression instanceof Expression.IsTyped test) {
      return new Expr.IsTyped(lower(test.operand()), test.type());
    }
    if (expression instanceof Expression.IsLabeled test) {
      return new Expr.HasLabels(lower(test.operand()), test.labels().filter());
    }
    if (expression instanceof Expression.RecordOf record) {
      return new Expr.Struct(
          record.fields().stream().map(field -> field.name().text()).toList(),
          lowerAll(record.operands()));
    }
    if (expression instanceof Expression.Exists exists) {
      return SubqueryLowering.exists(exists, context, scope);
    }
    if (expression instanceof Expression.Scalar scalar) {
      return SubqueryLowering.scalar(scalar, context, scope);
    }
    throw context.error(Code.SYNTAX, expression.span(), "this has an error, so it cannot run");
  }

  Aggregation aggregation(Expression.Aggregate aggregate) {
    return new Aggregation(
        Aggregation.Kind.valueOf(aggregate.function().name()),
        aggregate.distinct(),
        lowerAll(aggregate.operands()),
        locationOf(aggregate));
  }

  private Slot slot(Name name) {
    Slot slot = scope.find(name.text());
    if (slot == null) {
      throw context.error(
          Code.UNBOUND_VARIABLE, name.span(), "`" + name.text() + "` has no value here");
    }
    return slot;
  }

  private List<Expr> lowerAll(List<Expression> expressions) {
    return expressions.stream().map(this::lower).toList();
  }

  private List<Expr> conditions(List<Expression> expressions) {
    return expressions.stream().map(this::condition).toList();
  }

  private Expr property(Expression.Property property) {
    Expr owner = lower(property.owner());
    String key = property.key().text();
    // Whatever an origin turns out to be it gives no error, so that it can be joined on.
    boolean partial =
        isElement(property.owner()) || (owner instanceof Expr.Call call && call.partial());
    if (property.endOfEdge()) {
      Builtin end = key.equalsIgnoreCase("source") ? Builtin.SOURCE : Builtin.DESTINATION;
      return new Expr.Call(end, List.of(owner), partial, locationOf(property));
    }
    return isElement(property.owner())
        ? new Expr.Property(owner, key)
        : new Expr.Call(Builtin.FIELD, List.of(owner, text(key)), partial, locationOf(property));
  }

  private Expr origin(Expression.Origin origin) {
    String name = origin.variable().text();
    context.askedOrigins().add(name);
    return new Expr.Call(
        Builtin.ORIGIN, List.of(lower(origin.owner()), text(name)), true, locationOf(origin));
  }

  private Expr call(Expression.Call call) {
    Builtin function = builtin(call.function());
    List<Expr> operands =
        function == Builtin.IS_TRUE || function == Builtin.IS_FALSE
            ? conditions(call.operands())
            : lowerAll(call.operands());
    if (function == Builtin.LIST && operands.stream().allMatch(Expr.Constant.class::isInstance)) {
      return new Expr.Constant(
          new Value.Array(operands.stream().map(item -> ((Expr.Constant) item).value()).toList()));
    }
    return operands.isEmpty()
        ? call(function, call, call(Builtin.NOW, call))
        : new Expr.Call(function, operands, false, locationOf(call));
  }

  private static Builtin builtin(GqlFunction function) {
    return switch (function) {
      case MOD -> Builtin.MODULO;
      case SIZE -> Builtin.LENGTH;
      case ELEMENT_ID -> Builtin.ID;
      default -> Builtin.valueOf(function.name());
    };
  }

  private Expr call(Builtin function, Expression where, Expr... operands) {
    return new Expr.Call(function, List.of(operands), false, locationOf(where));
  }

  private Expr fold(Expression.Aggregate aggregate) {
    SlotScope inside = scope;
    Set<String> lists = new LinkedHashSet<>();
    for (String variable : context.analysis().groupVariables(aggregate)) {
      String list = scope.get(variable).name();
      lists.add(list);
      inside = inside.with(variable, new Slot(list, true));
    }
    if (lists.isEmpty()) {
      throw context.error(
          Code.TYPE_MISMATCH, aggregate.span(), "an aggregate over rows cannot stand here");
    }
    return new Expr.Fold(
        List.copyOf(lists), new ExpressionLowering(context, inside).aggregation(aggregate));
  }

  private Expr choose(Expression.Case choice) {
    return new Expr.Case(
        conditions(choice.branches().stream().map(Expression.When::condition).toList()),
        lowerAll(choice.branches().stream().map(Expression.When::result).toList()),
        lower(choice.otherwise()));
  }

  private Expr let(List<Field> bindings, Expression body) {
    if (bindings.isEmpty()) {
      return lower(body);
    }
    Field first = bindings.get(0);
    Slot slot = new Slot(context.fresh(first.name().text()), isElement(first.value()));
    ExpressionLowering inside =
        new ExpressionLowering(context, scope.with(first.name().text(), slot), grouping);
    return new Expr.Let(
        slot.name(), lower(first.value()), inside.let(bindings.subList(1, bindings.size()), body));
  }

  private static Expr text(String text) {
    return new Expr.Constant(Value.of(text));
  }
}
