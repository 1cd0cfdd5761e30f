package org.hashdl.check.gql.inference;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.hashdl.graph.ElementKind;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.syntax.gql.ast.PatternVariables.Degree;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/**
 * Resolves the names of an expression and infers its type.
 *
 * @param itemwise the group variables that an aggregate around it ranges over; here each is one
 *     item
 */
public record ExpressionBinder(BinderState state, Set<String> itemwise) {
  public static final String LET = "`LET`";

  Type walk(Expression expression, NameScope scope) {
    Type type = infer(expression, scope);
    state.model.expressions.add(expression);
    state.model.types.put(expression, type);
    return type;
  }

  NameScope bind(List<Field> bindings, NameScope start) {
    NameScope scope = start;
    for (Field field : bindings) {
      Span value = field.value().span();
      Span definition = field.name().isSynthetic() ? value : field.name().span().through(value);
      Binding binding = Binding.single(field.name(), walk(field.value(), scope), LET, definition);
      scope = state.model.bind(binding, field.value(), scope);
    }
    return scope;
  }

  private Type infer(Expression expression, NameScope scope) {
    if (expression instanceof Expression.Variable variable) {
      return variable(variable, scope);
    }
    if (expression instanceof Expression.Aggregate aggregate) {
      return aggregate(aggregate, scope);
    }
    if (expression instanceof Expression.Let let) {
      return walk(let.body(), bind(let.bindings(), scope));
    }
    if (expression instanceof Expression.Exists exists) {
      QueryBinder.nested(state, exists.query(), itemized(scope), false);
      return Type.of(ValueType.BOOLEAN);
    }
    if (expression instanceof Expression.Scalar scalar) {
      return scalar(scalar, itemized(scope));
    }
    List<Type> operands =
        expression.operands().stream().map(operand -> walk(operand, scope)).toList();
    note(expression, operands);
    if (expression instanceof Expression.Property property) {
      return property(property, operands.get(0));
    }
    if (expression instanceof Expression.Origin origin) {
      return origin(origin.variable(), operands.get(0));
    }
    return new ResultTypes(state).of(expression, operands);
  }

  private Type variable(Expression.Variable variable, NameScope scope) {
    Binding binding = scope.find(variable.name().text());
    state.model.names.add(new NameRef.Variable(variable.name(), NameRef.Role.READ, binding, scope));
    if (binding == null) {
      return Type.UNKNOWN;
    }
    state.model.bindings.put(variable, binding);
    state.model.read(binding);
    return isItemwise(binding) ? binding.type().items() : binding.type();
  }

  private boolean isItemwise(Binding binding) {
    return binding.degree().isList() && itemwise.contains(binding.name().text());
  }

  /** The scope as a subquery sees it. */
  private NameScope itemized(NameScope scope) {
    List<Binding> lists =
        itemwise.isEmpty() ? List.of() : scope.all().stream().filter(this::isItemwise).toList();
    return scope.withAll(
        lists.stream().map(b -> b.with(b.type().items(), Degree.SINGLETON)).toList());
  }

  private Type scalar(Expression.Scalar scalar, NameScope scope) {
    QueryBinder.Table table = QueryBinder.nested(state, scalar.query(), scope, true);
    if (!table.scope().isOpen()) {
      state.model.scalars.add(new QueryModel.ScalarSite(scalar.span(), table.columns().size()));
    }
    return table.columns().size() == 1 ? table.columns().get(0).type() : Type.UNKNOWN;
  }

  private Type aggregate(Expression.Aggregate aggregate, NameScope scope) {
    Set<String> range = new LinkedHashSet<>();
    aggregate.operands().stream()
        .limit(1)
        .forEach(operand -> findGroups(operand, scope, Set.of(), range));
    state.model.ranges.put(aggregate, List.copyOf(range));
    range.addAll(itemwise);
    ExpressionBinder inside = new ExpressionBinder(state, range);
    List<Type> operands =
        aggregate.operands().stream().map(operand -> inside.walk(operand, scope)).toList();
    mention(aggregate.function(), aggregate.name());
    return new ResultTypes(state).of(aggregate, operands);
  }

