package org.hashdl.naive;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hashdl.plan.Builtin;
import org.hashdl.syntax.datalog.Compare;
import org.hashdl.syntax.datalog.Function;
import org.hashdl.syntax.datalog.Term;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;

/**
 * The expressions that random programs use. Java's null is "no value".
 *
 * @param graphs the finished graphs, newest first
 */
record NaiveTerms(List<PlainGraph> graphs) {
  Value value(Term term, Map<String, Value> binding) {
    if (term instanceof Term.Variable variable) {
      return binding.get(variable.name());
    }
    if (term instanceof Term.Constant constant) {
      return constant.value();
    }
    if (term instanceof Term.Property property) {
      Value owner = value(property.owner(), binding);
      return property(
          owner instanceof Value.Array list ? item(list, list.items().size() - 1) : owner,
          property.key().text());
    }
    if (term instanceof Term.Arithmetic sum) {
      Double left = number(value(sum.left(), binding));
      Double right = number(value(sum.right(), binding));
      return left == null || right == null
          ? null
          : Value.of(sum.operator() == Builtin.ADD ? left + right : left - right);
    }
    Function function = ((Term.Call) term).function();
    Value argument = value(term.operands().get(0), binding);
    if (argument instanceof Value.Array list) {
      int size = list.items().size();
      return function == Function.LENGTH
          ? Value.of(size)
          : item(list, function == Function.FIRST ? 0 : size - 1);
    }
    return function == Function.ID && argument instanceof Element element
        ? Value.of(element.id())
        : null;
  }

  boolean holds(Compare compare, Map<String, Value> binding) {
    Value left = value(compare.left(), binding);
    Value right = value(compare.right(), binding);
    if (left == null || right == null) {
      return false;
    }
    Integer order = order(left, right);
    return switch (compare.operator()) {
      case EQUAL -> same(left, right);
      case UNEQUAL -> !same(left, right);
      case LESS -> order != null && order < 0;
      case LESS_OR_EQUAL -> order != null && order <= 0;
      case GREATER -> order != null && order > 0;
      case GREATER_OR_EQUAL -> order != null && order >= 0;
      case IN -> right instanceof Value.Array list && list.items().contains(left);
    };
  }

  static boolean same(Value a, Value b) {
    return text(a).equals(text(b));
  }

  /** A value as in a hash id, which is the same for equal values. */
  static String text(Value value) {
    if (value instanceof Value.Array list) {
      return list.items().stream().map(NaiveTerms::text).collect(Collectors.joining(",", "[", "]"));
    }
    if (value instanceof Value.Real real && real.value() % 1 == 0) {
      return Long.toString((long) real.value());
    }
    return ValueText.quoted(value);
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

  private static Integer order(Value a, Value b) {
    if (a instanceof Value.Str x && b instanceof Value.Str y) {
      return x.value().compareTo(y.value());
    }
    return number(a) == null || number(b) == null ? null : number(a).compareTo(number(b));
  }

  private static Double number(Value value) {
    if (value instanceof Value.Int integer) {
      return (double) integer.value();
    }
    return value instanceof Value.Real real ? real.value() : null;
  }
}
