package org.hashdl.value;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A GQL value type, as named by {@code CAST} and {@code IS TYPED}. Every type includes null, unless
 * it is wrapped in {@link NotNull}.
 */
public sealed interface DataType {
  /** The greatest length of a type that states none. */
  long UNLIMITED = Long.MAX_VALUE;

  /** A type without parameters. */
  enum Plain implements DataType {
    ANY,
    /** Anything that a property can hold. */
    PROPERTY_VALUE,
    /** Only null; {@code NOTHING} is this, not null. */
    NULL,
    BOOLEAN,
    DATE,
    LOCAL_TIME,
    ZONED_TIME,
    LOCAL_DATETIME,
    ZONED_DATETIME,
    /** Of either kind. */
    DURATION,
    YEAR_MONTH_DURATION,
    DAY_TIME_DURATION,
    /** With any fields. */
    RECORD,
    PATH,
    NODE,
    EDGE
  }

  /** Integers of so many bits, the sign included. */
  record Int(int bits, boolean signed) implements DataType {}

  /** Exact numbers; both digit counts are null for a bare {@code DECIMAL}. */
  record Decimal(@Nullable Integer precision, @Nullable Integer scale) implements DataType {}

  /** Floats of so many bits. */
  record Real(int bits) implements DataType {}

  /** Strings, by their number of characters. */
  record Text(long minLength, long maxLength) implements DataType {}

  /** Byte strings. */
  record Bytes(long minLength, long maxLength) implements DataType {}

  /** Lists. */
  record ListOf(DataType item, long maxLength) implements DataType {}

  /** Records with exactly these fields; the map keeps their order. */
  record RecordOf(Map<String, DataType> fields) implements DataType {}

  /** The values of any of these. */
  record Union(List<DataType> alternatives) implements DataType {}

  /** A type without null. */
  record NotNull(DataType type) implements DataType {}
}
