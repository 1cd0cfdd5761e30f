package org.hashdl.check.gql.rules;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.check.gql.inference.ResultTypes;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.value.ValueType;

/** Finds the expressions where a string is likely, to suggest quotes for an unbound name. */
final class LikelyStrings {
  private static final Set<ValueType> STRING = EnumSet.of(ValueType.STRING);

  private LikelyStrings() {}

  static Set<Span> of(QueryModel model) {
    List<Expression> values = new ArrayList<>(model.stored);
    model.keyTests.stream()
        .filter(test -> !test.stored().isNone(STRING))
        .forEach(test -> values.add(test.value()));
    model.expressions.forEach(around -> values.addAll(places(around, model)));
    return values.stream().map(Expression::span).collect(Collectors.toSet());
  }

  private static List<Expression> places(Expression around, QueryModel model) {
    if (around instanceof Expression.Compare compare) {
      return Stream.concat(
              mayBeString(compare.left(), model) ? Stream.of(compare.right()) : Stream.empty(),
              mayBeString(compare.right(), model) ? Stream.of(compare.left()) : Stream.empty())
          .toList();
    }
    if (around instanceof Expression.Case choice) {
      return ResultTypes.resultsOf(choice);
    }
    if (!(around instanceof Expression.Call call) || call.operands().size() < 2) {
      return List.of();
    }
    List<Expression> rest = call.operands().subList(1, call.operands().size());
    if (!mayBeString(call.operands().get(0), model)) {
      return List.of();
    }
    return switch (call.function()) {
      case IN ->
          rest.get(0) instanceof Expression.Call list && list.function() == GqlFunction.LIST
              ? list.operands()
              : List.of();
      case COALESCE, NULLIF, CONCATENATE -> rest;
      default -> List.of();
    };
  }

  /** Beside a literal, a name was meant as a variable or a key. */
  private static boolean mayBeString(Expression value, QueryModel model) {
    return !(value instanceof Expression.Constant)
        && model.isResolved(value)
        && !model.typeOf(value).isNone(STRING);
  }
}
