package org.hashdl.engine.function;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads dates, times and durations from records such as {@code {year: 2026, month: 1}}. */
final class TemporalRecords {
  private static final List<String> DATE = List.of("year", "month", "day");
  private static final List<String> TIME =
      List.of("hour", "minute", "second", "millisecond", "microsecond", "nanosecond", "timezone");
  private static final List<String> DATE_TIME =
      Stream.concat(DATE.stream(), TIME.stream()).toList();
  private static final Map<String, Value.Duration> UNITS = new LinkedHashMap<>();

  static {
    UNITS.put("years", new Value.Duration(12, Duration.ZERO));
    UNITS.put("months", new Value.Duration(1, Duration.ZERO));
    UNITS.put("weeks", new Value.Duration(0, Duration.ofDays(7)));
    UNITS.put("days", new Value.Duration(0, Duration.ofDays(1)));
    UNITS.put("hours", new Value.Duration(0, Duration.ofHours(1)));
    UNITS.put("minutes", new Value.Duration(0, Duration.ofMinutes(1)));
    UNITS.put("seconds", new Value.Duration(0, Duration.ofSeconds(1)));
    UNITS.put("milliseconds", new Value.Duration(0, Duration.ofMillis(1)));
    UNITS.put("microseconds", new Value.Duration(0, Duration.ofNanos(1000)));
    UNITS.put("nanoseconds", new Value.Duration(0, Duration.ofNanos(1)));
  }

  private final Map<String, Value> fields = new LinkedHashMap<>();

  private TemporalRecords(Value.Struct record, Collection<String> known) {
    record.fields().forEach((name, value) -> fields.put(name.toLowerCase(Locale.ROOT), value));
    for (String name : fields.keySet()) {
      if (!known.contains(name)) {
        throw ValueError.invalid(
            () -> "`" + name + "` is none of the fields " + String.join(", ", known));
      }
    }
  }

  static LocalDate date(Value.Struct record) {
    return new TemporalRecords(record, DATE).day();
  }

  static Value.Time time(Value.Struct record) {
    TemporalRecords fields = new TemporalRecords(record, TIME);
    fields.require("hour");
    return new Value.Time(fields.timeOfDay(), fields.offset(null));
  }

  static Value.DateTime dateTime(Value.Struct record) {
    TemporalRecords fields = new TemporalRecords(record, DATE_TIME);
    LocalDateTime local = fields.day().atTime(fields.timeOfDay());
    return new Value.DateTime(local, fields.offset(local));
  }

  static Value.Duration duration(Value.Struct record) {
    Value sum = new Value.Duration(0, Duration.ZERO);
    for (var field : new TemporalRecords(record, UNITS.keySet()).fields.entrySet()) {
      Value.Duration unit = Objects.requireNonNull(UNITS.get(field.getKey()));
      BigDecimal amount = Arithmetic.decimal(field.getValue());
      sum = TemporalArithmetic.add(sum, TemporalArithmetic.scale(unit, amount, BigDecimal.ONE));
    }
    return (Value.Duration) sum;
  }

  private LocalDate day() {
    require("year");
    if (fields.containsKey("day")) {
      require("month");
    }
    LocalDate first = LocalDate.of(field("year", 0, 9999), field("month", 1, 12), 1);
    return first.withDayOfMonth(field("day", 1, first.lengthOfMonth()));
  }

  private LocalTime timeOfDay() {
    long nanos =
        1_000_000L * field("millisecond", 0, 999)
            + 1000L * field("microsecond", 0, 999_999)
            + field("nanosecond", 0, 999_999_999);
    if (nanos > 999_999_999) {
      throw ValueError.invalid(() -> "the fractions of a second add up to a second or more");
    }
    return LocalTime.of(
        field("hour", 0, 23), field("minute", 0, 59), field("second", 0, 59), (int) nanos);
  }

  /** A region's offset depends on the day, so a time of day alone cannot name one. */
  private @Nullable ZoneOffset offset(@Nullable LocalDateTime when) {
    Value zone = fields.get("timezone");
    if (zone == null) {
      return null;
    }
    try {
      ZoneId id = ZoneId.of(ArgumentTypes.string(zone));
      return when == null ? ZoneOffset.of(id.normalized().getId()) : id.getRules().getOffset(when);
    } catch (DateTimeException unknown) {
      throw ValueError.expected("a time zone such as +01:00", zone);
    }
  }

  private void require(String name) {
    if (!fields.containsKey(name)) {
      throw ValueError.invalid(() -> "the field `" + name + "` is missing");
    }
  }

  /** A field that is not there has its least value. */
  private int field(String name, int least, int greatest) {
    Value value = fields.getOrDefault(name, Value.of(least));
    if (value instanceof Value.Int number
        && least <= number.value()
        && number.value() <= greatest) {
      return (int) number.value();
    }
    throw ValueError.expected("`" + name + "` to be from " + least + " to " + greatest, value);
  }
}
