package org.hashdl.engine.function;

import java.math.BigDecimal;
import java.util.Objects;
import org.hashdl.engine.overlay.ElementData;
import org.hashdl.engine.runtime.WorkingGraph;
import org.hashdl.value.DataType;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** Decides whether a value belongs to a type, by the value alone: 1 is an {@code INT8} too. */
public record TypeTests(WorkingGraph working) {

  /** Whether it neither is nor contains an element or a path. */
  public static boolean isPropertyValue(Value value) {
    if (value instanceof Value.Array array) {
      return array.items().stream().allMatch(TypeTests::isPropertyValue);
    }
    if (value instanceof Value.Struct struct) {
      return struct.fields().values().stream().allMatch(TypeTests::isPropertyValue);
    }
    return !(value instanceof Element || value instanceof Value.Walk);
  }

  public boolean holds(DataType type, Value value) {
    if (type instanceof DataType.NotNull inner) {
      return value != Value.NULL && holds(inner.type(), value);
    }
    if (type instanceof DataType.Union union) {
      return union.alternatives().stream().anyMatch(alternative -> holds(alternative, value));
    }
    if (value == Value.NULL) {
      return true;
    }
    if (type instanceof DataType.Int range) {
      return value instanceof Value.Int number && fits(range, number.value());
    }
    if (type instanceof DataType.Real real) {
      return value instanceof Value.Real number && narrow(real, number.value()) == number.value();
    }
    if (type instanceof DataType.Decimal decimal) {
      return ArgumentTypes.isNumber(value) && fits(decimal, Arithmetic.decimal(value));
    }
    if (type instanceof DataType.Text text) {
      return value instanceof Value.Str && hasLength(value, text.minLength(), text.maxLength());
    }
    if (type instanceof DataType.Bytes bytes) {
      return value instanceof Value.Bytes && hasLength(value, bytes.minLength(), bytes.maxLength());
    }
    if (type instanceof DataType.ListOf list) {
      return value instanceof Value.Array array
          && array.items().size() <= list.maxLength()
          && array.items().stream().allMatch(item -> holds(list.item(), item));
    }
    if (type instanceof DataType.RecordOf record) {
      return value instanceof Value.Struct struct
          && struct.fields().keySet().equals(record.fields().keySet())
          && record.fields().entrySet().stream()
              .allMatch(
                  field ->
                      holds(
                          field.getValue(),
                          struct.fields().getOrDefault(field.getKey(), Value.NULL)));
    }
    return holdsPlain((DataType.Plain) type, value);
  }

  /** The nearest float of a type, by its shortest decimal form, so that 0.1 stays 0.1. */
  static double narrow(DataType.Real type, double number) {
    return type.bits() > Float.SIZE ? number : Double.parseDouble(Float.toString((float) number));
  }

  static int scaleOf(DataType.Decimal type) {
    return Objects.requireNonNullElse(type.scale(), 0);
  }

  private boolean holdsPlain(DataType.Plain type, Value value) {
    return switch (type) {
      case ANY -> true;
      case PROPERTY_VALUE -> isPropertyValue(value);
      case NULL -> false;
      case BOOLEAN -> value instanceof Value.Bool;
      case DATE -> value instanceof Value.Date;
      case LOCAL_TIME -> value instanceof Value.Time time && time.offset() == null;
      case ZONED_TIME -> value instanceof Value.Time time && time.offset() != null;
      case LOCAL_DATETIME -> value instanceof Value.DateTime time && time.offset() == null;
      case ZONED_DATETIME -> value instanceof Value.DateTime time && time.offset() != null;
      case DURATION -> value instanceof Value.Duration;
      case YEAR_MONTH_DURATION -> value instanceof Value.Duration span && span.time().isZero();
      case DAY_TIME_DURATION -> value instanceof Value.Duration span && span.months() == 0;
      case RECORD -> value instanceof Value.Struct;
      case PATH -> value instanceof Value.Walk;
      case NODE, EDGE -> {
        ElementData facts = working.find(value);
        yield facts != null && facts.isNode() == (type == DataType.Plain.NODE);
      }
    };
  }

  private static boolean fits(DataType.Int type, long number) {
    int bits = Long.SIZE - Long.numberOfLeadingZeros(number < 0 ? ~number : number);
    return type.signed() ? bits < type.bits() : number >= 0 && bits <= type.bits();
  }

  private static boolean fits(DataType.Decimal type, BigDecimal number) {
    Integer precision = type.precision();
    if (precision == null || number.signum() == 0) {
      return true;
    }
    BigDecimal digits = number.stripTrailingZeros();
    return digits.scale() <= scaleOf(type)
        && digits.precision() - digits.scale() <= precision - scaleOf(type);
  }

  private static boolean hasLength(Value value, long least, long greatest) {
    int length = StringFunctions.units(value).length;
    return least <= length && length <= greatest;
  }
}
