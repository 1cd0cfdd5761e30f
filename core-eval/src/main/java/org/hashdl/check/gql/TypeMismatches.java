package org.hashdl.check.gql;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.syntax.gql.Expression;
import org.hashdl.syntax.gql.GqlFunction;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * {@code type-mismatch}: the text alone shows that a value is not of the type that its place needs.
 */
final class TypeMismatches {
  /** The types that a demand or a function's parameter stands for, and how a message names them. */
  private record Wanted(String phrase, Set<ValueType> types, @Nullable ElementKind kind) {
    static Wanted of(String phrase, ValueType first, ValueType... more) {
      return new Wanted(phrase, EnumSet.of(first, more), null);
    }

    static @Nullable Wanted named(String name) {
      return switch (name) {
        case "boolean" -> of("a condition", ValueType.BOOLEAN);
        case "number", "base", "count", "fraction" ->
            of("a number", ValueType.INTEGER, ValueType.FLOAT);
        case "string", "characters" -> of("a string", ValueType.STRING);
        case "bytes" -> of("a byte string", ValueType.BYTES, ValueType.STRING);
        case "list" -> of("a list", ValueType.ARRAY);
        case "path" -> of("a path", ValueType.PATH);
        case "element" -> of("a node or an edge", ValueType.ELEMENT);
        case "node" -> new Wanted("a node", EnumSet.of(ValueType.ELEMENT), ElementKind.NODE);
        case "edge" -> new Wanted("an edge", EnumSet.of(ValueType.ELEMENT), ElementKind.EDGE);
        case "owner" ->
            of("a node, an edge or a record", ValueType.ELEMENT, ValueType.RECORD, ValueType.ARRAY);
        case "made" -> of("a node or an edge", ValueType.ELEMENT, ValueType.ARRAY);
        case "operand" ->
            new Wanted(
                "a number or a temporal value",
                EnumSet.complementOf(
                    EnumSet.of(
                        ValueType.ELEMENT,
                        ValueType.PATH,
                        ValueType.ARRAY,
                        ValueType.RECORD,
                        ValueType.BOOLEAN)),
                null);
        default -> null;
      };
    }
  }

  private static final String GROUP_HELP =
      "outside its quantifier a variable is a list: test each item in a `WHERE` under the quantifier, or use an aggregate such as `min` or `sum`";

  private final Facts facts;

  private TypeMismatches(Facts facts) {
    this.facts = facts;
  }

  static void check(Facts facts) {
    TypeMismatches check = new TypeMismatches(facts);
    facts.demands.forEach(demand -> check.demand(demand.value(), demand.wanted(), demand.user()));
    facts.expressions.forEach(check::operands);
  }

  private void operands(Expression expression) {
    if (expression instanceof Expression.Call call) {
      arguments(call.function(), call.operands());
    } else if (expression instanceof Expression.Aggregate call) {
      arguments(call.function(), call.operands());
    } else if (expression instanceof Expression.Property property) {
      demand(property.owner(), "owner", () -> Wording.code("." + property.key().text()));
    } else if (expression instanceof Expression.Origin origin) {
      demand(origin.owner(), "made", "`@`");
    } else if (expression instanceof Expression.IsLabeled test) {
      demand(test.operand(), "element", "a test of labels");
    } else if (expression instanceof Expression.Case choice) {
      choice.branches().forEach(branch -> demand(branch.condition(), "boolean", "`WHEN`"));
    } else if (expression instanceof Expression.Compare compare) {
      groupAgainstValue(compare.left(), compare.right());
      groupAgainstValue(compare.right(), compare.left());
    } else if (expression instanceof Expression.And
        || expression instanceof Expression.Or
        || expression instanceof Expression.Not) {
      String word =
          expression instanceof Expression.And
              ? "`AND`"
              : expression instanceof Expression.Or ? "`OR`" : "`NOT`";
      expression.operands().forEach(operand -> demand(operand, "boolean", word));
    }
  }

  private void arguments(GqlFunction function, List<Expression> arguments) {
    boolean fits =
        arguments.size() >= function.minArity() && arguments.size() <= function.maxArity();
    for (int i = 0; fits && i < arguments.size(); i++) {
      fits = demand(arguments.get(i), function.parameter(i), () -> Wording.code(function.title()));
    }
  }

  private void demand(Expression value, String name, String user) {
    demand(value, name, () -> user);
  }

  private boolean demand(Expression value, String name, Supplier<String> user) {
    Wanted wanted = Wanted.named(name);
    Typing type = facts.typeOf(value);
    boolean wrong =
        wanted != null
            && (type.cannotBe(wanted.types())
                || (wanted.kind() != null && type.kind() != null && wanted.kind() != type.kind()));
    if (wanted != null && wrong) {
      report(
          value,
          user.get()
              + " needs "
              + wanted.phrase()
              + ", but "
              + shown(value)
              + " is "
              + type.describe());
    }
    return !wrong;
  }

  private void groupAgainstValue(Expression group, Expression other) {
    Typing type = facts.typeOf(other);
    if (facts.typeOf(group).is(ValueType.ARRAY)
        && groupOf(group) != null
        && type.cannotBe(Set.of(ValueType.ARRAY))) {
      report(group, shown(group) + " is a list, so it cannot be compared with " + type.describe());
    }
  }

  private void report(Expression value, String message) {
    Diagnostic error = facts.at(Code.TYPE_MISMATCH, value.span(), message);
    Binding group = facts.typeOf(value).is(ValueType.ARRAY) ? groupOf(value) : null;
    if (group != null && facts.hasListJoin(group.name().text())) {
      return;
    }
    facts.report(
        group == null
            ? error
            : error
                .withHelp(GROUP_HELP)
                .withRelated(facts.source.at(group.name().span()), "this collects a list"));
  }

  /** The group variable that an expression is, or is a property of. */
  private @Nullable Binding groupOf(Expression value) {
    if (value instanceof Expression.Property property) {
      return groupOf(property.owner());
    }
    Binding binding =
        value instanceof Expression.Variable variable ? facts.bindings.get(variable) : null;
    return binding != null && binding.degree().isList() ? binding : null;
  }

  private String shown(Expression value) {
    boolean unwritten = value.span().start() == value.span().end();
    return unwritten ? "the value after `CASE`" : facts.code(value.span());
  }
}
