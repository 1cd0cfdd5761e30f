package org.hashdl.naive.datalog;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hashdl.naive.PlainGraph;
import org.hashdl.plan.Builtin;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.DatalogFunction;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.value.Comparison;
import org.hashdl.value.Element;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;

/**
 * The expressions that random programs use. Java's null is "no value".
 *
 * @param graphs the finished graphs, newest first
 */
record NaiveTerms(List<PlainGraph> graphs) {
  Value value(Expression term, Map<String, Value> binding) {
    if (term instanceof Expression.Variable variable) {
      return binding.get(variable.name());
    }
    if (term instanceof Expression.Constant constant) {
      return constant.value();
    }
    if (term instanceof Expression.Property property) {
      Value owner = value(property.owner(), binding);
      return property(
          owner instanceof Value.Array list ? item(list, list.items().size() - 1) : owner,
          property.key().text());
    }
    if (term instanceof Expression.Arithmetic sum) {
      return arithmetic(value(sum.left(), binding), sum.operator(), value(sum.right(), binding));
    }
    DatalogFunction function = ((Expression.Call) term).function();
    Value argument = value(term.operands().get(0), binding);
    if (argument instanceof Value.Str text
        && (function == DatalogFunction.DATE || function == DatalogFunction.DATETIME)) {
      return moment(function, Temporals.parseDateOrDateTime(text.value()));
    }
    if (argument instanceof Value.Array list) {
      int size = list.items().size();
      return function == DatalogFunction.LENGTH
          ? Value.of(size)
          : item(list, function == DatalogFunction.FIRST ? 0 : size - 1);
    }
    return function == DatalogFunction.ID && argument instanceof Element element
        ? Value.of(element.id())
        : null;
  }

  boolean holds(Compare compare, Map<String, Value> binding) {
    Value left = value(compare.left(), binding);
    Value right = value(compare.right(), binding);
    if (left == null || right == null) {
      return false;
    }
    int sign = Comparison.order(left, right);
    Integer order = sign == Comparison.UNORDERED ? null : sign;
    return switch (compare.operator()) {
      case EQUAL -> same(left, right);
      case NOT_EQUAL -> !same(left, right);
      case LESS -> order != null && order < 0;
      case LESS_OR_EQUAL -> order != null && order <= 0;
      case GREATER -> order != null && order > 0;
      case GREATER_OR_EQUAL -> order != null && order >= 0;
      case IN ->
          right instanceof Value.Array list
              && list.items().stream().anyMatch(item -> same(left, item));
    };
  }

  static boolean same(Value a, Value b) {
    return Comparison.equal(a, b) == Value.Bool.TRUE;
  }

  /** A value as in a hash id. */
  static String text(Value value) {
    if (value instanceof Value.Array list) {
      return list.items().stream().map(NaiveTerms::text).collect(Collectors.joining(",", "[", "]"));
    }
    if (value instanceof Value.Real real && real.value() % 1 == 0) {
      return Long.toString((long) real.value());
    }
    return value instanceof Element element ? element.id() : ValueJson.write(value);
  }

  private Value property(Value owner, String key) {
    return graphs.stream()
        .filter(graph -> graph.elements().contains(owner))
        .findFirst()
        .map(graph -> graph.properties((Element) owner).get(key))
        .orElse(null);
  }

  private static Value item(Value.Array list, int index) {
    return list.items().isEmpty() ? null : list.items().get(index);
  }

  /** Of numbers, which is all that the programs ask for, except one moment less another. */
  private static Value arithmetic(Value a, Builtin operator, Value b) {
    if (operator == Builtin.SUBTRACT && isMoment(a) && isMoment(b)) {
      return new Value.Duration(0, Duration.between(Temporals.instant(b), Temporals.instant(a)));
    }
    Double left = number(a);
    Double right = number(b);
    if (left == null || right == null || (operator == Builtin.DIVIDE && right == 0)) {
      return null;
    }
    double result =
        switch (operator) {
          case ADD -> left + right;
          case SUBTRACT -> left - right;
          default -> left / right;
        };
    return a instanceof Value.Int && b instanceof Value.Int
        ? Value.of((long) result)
        : Value.of(result + 0.0);
  }

  private static Value moment(DatalogFunction function, Value parsed) {
    if (parsed instanceof Value.Date date) {
      return function == DatalogFunction.DATE
          ? date
          : new Value.DateTime(date.value().atStartOfDay(), null);
    }
    return function == DatalogFunction.DATE
        ? new Value.Date(((Value.DateTime) parsed).local().toLocalDate())
        : parsed;
  }

  private static boolean isMoment(Value value) {
    return value instanceof Value.Date || value instanceof Value.DateTime;
  }

  static Double number(Value value) {
    if (value instanceof Value.Int integer) {
      return (double) integer.value();
    }
    return value instanceof Value.Real real ? real.value() : null;
  }
}
