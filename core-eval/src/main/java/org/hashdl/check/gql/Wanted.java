package org.hashdl.check.gql;

import java.util.EnumSet;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.syntax.gql.GqlFunction;
import org.hashdl.value.DataType;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/** The types that a demand or a function's parameter stands for, and how a message names them. */
record Wanted(String phrase, Set<ValueType> types, @Nullable ElementKind kind) {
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

  /** All that a function takes at a place, which is often less than its parameter's name says. */
  static @Nullable Wanted argument(GqlFunction function, int index) {
    Wanted integer = of("an integer", ValueType.INTEGER);
    Wanted text = of("a string", ValueType.STRING, ValueType.BYTES);
    return switch (function) {
      case SIZE -> named("list");
      case CARDINALITY ->
          of("a list, a record or a path", ValueType.ARRAY, ValueType.RECORD, ValueType.PATH);
      case BYTE_LENGTH -> of("a byte string", ValueType.BYTES);
      case LEFT, RIGHT -> index == 0 ? text : integer;
      case TRIM -> index == 0 ? named("list") : integer;
      case TRIM_LEADING, TRIM_TRAILING, TRIM_BOTH -> text;
      case BTRIM, LTRIM, RTRIM -> text;
      case CONCATENATE ->
          of(
              "strings, lists or paths",
              ValueType.STRING,
              ValueType.BYTES,
              ValueType.ARRAY,
              ValueType.PATH);
      case NEGATE, ABS, SUM, AVG ->
          of("a number or a duration", ValueType.INTEGER, ValueType.FLOAT, ValueType.DURATION);
      case ADD, SUBTRACT, MULTIPLY, DIVIDE -> null;
      case PATH -> named(index % 2 == 0 ? "node" : "edge");
      case PROPERTY_EXISTS ->
          index == 0 ? of("a node or an edge", ValueType.ELEMENT, ValueType.RECORD) : null;
      case DATE, DATETIME, LOCAL_DATETIME, ZONED_DATETIME -> cast(DataType.Plain.DATE);
      case LOCAL_TIME, ZONED_TIME -> cast(DataType.Plain.LOCAL_TIME);
      case DURATION -> cast(DataType.Plain.DURATION);
      case DURATION_BETWEEN ->
          of(
              "a date or a time",
              ValueType.DATE,
              ValueType.DATETIME,
              ValueType.TIME,
              ValueType.STRING);
      case MONTHS_BETWEEN ->
          of("a date or a datetime", ValueType.DATE, ValueType.DATETIME, ValueType.STRING);
      default -> named(function.parameter(index));
    };
  }

  /** What can be converted to a type; null if that is not told here. */
  static @Nullable Wanted cast(DataType type) {
    if (type instanceof DataType.NotNull required) {
      return cast(required.type());
    }
    if (type instanceof DataType.Int
        || type instanceof DataType.Real
        || type instanceof DataType.Decimal
        || type == DataType.Plain.BOOLEAN) {
      return of(
          "a number, a string or a boolean",
          ValueType.INTEGER,
          ValueType.FLOAT,
          ValueType.STRING,
          ValueType.BOOLEAN);
    }
    if (type instanceof DataType.Text) {
      return new Wanted(
          "a single value",
          EnumSet.complementOf(
              EnumSet.of(ValueType.ARRAY, ValueType.RECORD, ValueType.PATH, ValueType.ELEMENT)),
          null);
    }
    if (type instanceof DataType.Bytes || type instanceof DataType.ListOf) {
      return named(type instanceof DataType.Bytes ? "bytes" : "list");
    }
    if (!(type instanceof DataType.Plain plain)) {
      return null;
    }
    return switch (plain) {
      case DATE ->
          of(
              "a string, a record, a date or a datetime",
              ValueType.STRING,
              ValueType.RECORD,
              ValueType.DATE,
              ValueType.DATETIME);
      case LOCAL_DATETIME, ZONED_DATETIME ->
          of(
              "a string, a record, a date or a time",
              ValueType.STRING,
              ValueType.RECORD,
              ValueType.DATE,
              ValueType.DATETIME,
              ValueType.TIME);
      case LOCAL_TIME, ZONED_TIME ->
          of(
              "a string, a record, a time or a datetime",
              ValueType.STRING,
              ValueType.RECORD,
              ValueType.TIME,
              ValueType.DATETIME);
      case DURATION, YEAR_MONTH_DURATION, DAY_TIME_DURATION ->
          of("a string or a record", ValueType.STRING, ValueType.RECORD, ValueType.DURATION);
      default -> null;
    };
  }

  /** Whether the text alone rules a value out. */
  boolean forbids(Typing type) {
    return type.cannotBe(types) || isOtherKind(type);
  }

  /** Whether the text and the graph's schema do. */
  boolean excludes(Typing type) {
    return type.isNone(types) || isOtherKind(type);
  }

  private boolean isOtherKind(Typing type) {
    return kind != null && type.kind() != null && kind != type.kind();
  }
}
