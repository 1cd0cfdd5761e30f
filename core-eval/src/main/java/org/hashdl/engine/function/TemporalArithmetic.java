package org.hashdl.engine.function;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.function.Supplier;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;

/** Sums and differences of dates, times and durations. */
public final class TemporalArithmetic {
  private static final BigDecimal SECONDS_PER_MEAN_MONTH = BigDecimal.valueOf(2_629_746);

  private TemporalArithmetic() {}

  static Value add(Value a, Value b) {
    if (b instanceof Value.Duration duration && (isPoint(a) || a instanceof Value.Duration)) {
      return inRange(() -> shift(a, duration));
    }
    if (a instanceof Value.Duration duration && isPoint(b)) {
      return inRange(() -> shift(b, duration));
    }
    throw ValueError.cannot("add", a, b);
  }

  static Value subtract(Value a, Value b) {
    if (b instanceof Value.Duration duration && (isPoint(a) || a instanceof Value.Duration)) {
      return inRange(() -> shift(a, negate(duration)));
    }
    if (isPoint(a) && isPoint(b)) {
      return between(b, a);
    }
    throw ValueError.cannot("subtract", a, b);
  }

  /** The exact time from one point to another. */
  public static Value between(Value from, Value to) {
    if (from instanceof Value.Time x && to instanceof Value.Time y) {
      return new Value.Duration(0, Duration.between(onSomeDay(x), onSomeDay(y)));
    }
    Instant start = Temporals.instant(from);
    Instant end = Temporals.instant(to);
    if (start == null || end == null) {
      throw ValueError.cannot("measure the time between", from, to);
    }
    return new Value.Duration(0, Duration.between(start, end));
  }

  /** The whole months from one point to another. */
  public static Value monthsBetween(Value from, Value to) {
    Instant start = Temporals.instant(from);
    Instant end = Temporals.instant(to);
    if (start == null || end == null) {
      throw ValueError.cannot("count the months between", from, to);
    }
    ZoneOffset zone =
        from instanceof Value.DateTime time && time.offset() != null
            ? time.offset()
            : ZoneOffset.UTC;
    return new Value.Duration(
        ChronoUnit.MONTHS.between(start.atOffset(zone), end.atOffset(zone)), Duration.ZERO);
  }

  static Value.Duration negate(Value.Duration duration) {
    return inRange(
        () -> new Value.Duration(Math.negateExact(duration.months()), duration.time().negated()));
  }

  /** Multiplies by a fraction. What is left of a month becomes exact time, by its mean length. */
  static Value scale(Value.Duration duration, BigDecimal times, BigDecimal over) {
    BigDecimal[] months =
        BigDecimal.valueOf(duration.months()).multiply(times).divideAndRemainder(over);
    BigDecimal seconds =
        BigDecimal.valueOf(duration.time().toSeconds())
            .add(BigDecimal.valueOf(duration.time().toNanosPart(), 9))
            .multiply(times)
            .add(months[1].multiply(SECONDS_PER_MEAN_MONTH))
            .divide(over, 9, RoundingMode.HALF_EVEN);
    return inRange(
        () -> new Value.Duration(months[0].longValueExact(), Temporals.ofSeconds(seconds)));
  }

  static <T extends Value> T inRange(Supplier<T> computation) {
    try {
      return computation.get();
    } catch (ArithmeticException | DateTimeException outOfRange) {
      throw ValueError.overflow("a date, time or duration");
    }
  }

  private static Value shift(Value point, Value.Duration by) {
    if (point instanceof Value.Duration duration) {
      return new Value.Duration(
          Math.addExact(duration.months(), by.months()), duration.time().plus(by.time()));
    }
    if (point instanceof Value.Time time) {
      return new Value.Time(time.local().plus(by.time()), time.offset());
    }
    if (point instanceof Value.DateTime time) {
      return new Value.DateTime(shift(time.local(), by), time.offset());
    }
    // A date stays one unless that would lose the hours.
    LocalDateTime moved = shift(((Value.Date) point).value().atStartOfDay(), by);
    return moved.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? new Value.Date(moved.toLocalDate())
        : new Value.DateTime(moved, null);
  }

  private static LocalDateTime shift(LocalDateTime time, Value.Duration by) {
    return time.plusMonths(by.months()).plus(by.time());
  }

  private static Instant onSomeDay(Value.Time time) {
    return LocalDate.EPOCH
        .atTime(time.local())
        .toInstant(Objects.requireNonNullElse(time.offset(), ZoneOffset.UTC));
  }

  private static boolean isPoint(Value value) {
    return value instanceof Value.Date
        || value instanceof Value.DateTime
        || value instanceof Value.Time;
  }
}
