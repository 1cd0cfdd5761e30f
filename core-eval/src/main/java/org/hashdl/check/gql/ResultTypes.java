package org.hashdl.check.gql;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.check.Operation;
import org.hashdl.syntax.gql.Expression;
import org.hashdl.syntax.gql.GqlFunction;
import org.hashdl.value.DataType;
import org.hashdl.value.DataType.Plain;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/** The type of an expression, given those of its operands. */
record ResultTypes(Walk state) {
  private static final Typing NUMBER = Typing.of(ValueType.INTEGER, ValueType.FLOAT);

  Typing of(Expression expression, List<Typing> operands) {
    if (expression instanceof Expression.Literal literal) {
      return Typing.of(ValueType.of(literal.value()))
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
      return Typing.anyOf(
          resultsOf(choice).stream()
              .filter(result -> !isNull(result))
              .map(state.model::typeOf)
              .toList());
    }
    if (expression instanceof Expression.RecordOf record) {
      Map<String, Typing> fields = new LinkedHashMap<>();
      record
          .fields()
          .forEach(field -> fields.put(field.name().text(), state.model.typeOf(field.value())));
      return Typing.recordOf(fields).withZoned(ZoneOffsets.hasOffset(record));
    }
    boolean open =
        expression instanceof Expression.Parameter
            || expression instanceof Expression.UnknownCall
            || expression instanceof Expression.Invalid;
    return open ? Typing.UNKNOWN : Typing.of(ValueType.BOOLEAN);
  }

  static List<Expression> resultsOf(Expression.Case choice) {
    Stream<Expression> results = choice.branches().stream().map(Expression.When::result);
    return Stream.concat(results, Stream.of(choice.otherwise())).toList();
  }

  static boolean isNull(Expression expression) {
    return expression instanceof Expression.Literal none && none.value().equals(Value.NULL);
  }

  private Typing call(GqlFunction function, List<Typing> operands) {
    Typing first = operands.isEmpty() ? Typing.UNKNOWN : operands.get(0);
    return switch (function) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE ->
          arithmetic(Operation.valueOf(function.name()), first, operands.get(1));
      case NEGATE, ABS, SUM -> arithmetic(Operation.MULTIPLY, first, Typing.of(ValueType.INTEGER));
      case AVG -> arithmetic(Operation.MULTIPLY, first, NUMBER);
      case ZONED_TIME, ZONED_DATETIME, DATETIME ->
          result(function.result()).withZoned(first.zoned());
      case COALESCE -> Typing.anyOf(operands);
      case CONCATENATE -> concatenation(first, operands.get(1));
      case NULLIF, MIN, MAX, PERCENTILE_DISC -> first;
      case LEFT, RIGHT, TRIM, TRIM_LEADING, TRIM_TRAILING, TRIM_BOTH ->
          first.is(ValueType.STRING) || first.is(ValueType.ARRAY)
              ? first.withZoned(false)
              : Typing.UNKNOWN;
      case LIST -> Typing.listOf(Typing.anyOf(operands));
      case COLLECT_LIST -> Typing.listOf(first);
      case ELEMENTS -> Typing.listOf(state.anyElement(null));
      default -> result(function.result());
    };
  }

  private static Typing arithmetic(Operation operation, Typing left, Typing right) {
    Typing both = left.or(right);
    Set<ValueType> types = operation.result(left.types(), right.types());
    return NUMBER.types().containsAll(both.types())
        ? new Typing(types, both.certain(), null, List.of(), null, Map.of(), false)
        : Typing.observed(types)
            .withZoned(
                both.zoned()
                    && (types.contains(ValueType.DATETIME) || types.contains(ValueType.TIME)));
  }

  private static Typing concatenation(Typing left, Typing right) {
    if (left.types().equals(right.types())) {
      return left.or(right).withZoned(false);
    }
    Set<ValueType> string = Set.of(ValueType.STRING);
    boolean joinsStrings =
        (left.is(ValueType.STRING) || right.is(ValueType.STRING))
            && !left.isNone(string)
            && !right.isNone(string);
    return joinsStrings ? Typing.observed(string) : Typing.UNKNOWN;
  }

  private static Typing result(String noun) {
    return noun.equals("number")
        ? NUMBER
        : Arrays.stream(ValueType.values())
            .filter(type -> type.noun().equals(noun))
            .findFirst()
            .map(Typing::of)
            .orElse(Typing.UNKNOWN);
  }

  private Typing named(DataType type) {
    if (type instanceof DataType.NotNull required) {
      return named(required.type());
    }
    if (type instanceof DataType.ListOf list) {
      return Typing.listOf(named(list.item()));
    }
    if (type instanceof DataType.Int || type instanceof DataType.Real) {
      return Typing.of(type instanceof DataType.Int ? ValueType.INTEGER : ValueType.FLOAT);
    }
    if (type instanceof DataType.Text || type instanceof DataType.Bytes) {
      return Typing.of(type instanceof DataType.Text ? ValueType.STRING : ValueType.BYTES);
    }
    if (!(type instanceof Plain plain)) {
      return type instanceof DataType.Decimal ? NUMBER : Typing.UNKNOWN;
    }
    return switch (plain) {
      case BOOLEAN -> Typing.of(ValueType.BOOLEAN);
      case DATE -> Typing.of(ValueType.DATE);
      case LOCAL_TIME, ZONED_TIME -> Typing.of(ValueType.TIME);
      case LOCAL_DATETIME, ZONED_DATETIME -> Typing.of(ValueType.DATETIME);
      case DURATION, YEAR_MONTH_DURATION, DAY_TIME_DURATION -> Typing.of(ValueType.DURATION);
      default -> Typing.UNKNOWN;
    };
  }
}
