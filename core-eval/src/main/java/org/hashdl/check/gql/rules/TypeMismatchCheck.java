package org.hashdl.check.gql.rules;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hashdl.check.ArithmeticOp;
import org.hashdl.check.LiteralAdvice;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.check.gql.inference.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.value.TemporalNormalizer;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * {@code type-mismatch}: a value is not of the type that is required. It is an error where the
 * query's text alone contradicts a signature, and otherwise a warning, as for a property's type.
 */
record TypeMismatchCheck(QueryModel model) {
  private static final String GROUP_HELP =
      "outside its quantifier a variable is a list: test each item in a `WHERE` under the quantifier, or use an aggregate such as `min` or `sum`";

  void run() {
    model.expected.forEach(need -> demand(need.value(), need.wanted(), need.user()));
    model.expressions.forEach(this::operands);
  }

  private void operands(Expression expression) {
    if (expression instanceof Expression.Call call) {
      if (arguments(call, call.function())) {
        combination(call);
      }
    } else if (expression instanceof Expression.Aggregate call) {
      arguments(call, call.function());
    } else if (expression instanceof Expression.Cast cast) {
      expect(cast.operand(), ExpectedType.cast(cast.type()), () -> "this conversion", cast);
    } else if (expression instanceof Expression.Property property) {
      demand(property.owner(), "owner", () -> Wording.code("." + property.key().text()), property);
    } else if (expression instanceof Expression.Origin origin) {
      demand(origin.owner(), "made", "`@`");
    } else if (expression instanceof Expression.IsLabeled test) {
      demand(test.operand(), "element", () -> "a test of labels", test);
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

  /** Returns whether they fit. */
  private boolean arguments(Expression call, GqlFunction function) {
    List<Expression> arguments = call.operands();
    Supplier<String> user = () -> Wording.code(function.title());
    boolean fits =
        arguments.size() >= function.minArity() && arguments.size() <= function.maxArity();
    for (int i = 0; fits && i < arguments.size(); i++) {
      fits = require(arguments.get(i), ExpectedType.named(function.parameter(i)), user, call);
    }
    for (int i = 0; fits && i < arguments.size(); i++) {
      fits = expect(arguments.get(i), ExpectedType.argument(function, i), user, call);
    }
    return fits;
  }

  /** Operands that are each of a possible type may still have no result. */
  private void combination(Expression.Call call) {
    switch (call.function()) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE ->
          ArithmeticOp.valueOf(call.function().name())
              .check(
                  model.at(call.span()),
                  model.operand(call.operands().get(0)),
                  model.operand(call.operands().get(1)),
                  LiteralAdvice.GQL)
              .map(found -> TypeMismatchAdvice.ofArithmetic(found, call, model))
              .ifPresent(model::warn);
      case CONCATENATE -> {
        Type left = model.typeOf(call.operands().get(0));
        if (!left.types().isEmpty()) {
          expect(
              call.operands().get(1),
              new ExpectedType(left.describe() + " on both sides", left.types(), null),
              () -> "`||`",
              call);
        }
      }
      case DATE, DATETIME, LOCAL_DATETIME, ZONED_DATETIME ->
          spelling(
              call,
              "a date",
              "'2026-01-31T12:30:00'",
              text -> Temporals.parseDateOrDateTime(TemporalNormalizer.extendedDay(text)) != null);
      case LOCAL_TIME, ZONED_TIME ->
          spelling(
              call,
              "a time of day",
              "'12:30:00'",
              text -> Temporals.parseTime(TemporalNormalizer.extendedClock(text)) != null);
      case DURATION ->
          spelling(
              call, "a duration", "'P1DT2H30M'", text -> Temporals.parseDuration(text) != null);
      default -> {}
    }
  }

  private void spelling(
      Expression.Call call, String what, String example, Predicate<String> valid) {
    if (call.operands().size() == 1
        && call.operands().get(0) instanceof Expression.Constant literal
        && literal.value() instanceof Value.Str text
        && !valid.test(text.value())) {
      model.warn(
          model.diagnostic(
              Code.TYPE_MISMATCH,
              literal.span(),
              model.code(literal.span()) + " is not " + what,
              "write it in ISO 8601 form, such as " + Wording.code(example)));
    }
  }

  private void demand(Expression value, String name, String user) {
    demand(value, name, () -> user, null);
  }

  private void demand(
      Expression value, String name, Supplier<String> user, @Nullable Expression around) {
    ExpectedType wanted = ExpectedType.named(name);
    if (require(value, wanted, user, around)) {
      expect(value, wanted, user, around);
    }
  }

  /** Reports an error and returns false if the text rules the value out. */
  private boolean require(
      Expression value,
      @Nullable ExpectedType wanted,
      Supplier<String> user,
      @Nullable Expression around) {
    if (wanted == null || !wanted.forbids(model.typeOf(value))) {
      return true;
    }
    unwanted(value, wanted, user, around).ifPresent(model::report);
    return false;
  }

  /** Reports a warning and returns false if the value is known to be of another type. */
  private boolean expect(
      Expression value,
      @Nullable ExpectedType wanted,
      Supplier<String> user,
      @Nullable Expression around) {
    if (wanted == null || !wanted.excludes(model.typeOf(value))) {
      return true;
    }
    unwanted(value, wanted, user, around).ifPresent(model::warn);
    return false;
  }

  private Optional<Diagnostic> unwanted(
      Expression value, ExpectedType wanted, Supplier<String> user, @Nullable Expression around) {
    String message =
        "%s needs %s, but %s is %s"
            .formatted(
                user.get(),
                wanted.phrase(),
                model.code(model.placeOf(value)),
                model.typeOf(value).describe());
    return mismatch(value, message)
        .map(
            found ->
                found.help() != null
                    ? found
                    : new TypeMismatchAdvice(model, found, value, wanted).within(around));
  }

  private void groupAgainstValue(Expression group, Expression other) {
    Type type = model.typeOf(other);
    if (model.typeOf(group).is(ValueType.ARRAY)
        && groupOf(group) != null
        && type.cannotBe(Set.of(ValueType.ARRAY))) {
      mismatch(
              group,
              model.code(model.placeOf(group))
                  + " is a list, so it cannot be compared with "
                  + type.describe())
          .ifPresent(model::report);
    }
  }

  private Optional<Diagnostic> mismatch(Expression value, String message) {
    Diagnostic error = model.diagnostic(Code.TYPE_MISMATCH, model.placeOf(value), message);
    Binding group = model.typeOf(value).is(ValueType.ARRAY) ? groupOf(value) : null;
    if (group != null && model.listJoins.contains(group.name().text())) {
      return Optional.empty();
    }
    return Optional.of(
        group == null
            ? error
            : error.withHelp(GROUP_HELP).withRelated(group.name().span(), "this collects a list"));
  }

  /** The group variable that an expression is, or is a property of. */
  private @Nullable Binding groupOf(Expression value) {
    if (value instanceof Expression.Property property) {
      return groupOf(property.owner());
    }
    Binding binding = model.bindingOf(value);
    return binding != null && binding.degree().isList() ? binding : null;
  }
}
