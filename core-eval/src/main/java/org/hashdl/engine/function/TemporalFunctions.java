package org.hashdl.engine.function;

import java.time.ZoneOffset;
import org.hashdl.value.TemporalNormalizer;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Makes dates, times and durations from ISO strings, from records and from each other. */
public final class TemporalFunctions {
  private TemporalFunctions() {}

  public static Value date(Value value) {
    return new Value.Date(
        value instanceof Value.Struct fields
            ? TemporalRecords.date(fields)
            : dateTime(value, "a date such as 2026-01-31").local().toLocalDate());
  }

  /** With an offset if the value has one. */
  public static Value.DateTime dateTime(Value value) {
    return value instanceof Value.Struct fields
        ? TemporalRecords.dateTime(fields)
        : dateTime(value, "a date and time such as 2026-01-31T12:30:00");
  }

  public static Value localDateTime(Value value) {
    return new Value.DateTime(dateTime(value).local(), null);
  }

  public static Value zonedDateTime(Value value) {
    Value.DateTime time = dateTime(value);
    return new Value.DateTime(time.local(), orUtc(time.offset()));
  }

  public static Value localTime(Value value) {
    return new Value.Time(time(value).local(), null);
  }

  public static Value zonedTime(Value value) {
    Value.Time time = time(value);
    return new Value.Time(time.local(), orUtc(time.offset()));
  }

  public static Value.Duration duration(Value value) {
    if (value instanceof Value.Struct fields) {
      return TemporalRecords.duration(fields);
    }
    Value read = value instanceof Value.Str text ? Temporals.parseDuration(text.value()) : value;
    if (read instanceof Value.Duration duration) {
      return duration;
    }
    throw ValueError.expected("a duration such as P1DT12H", value);
  }

  private static Value.DateTime dateTime(Value value, String wanted) {
    Value read =
        value instanceof Value.Str text
            ? Temporals.parseDateOrDateTime(TemporalNormalizer.extendedDay(text.value()))
            : value;
    if (read instanceof Value.Date date) {
      return new Value.DateTime(date.value().atStartOfDay(), null);
    }
    if (read instanceof Value.DateTime time) {
      return time;
    }
    throw ValueError.expected(wanted, value);
  }

  private static Value.Time time(Value value) {
    if (value instanceof Value.Struct fields) {
      return TemporalRecords.time(fields);
    }
    Value read =
        value instanceof Value.Str text
            ? Temporals.parseTime(TemporalNormalizer.extendedClock(text.value()))
            : value;
    if (read instanceof Value.DateTime time) {
      return new Value.Time(time.local().toLocalTime(), time.offset());
    }
    if (read instanceof Value.Time time) {
      return time;
    }
    throw ValueError.expected("a time such as 12:30:00", value);
  }

  private static ZoneOffset orUtc(@Nullable ZoneOffset offset) {
    return offset == null ? ZoneOffset.UTC : offset;
  }
}
