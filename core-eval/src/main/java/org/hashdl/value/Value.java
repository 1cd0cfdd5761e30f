package org.hashdl.value;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Anything that a variable or a property can hold. {@code equals} is exact, so it tells 1 from 1.0;
 * the languages' own equality and order are in {@link Comparison}.
 */
public sealed interface Value
    permits Element,
        Value.Null,
        Value.Bool,
        Value.Int,
        Value.Real,
        Value.Str,
        Value.Bytes,
        Value.Date,
        Value.DateTime,
        Value.Time,
        Value.Duration,
        Value.Array,
        Value.Struct,
        Value.Walk {

  /** GQL's null and unknown, and #Datalog's "no value". */
  Value NULL = Null.NULL;

  static Value of(boolean value) {
    return value ? Bool.TRUE : Bool.FALSE;
  }

  static Value of(long value) {
    return new Int(value);
  }

  static Value of(double value) {
    return new Real(value);
  }

  static Value of(String value) {
    return new Str(value);
  }

  /** The type of {@link #NULL}. */
  enum Null implements Value {
    NULL
  }

  /** A truth value. */
  enum Bool implements Value {
    FALSE,
    TRUE
  }

  /** A 64-bit integer. */
  record Int(long value) implements Value {}

  /** A finite float. */
  record Real(double value) implements Value {}

  /** A character string. */
  record Str(String value) implements Value {}

  /** A byte string, as lower-case hexadecimal digits. */
  record Bytes(String hex) implements Value {}

  /** A calendar day. */
  record Date(LocalDate value) implements Value {}

  /** A date and time; without an offset it compares as if in UTC. */
  record DateTime(LocalDateTime local, @Nullable ZoneOffset offset) implements Value {}

  /** A time of day; without an offset it compares as if in UTC. */
  record Time(LocalTime local, @Nullable ZoneOffset offset) implements Value {}

  /** Calendar months plus an exact time, in which a day is 24 hours. */
  record Duration(long months, java.time.Duration time) implements Value {}

  /** An array of values or a list of elements. */
  record Array(List<Value> items) implements Value {}

  /** A GQL record; the map keeps the order of its fields. */
  record Struct(Map<String, Value> fields) implements Value {}

  /** A path: nodes and edges in turn. */
  record Walk(List<Element> elements) implements Value {}
}
