package org.hashdl.check.gql.inference;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.check.ArithmeticOp;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.value.DataType;
import org.hashdl.value.DataType.Plain;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/** The type of an expression, given those of its operands. */
public record ResultTypes(BinderState state) {
  private static final Type NUMBER = Type.of(ValueType.INTEGER, ValueType.FLOAT);

  Type of(Expression expression, List<Type> operands) {
    if (expression instanceof Expression.Constant literal) {
      return Type.of(ValueType.of(literal.value()))
          .withZoned(ZoneOffsets.hasOffset(literal.value()));
    }
    if (expression instanceof Expression.Call call) {
      return call(call.function(), operands);
    }
    if (expression instanceof Expression.Aggregate aggregate) {
      return call(aggregate.function(), operands);
    }
    if (expression instanceof Expression.Cast cast) {
      return named(cast.type())
          .withZoned(operands.get(0).zoned() && ZoneOffsets.keepsOffset(cast.type()));
    }
    if (expression instanceof Expression.Case choice) {
      return Type.anyOf(
          resultsOf(choice).stream()
              .filter(result -> !isNull(result))
              .map(state.model::typeOf)
              .toList());
    }
    if (expression instanceof Expression.RecordOf record) {
      Map<String, Type> fields = new LinkedHashMap<>();
      record
          .fields()
          .forEach(field -> fields.put(field.name().text(), state.model.typeOf(field.value())));
      return Type.recordOf(fields).withZoned(ZoneOffsets.hasOffset(record));
    }
    boolean open =
        expression instanceof Expression.Parameter
            || expression instanceof Expression.UnknownCall
            || expression instanceof Expression.Invalid;
    return open ? Type.UNKNOWN : Type.of(ValueType.BOOLEAN);
  }

  public static List<Expression> resultsOf(Expression.Case choice) {
    Stream<Expression> results = choice.branches().stream().map(Expression.When::result);
    return Stream.concat(results, Stream.of(choice.otherwise())).toList();
  }

  public static boolean isNull(Expression expression) {
    return expression instanceof Expression.Constant none && none.value().equals(Value.NULL);
  }

  private Type call(GqlFunction function, List<Type> operands) {
    Type first = operands.isEmpty() ? Type.UNKNOWN : operands.get(0);
    return switch (function) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE ->
          arithmetic(ArithmeticOp.valueOf(function.name()), first, operands.get(1));
      case NEGATE, ABS, SUM -> arithmetic(ArithmeticOp.MULTIPLY, first, Type.of(ValueType.INTEGER));
      case AVG -> arithmetic(ArithmeticOp.MULTIPLY, first, NUMBER);
      case ZONED_TIME, ZONED_DATETIME, DATETIME ->
          result(function.result()).withZoned(first.zoned());
      case COALESCE -> Type.anyOf(operands);
      case CONCATENATE -> concatenation(first, operands.get(1));
      case NULLIF, MIN, MAX, PERCENTILE_DISC -> first;
      case LEFT, RIGHT, TRIM, TRIM_LEADING, TRIM_TRAILING, TRIM_BOTH ->
          first.is(ValueType.STRING) || first.is(ValueType.ARRAY)
              ? first.withZoned(false)
              : Type.UNKNOWN;
      case LIST -> Type.listOf(Type.anyOf(operands));
      case COLLECT_LIST -> Type.listOf(first);
      case ELEMENTS -> Type.listOf(state.anyElement(null));
      default -> result(function.result());
    };
  }

  private static Type arithmetic(ArithmeticOp operation, Type left, Type right) {
    Type both = left.or(right);
    Set<ValueType> types = operation.result(left.types(), right.types());
    return NUMBER.types().containsAll(both.types())
        ? new Type(types, both.certain(), null, List.of(), null, Map.of(), false)
        : Type.observed(types)
            .withZoned(
                both.zoned()
                    && (types.contains(ValueType.DATETIME) || types.contains(ValueType.TIME)));
  }

  private static Type concatenation(Type left, Type right) {
    if (left.types().equals(right.types())) {
      return left.or(right).withZoned(false);
    }
    Set<ValueType> string = Set.of(ValueType.STRING);
    boolean joinsStrings =
        (left.is(ValueType.STRING) || right.is(ValueType.STRING))
            && !left.isNone(string)
            && !right.isNone(string);
    return joinsStrings ? Type.observed(string) : Type.UNKNOWN;
  }

  private static Type result(String noun) {
    return noun.equals("number")
        ? NUMBER
        : Arrays.stream(ValueType.values())
            .filter(type -> type.noun().equals(noun))
            .findFirst()
            .map(Type::of)
            .orElse(Type.UNKNOWN);
  }

  private Type named(DataType type) {
    if (type instanceof DataType.NotNull required) {
      return named(required.type());
    }
    if (type instanceof DataType.ListOf list) {
      return Type.listOf(named(list.item()));
    }
    if (type instanceof DataType.Int || type instanceof DataType.Real) {
      return Type.of(type instanceof DataType.Int ? ValueType.INTEGER : ValueType.FLOAT);
    }
    if (type instanceof DataType.Text || type instanceof DataType.Bytes) {
      return Type.of(type instanceof DataType.Text ? ValueType.STRING : ValueType.BYTES);
    }
    if (!(type instanceof Plain plain)) {
      return type instanceof DataType.Decimal ? NUMBER : Type.UNKNOWN;
    }
    return switch (plain) {
      case BOOLEAN -> Type.of(ValueType.BOOLEAN);
      case DATE -> Type.of(ValueType.DATE);
      case LOCAL_TIME, ZONED_TIME -> Type.of(ValueType.TIME);
      case LOCAL_DATETIME, ZONED_DATETIME -> Type.of(ValueType.DATETIME);
      case DURATION, YEAR_MONTH_DURATION, DAY_TIME_DURATION -> Type.of(ValueType.DURATION);
      default -> Type.UNKNOWN;
    };
  }
}
