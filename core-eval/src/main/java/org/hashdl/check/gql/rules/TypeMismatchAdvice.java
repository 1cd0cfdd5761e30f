package org.hashdl.check.gql.rules;

import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.hashdl.check.ArithmeticOp;
import org.hashdl.check.Suggestions;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.check.gql.inference.Type;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.value.DataType;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Adds the likely fix to a finding that a value is not of the type that is wanted. */
record TypeMismatchAdvice(
    QueryModel model, Diagnostic found, Expression value, ExpectedType wanted) {
  /** The advice, given the expression that has the value as an operand, if one has. */
  Diagnostic within(@Nullable Expression around) {
    Type type = model.typeOf(value);
    if (around instanceof Expression.Call call) {
      String other = otherFunction(call, type);
      if (other != null) {
        return Suggestions.change(found, call.name(), other)
            .withHelp("for " + type.describe() + ", use " + Wording.code(other));
      }
      if (call.function() == GqlFunction.CONCATENATE
          && call.operands().stream()
              .anyMatch(operand -> model.typeOf(operand).is(ValueType.ARRAY))) {
        return wrapped("make it a list", "[", "]");
      }
    }
    if (wanted.types().contains(ValueType.ELEMENT)) {
      return ofElement(around, type);
    }
    if (wanted.types().equals(Set.of(ValueType.BOOLEAN))) {
      return found.withHelp("compare it with something, or test it with `IS NOT NULL`");
    }
    if (wanted.types().contains(ValueType.DURATION)
        && wanted.types().contains(ValueType.RECORD)
        && isNumber(type)) {
      return wrapped("a number has no unit of time, so name one", "{minutes: ", "}");
    }
    if (wanted.types().contains(ValueType.DATETIME)) {
      return isNumber(type)
          ? found.withHelp(
              "for `n` seconds since 1970, write `DATETIME '1970-01-01T00:00:00Z' + DURATION 'PT1S' * n`")
          : found;
    }
    if (around instanceof Expression.Cast && !type.is(ValueType.ELEMENT)) {
      return found;
    }
    if (wanted.types().equals(Set.of(ValueType.ARRAY))
        && (around == null
            || (around instanceof Expression.Call call && call.function() == GqlFunction.IN))) {
      return wrapped("a list is written in brackets", "[", "]");
    }
    if (type.is(ValueType.ELEMENT)) {
      return found.withHelp("read one of its properties, as in " + Wording.code(text() + ".key"));
    }
    if (wanted.types().contains(ValueType.STRING)
        && !wanted.types().contains(ValueType.RECORD)
        && !Objects.requireNonNull(ExpectedType.cast(new DataType.Text(0, DataType.UNLIMITED)))
            .excludes(type)) {
      return wrapped("convert it", "CAST(", " AS STRING)");
    }
    if (wanted.types().contains(ValueType.INTEGER)
        && (type.is(ValueType.STRING) || type.is(ValueType.BOOLEAN) || isNumber(type))) {
      return wrapped(
          "convert it",
          "CAST(",
          wanted.types().contains(ValueType.FLOAT) && type.is(ValueType.STRING)
              ? " AS FLOAT)"
              : " AS INT)");
    }
    return found;
  }

  /** Advice on arithmetic with a key that holds numbers or dates as text. */
  static Diagnostic ofArithmetic(Diagnostic found, Expression.Call call, QueryModel model) {
    for (int i = 0; i < 2; i++) {
      Expression text = call.operands().get(i);
      Type other = model.typeOf(call.operands().get(1 - i));
      if (!(text instanceof Expression.Property)
          || !model.typeOf(text).is(ValueType.STRING)
          || other.types().isEmpty()) {
        continue;
      }
      String written = model.text(text.span());
      if (isNumber(other)) {
        return Suggestions.instead(found, text.span(), "CAST(" + written + " AS FLOAT)")
            .withHelp(
                "for a number, write "
                    + Wording.code("CAST(" + written + " AS FLOAT)")
                    + (call.function() == GqlFunction.ADD ? "; `||` joins strings" : ""));
      }
      if (!ArithmeticOp.valueOf(call.function().name())
          .result(
              i == 0 ? Set.of(ValueType.DATETIME) : other.types(),
              i == 0 ? other.types() : Set.of(ValueType.DATETIME))
          .isEmpty()) {
        return Suggestions.instead(found, text.span(), "datetime(" + written + ")");
      }
    }
    return found;
  }

  private Diagnostic ofElement(@Nullable Expression around, Type type) {
    if (around instanceof Expression.Property) {
      boolean temporal = !type.isNone(EnumSet.of(ValueType.DATE, ValueType.DATETIME));
      return temporal
          ? found.withHelp(
              "a date has no fields: compare it with a range of days, or take the year with "
                  + Wording.code("left(CAST(" + text() + " AS STRING), 4)"))
          : found;
    }
    if (value instanceof Expression.Property property
        && model.typeOf(property.owner()).is(ValueType.ELEMENT)) {
      return Suggestions.suggest(found, model.text(property.owner().span()));
    }
    return found;
  }

  private static @Nullable String otherFunction(Expression.Call call, Type type) {
    boolean measures =
        switch (call.function()) {
          case SIZE, CARDINALITY, CHAR_LENGTH, BYTE_LENGTH, PATH_LENGTH -> true;
          default -> false;
        };
    if (!measures || type.types().size() != 1) {
      return null;
    }
    return switch (type.types().iterator().next()) {
      case STRING -> "char_length";
      case BYTES -> "byte_length";
      case ARRAY -> "size";
      case PATH -> "path_length";
      case RECORD -> "cardinality";
      default -> null;
    };
  }

  private static boolean isNumber(Type type) {
    return type.types().stream().allMatch(each -> each.family() == ValueType.INTEGER);
  }

  private Diagnostic wrapped(String advice, String before, String after) {
    String replacement = before + text() + after;
    return Suggestions.suggest(found, replacement)
        .withHelp(advice + ": " + Wording.code(replacement));
  }

  private String text() {
    return found.location().text();
  }
}
