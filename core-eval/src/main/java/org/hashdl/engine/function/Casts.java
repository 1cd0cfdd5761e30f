package org.hashdl.engine.function;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hashdl.value.DataType;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;
import org.hashdl.value.ValueType;

/** Converts values to types. */
public record Casts(TypeTests types, Instant now) {
  private static final Pattern DECIMAL =
      Pattern.compile(
          "([-+]?(?:\\d[\\d_]*+(?:\\.[\\d_]*+)?|\\.\\d[\\d_]*+)(?:[eE][-+]?\\d{1,4})?)[mMfFdD]?");
  private static final Pattern OTHER_RADIX = Pattern.compile("([-+]?)0([box])([\\p{XDigit}_]+)");

  public Value cast(Value value, DataType type) {
    if (types.holds(type, value)) {
      return value;
    }
    Value converted = value == Value.NULL ? value : convert(value, type);
    if (types.holds(type, converted)) {
      return converted;
    }
    boolean numeric = type instanceof DataType.Int || type instanceof DataType.Decimal;
    throw numeric ? ValueError.outOfRange(value) : inconvertible(value);
  }

  /** The nearest value that there is; the caller checks that it is of the type. */
  private Value convert(Value value, DataType type) {
    if (type instanceof DataType.NotNull inner) return cast(value, inner.type());
    if (type instanceof DataType.Union union) return toFirst(value, union.alternatives());
    if (type instanceof DataType.Int) return whole(number(value), value);
    if (type instanceof DataType.Decimal decimal) return toDecimal(value, decimal);
    if (type instanceof DataType.Real real) {
      return Arithmetic.finite(TypeTests.narrow(real, number(value).doubleValue()));
    }
    if (type instanceof DataType.Text text) {
      // Only a string may lose its end.
      long most = value instanceof Value.Str ? text.maxLength() : DataType.UNLIMITED;
      return resized(Value.of(text(value)), text.minLength(), most, ' ');
    }
    if (type instanceof DataType.Bytes bytes) {
      return resized(bytes(value), bytes.minLength(), bytes.maxLength(), 0);
    }
    if (type instanceof DataType.ListOf list) {
      return new Value.Array(
          ArgumentTypes.list(value).stream().map(item -> cast(item, list.item())).toList());
    }
    if (type instanceof DataType.RecordOf record) return toRecord(value, record);
    return toPlain(value, (DataType.Plain) type);
  }

  private Value toPlain(Value value, DataType.Plain type) {
    Value bare = value instanceof Value.Str text ? Value.of(text.value().strip()) : value;
    return switch (type) {
      case BOOLEAN -> toBoolean(bare);
      case DATE -> TemporalFunctions.date(bare);
      case LOCAL_TIME -> TemporalFunctions.localTime(bare);
      case ZONED_TIME -> TemporalFunctions.zonedTime(bare);
      case LOCAL_DATETIME -> TemporalFunctions.localDateTime(today(bare));
      case ZONED_DATETIME -> TemporalFunctions.zonedDateTime(today(bare));
      case DURATION, YEAR_MONTH_DURATION, DAY_TIME_DURATION -> TemporalFunctions.duration(bare);
      case ANY, PROPERTY_VALUE, NULL, RECORD, PATH, NODE, EDGE -> value;
    };
  }

  private Value today(Value value) {
    return value instanceof Value.Time time
        ? new Value.DateTime(
            LocalDate.ofInstant(now, ZoneOffset.UTC).atTime(time.local()), time.offset())
        : value;
  }

  private Value toFirst(Value value, List<DataType> alternatives) {
    ValueError failure = inconvertible(value);
    for (DataType alternative : alternatives) {
      try {
        return cast(value, alternative);
      } catch (ValueError error) {
        failure = error.isOverflow() ? error : failure;
      }
    }
    throw failure;
  }