  /**
   * Those under an inner aggregate are that one's, and {@code size(e)} takes the list as a whole.
   */
  private void findGroups(
      Expression expression, NameScope scope, Set<String> hidden, Set<String> found) {
    if (expression instanceof Expression.Variable variable) {
      String name = variable.name().text();
      Binding binding = hidden.contains(name) ? null : scope.find(name);
      if (binding != null && binding.degree().isList() && !isItemwise(binding)) {
        found.add(name);
      }
    } else if (expression instanceof Expression.Let let) {
      Set<String> inner = new HashSet<>(hidden);
      for (Field field : let.bindings()) {
        findGroups(field.value(), scope, inner, found);
        inner.add(field.name().text());
      }
      findGroups(let.body(), scope, inner, found);
    } else if (!(expression instanceof Expression.Aggregate) && !isSizeOfVariable(expression)) {
      expression.operands().forEach(operand -> findGroups(operand, scope, hidden, found));
    }
  }

  private static boolean isSizeOfVariable(Expression expression) {
    return expression instanceof Expression.Call call
        && (call.function() == GqlFunction.SIZE || call.function() == GqlFunction.CARDINALITY)
        && call.operands().stream().allMatch(Expression.Variable.class::isInstance);
  }

  /** Records the labels, keys and functions that an expression names. */
  private void note(Expression expression, List<Type> operands) {
    QueryModel model = state.model;
    if (expression instanceof Expression.IsLabeled test) {
      for (Name label : test.labels().names()) {
        model.names.add(new NameRef.Label(label, operands.get(0).kind(), state.schema(), false));
      }
    } else if (expression instanceof Expression.UnknownCall call) {
      model.names.add(new NameRef.Function(call.name(), null));
    } else if (expression instanceof Expression.Call call) {
      mention(call.function(), call.name());
      if (call.function() == GqlFunction.PROPERTY_EXISTS
          && call.operands().get(1) instanceof Expression.Constant key
          && key.value() instanceof Value.Str text) {
        model.names.add(
            new NameRef.Key(
                new Name(text.value(), key.span()), operands.get(0), state.schema(), false, false));
      }
    }
  }

  private void mention(GqlFunction function, Span name) {
    String text = state.model.text(name);
    GqlFunction named = GqlFunction.named(text).orElse(null);
    if (named != null) {
      GqlFunction meant = named == GqlFunction.TRIM ? named : function;
      state.model.names.add(new NameRef.Function(new Name(text, name), meant));
    }
  }

  private Type property(Expression.Property property, Type whole) {
    boolean list = whole.is(ValueType.ARRAY);
    Type owner = list ? whole.items() : whole;
    String key = property.key().text();
    boolean end = property.endOfEdge() && owner.kind() != ElementKind.NODE;
    state.model.names.add(new NameRef.Key(property.key(), owner, state.schema(), !end, end));
    Type value;
    if (end) {
      value = owner.kind() == ElementKind.EDGE ? state.anyElement(ElementKind.NODE) : Type.UNKNOWN;
    } else if (owner.is(ValueType.ELEMENT)) {
      value = Type.ofKey(owner.shapes(), key);
    } else {
      value = owner.fields().getOrDefault(key, Type.UNKNOWN);
    }
    return list && whole.certain() ? Type.listOf(value) : list ? Type.UNKNOWN : value;
  }

  private Type origin(Name variable, Type whole) {
    boolean list = whole.is(ValueType.ARRAY);
    Type owner = list ? whole.items() : whole;
    List<Binding> available = new ArrayList<>();
    Set<String> known = new TreeSet<>();
    for (GraphState.Addition addition : state.graph().additions()) {
      addition.origins().forEach(binding -> known.add(binding.name().text()));
      if (!owner.is(ValueType.ELEMENT) || owner.shapes().contains(addition.shape())) {
        available.addAll(addition.origins());
      }
    }
    state.model.names.add(new NameRef.Origin(variable, available, known));
    Type value =
        Type.anyOf(
            available.stream()
                .filter(b -> b.name().text().equals(variable.text()))
                .map(Binding::type)
                .toList());
    return list ? Type.listOf(value) : value;
  }
}
