package org.hashdl.check.gql.rules;

import static org.hashdl.value.ValueType.ARRAY;
import static org.hashdl.value.ValueType.BOOLEAN;
import static org.hashdl.value.ValueType.BYTES;
import static org.hashdl.value.ValueType.DATE;
import static org.hashdl.value.ValueType.DATETIME;
import static org.hashdl.value.ValueType.DURATION;
import static org.hashdl.value.ValueType.ELEMENT;
import static org.hashdl.value.ValueType.FLOAT;
import static org.hashdl.value.ValueType.INTEGER;
import static org.hashdl.value.ValueType.PATH;
import static org.hashdl.value.ValueType.RECORD;
import static org.hashdl.value.ValueType.STRING;
import static org.hashdl.value.ValueType.TIME;

import java.util.EnumSet;
import java.util.Set;
import org.hashdl.check.gql.inference.Type;
import org.hashdl.graph.ElementKind;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.value.DataType;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/** The types that a clause, operator or function accepts, and how a message names them. */
record ExpectedType(String phrase, Set<ValueType> types, @Nullable ElementKind kind) {
  static ExpectedType of(String phrase, ValueType first, ValueType... more) {
    return new ExpectedType(phrase, EnumSet.of(first, more), null);
  }

  private static ExpectedType allBut(String phrase, ValueType first, ValueType... more) {
    return new ExpectedType(phrase, EnumSet.complementOf(EnumSet.of(first, more)), null);
  }

  static @Nullable ExpectedType named(String name) {
    return switch (name) {
      case "boolean" -> of("a condition", BOOLEAN);
      case "number", "base", "count", "fraction" -> of("a number", INTEGER, FLOAT);
      case "cost" -> of("a number or a duration", INTEGER, FLOAT, DURATION);
      case "string", "characters" -> of("a string", STRING);
      case "bytes" -> of("a byte string", BYTES, STRING);
      case "list" -> of("a list", ARRAY);
      case "path" -> of("a path", PATH);
      case "element" -> of("a node or an edge", ELEMENT);
      case "node" -> new ExpectedType("a node", EnumSet.of(ELEMENT), ElementKind.NODE);
      case "edge" -> new ExpectedType("an edge", EnumSet.of(ELEMENT), ElementKind.EDGE);
      case "owner" -> of("a node, an edge or a record", ELEMENT, RECORD, ARRAY);
      case "made" -> of("a node or an edge", ELEMENT, ARRAY);
      case "operand" ->
          allBut("a number or a temporal value", ELEMENT, PATH, ARRAY, RECORD, BOOLEAN);
      default -> null;
    };
  }

  /** All that a function takes at a place, which is often less than its parameter's name says. */
  static @Nullable ExpectedType argument(GqlFunction function, int index) {
    ExpectedType integer = of("an integer", INTEGER);
    ExpectedType text = of("a string", STRING, BYTES);
    return switch (function) {
      case SIZE -> named("list");
      case CARDINALITY -> of("a list, a record or a path", ARRAY, RECORD, PATH);
      case BYTE_LENGTH -> of("a byte string", BYTES);
      case LEFT, RIGHT -> index == 0 ? text : integer;
      case TRIM -> index == 0 ? named("list") : integer;
      case TRIM_LEADING, TRIM_TRAILING, TRIM_BOTH -> text;
      case BTRIM, LTRIM, RTRIM -> text;
      case CONCATENATE -> of("strings, lists or paths", STRING, BYTES, ARRAY, PATH);
      case NEGATE, ABS, SUM, AVG -> of("a number or a duration", INTEGER, FLOAT, DURATION);
      case ADD, SUBTRACT, MULTIPLY, DIVIDE -> null;
      case PATH -> named(index % 2 == 0 ? "node" : "edge");
      case PROPERTY_EXISTS -> index == 0 ? of("a node or an edge", ELEMENT, RECORD) : null;
      case DATE, DATETIME, LOCAL_DATETIME, ZONED_DATETIME -> cast(DataType.Plain.DATE);
      case LOCAL_TIME, ZONED_TIME -> cast(DataType.Plain.LOCAL_TIME);
      case DURATION -> cast(DataType.Plain.DURATION);
      case DURATION_BETWEEN -> of("a date or a time", DATE, DATETIME, TIME, STRING);
      case MONTHS_BETWEEN -> of("a date or a datetime", DATE, DATETIME, STRING);
      default -> named(function.parameter(index));
    };
  }

  /** What can be converted to a type; null if that is not told here. */
  static @Nullable ExpectedType cast(DataType type) {
    if (type instanceof DataType.NotNull required) {
      return cast(required.type());
    }
    if (type instanceof DataType.Int
        || type instanceof DataType.Real
        || type instanceof DataType.Decimal
        || type == DataType.Plain.BOOLEAN) {
      return of("a number, a string or a boolean", INTEGER, FLOAT, STRING, BOOLEAN);
    }
    if (type instanceof DataType.Text) {
      return allBut("a single value", ARRAY, RECORD, PATH, ELEMENT);
    }
    if (type instanceof DataType.Bytes || type instanceof DataType.ListOf) {
      return named(type instanceof DataType.Bytes ? "bytes" : "list");
    }
    if (!(type instanceof DataType.Plain plain)) {
      return null;
    }
    return switch (plain) {
      case DATE -> of("a string, a record, a date or a datetime", STRING, RECORD, DATE, DATETIME);
      case LOCAL_DATETIME, ZONED_DATETIME ->
          of("a string, a record, a date or a time", STRING, RECORD, DATE, DATETIME, TIME);
      case LOCAL_TIME, ZONED_TIME ->
          of("a string, a record, a time or a datetime", STRING, RECORD, TIME, DATETIME);
      case DURATION, YEAR_MONTH_DURATION, DAY_TIME_DURATION ->
          of("a string or a record", STRING, RECORD, DURATION);
      default -> null;
    };
  }

  /** Whether the text alone rules a value out. */
  boolean forbids(Type type) {
    return type.cannotBe(types) || isOtherKind(type);
  }

  /** Whether the text and the graph's schema do. */
  boolean excludes(Type type) {
    return type.isNone(types) || isOtherKind(type);
  }

  private boolean isOtherKind(Type type) {
    return kind != null && type.kind() != null && kind != type.kind();
  }
}