  private Value toRecord(Value value, DataType.RecordOf type) {
    if (!(value instanceof Value.Struct struct)) {
      throw ValueError.expected("a record", value);
    }
    Map<String, Value> fields = new LinkedHashMap<>();
    type.fields()
        .forEach(
            (name, fieldType) -> {
              Value field = struct.fields().get(name);
              if (field == null) {
                throw ValueError.invalid(() -> "the record has no field `" + name + "`");
              }
              fields.put(name, cast(field, fieldType));
            });
    return new Value.Struct(fields);
  }

  private static Value toBoolean(Value value) {
    if (!(value instanceof Value.Str text)) {
      return ArgumentTypes.isNumber(value) ? Value.of(ArgumentTypes.number(value) != 0) : value;
    }
    return switch (text.value().toLowerCase(Locale.ROOT)) {
      case "true" -> Value.Bool.TRUE;
      case "false" -> Value.Bool.FALSE;
      case "unknown" -> Value.NULL;
      default -> value;
    };
  }

  private static Value toDecimal(Value value, DataType.Decimal type) {
    BigDecimal number = number(value);
    if (type.precision() != null && number.scale() > TypeTests.scaleOf(type)) {
      number = number.setScale(TypeTests.scaleOf(type), RoundingMode.HALF_UP);
    }
    return number.scale() <= 0 && number.toBigInteger().bitLength() < Long.SIZE
        ? whole(number, value)
        : Arithmetic.finite(number.doubleValue());
  }

  private static Value whole(BigDecimal number, Value original) {
    BigInteger whole = number.toBigInteger();
    if (whole.bitLength() >= Long.SIZE) {
      throw ValueError.outOfRange(original);
    }
    return Value.of(whole.longValue());
  }

  private static BigDecimal number(Value value) {
    if (value instanceof Value.Bool) {
      return value == Value.Bool.TRUE ? BigDecimal.ONE : BigDecimal.ZERO;
    }
    if (!(value instanceof Value.Str text)) {
      return Arithmetic.decimal(value);
    }
    Matcher decimal = DECIMAL.matcher(text.value().strip());
    if (decimal.matches()) {
      return new BigDecimal(decimal.group(1).replace("_", ""));
    }
    Matcher other = OTHER_RADIX.matcher(text.value().strip());
    if (!other.matches()) {
      throw ValueError.expected("the text of a number", value);
    }
    int radix = other.group(2).equals("b") ? 2 : other.group(2).equals("o") ? 8 : 16;
    try {
      return new BigDecimal(
          new BigInteger(other.group(1) + other.group(3).replace("_", ""), radix));
    } catch (NumberFormatException wrongDigit) {
      throw ValueError.expected("the text of a number", value);
    }
  }

  private static String text(Value value) {
    return switch (ValueType.of(value)) {
      case BOOLEAN -> value == Value.Bool.TRUE ? "TRUE" : "FALSE";
      case BYTES -> decode(value);
      case ARRAY, RECORD, PATH, ELEMENT -> throw inconvertible(value);
      default -> ValueText.plain(value);
    };
  }

  private static String decode(Value bytes) {
    try {
      ByteBuffer encoded = ByteBuffer.wrap(HexFormat.of().parseHex(ArgumentTypes.hex(bytes)));
      return StandardCharsets.UTF_8.newDecoder().decode(encoded).toString();
    } catch (CharacterCodingException malformed) {
      throw ValueError.expected("text in UTF-8", bytes);
    }
  }

  private static Value bytes(Value value) {
    return new Value.Bytes(
        value instanceof Value.Str text
            ? HexFormat.of().formatHex(text.value().getBytes(StandardCharsets.UTF_8))
            : ArgumentTypes.hex(value));
  }

  private static Value resized(Value value, long least, long most, int padding) {
    int[] units = StringFunctions.units(value);
    int length = (int) Math.min(Integer.MAX_VALUE, Math.max(least, Math.min(most, units.length)));
    int[] resized = Arrays.copyOf(units, length);
    Arrays.fill(resized, Math.min(length, units.length), length, padding);
    return StringFunctions.slice(value, resized, 0, length);
  }

  private static ValueError inconvertible(Value value) {
    return ValueError.invalid(() -> "cannot cast " + ValueError.describe(value) + " to this type");
  }
}
