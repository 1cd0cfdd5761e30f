package org.hashdl.value;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes dates, times and durations in ISO 8601 form. */
public final class Temporals {
  private static final Pattern DATE_TIME =
      Pattern.compile(
          "(\\d{4})-(\\d\\d)-(\\d\\d)(?:[Tt ](\\d\\d):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?"
              + "([Zz]|[+-]\\d\\d(?::?\\d\\d)?)?)?");
  private static final Pattern DURATION =
      Pattern.compile(
          "([-+])?P(?=.)(?:(-?\\d+)Y)?(?:(-?\\d+)M)?(?:#W)?(?:#D)?(?:T(?=.)(?:#H)?(?:#M)?(?:#S)?)?"
              .replace("#", "([-+]?\\d{1,20}(?:[.,]\\d{0,9})?)"),
          Pattern.CASE_INSENSITIVE);

  /** The units of a duration that have a fixed length, from weeks down. */
  private static final long[] SECONDS_PER_UNIT = {604_800, 86_400, 3600, 60, 1};

  private Temporals() {}

  /** A date or a date-time, whichever the text is; else null. A space may stand for the T. */
  public static @Nullable Value parseDateOrDateTime(String text) {
    if (text.length() < 10 || text.charAt(4) != '-') {
      return null;
    }
    Matcher m = DATE_TIME.matcher(text);
    if (!m.matches()) {
      return null;
    }
    try {
      LocalDate date = LocalDate.of(number(m, 1), number(m, 2), number(m, 3));
      if (m.group(4) == null) {
        return new Value.Date(date);
      }
      int nanos =
          m.group(7) == null ? 0 : Integer.parseInt((m.group(7) + "00000000").substring(0, 9));
      ZoneOffset offset =
          m.group(8) == null ? null : ZoneOffset.of(m.group(8).toUpperCase(Locale.ROOT));
      return new Value.DateTime(
          date.atTime(number(m, 4), number(m, 5), number(m, 6), nanos), offset);
    } catch (DateTimeException outOfRange) {
      return null;
    }
  }

  public static Value.@Nullable Time parseTime(String text) {
    return parseDateOrDateTime("1970-01-01T" + text) instanceof Value.DateTime time
        ? new Value.Time(time.local().toLocalTime(), time.offset())
        : null;
  }

  public static Value.@Nullable Duration parseDuration(String text) {
    Matcher m = DURATION.matcher(text);
    if (!m.matches()) {
      return null;
    }
    try {
      long months = 12L * number(m, 2) + number(m, 3);
      BigDecimal seconds = BigDecimal.ZERO;
      for (int unit = 0; unit < SECONDS_PER_UNIT.length; unit++) {
        String amount = Objects.toString(m.group(4 + unit), "0").replace(',', '.');
        seconds =
            seconds.add(
                new BigDecimal(amount).multiply(BigDecimal.valueOf(SECONDS_PER_UNIT[unit])));
      }
      java.time.Duration time = ofSeconds(seconds);
      return "-".equals(m.group(1))
          ? new Value.Duration(-months, time.negated())
          : new Value.Duration(months, time);
    } catch (DateTimeException | ArithmeticException | NumberFormatException malformed) {
      return null;
    }
  }

  /** An exact time from seconds with at most nine decimals; it throws if they are too many. */
  public static java.time.Duration ofSeconds(BigDecimal seconds) {
    BigDecimal[] parts = seconds.divideAndRemainder(BigDecimal.ONE);
    return java.time.Duration.ofSeconds(
        parts[0].longValueExact(), parts[1].movePointRight(9).longValue());
  }

  /** The moment that a date (its midnight), a date-time or an ISO string stands for; else null. */
  public static @Nullable Instant instant(Value value) {
    Value temporal = value instanceof Value.Str text ? parseDateOrDateTime(text.value()) : value;
    if (temporal instanceof Value.Date date) {
      return date.value().atStartOfDay().toInstant(ZoneOffset.UTC);
    }
    if (temporal instanceof Value.DateTime time) {
      return time.local().toInstant(Objects.requireNonNullElse(time.offset(), ZoneOffset.UTC));
    }
    return null;
  }

  public static String format(Value.DateTime value) {
    LocalDateTime local = value.local();
    // The formatter takes several times as long.
    String text =
        local.getNano() == 0
            ? local + (local.getSecond() == 0 ? ":00" : "")
            : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(local);
    return value.offset() == null ? text : text + value.offset();
  }

  public static String format(Value.Time value) {
    return DateTimeFormatter.ISO_LOCAL_TIME.format(value.local())
        + Objects.toString(value.offset(), "");
  }

  public static String format(Value.Duration value) {
    long months = value.months();
    java.time.Duration time = value.time();
    if (months == 0 && time.isZero()) {
      return "PT0S";
    }
    if (months <= 0 && (time.isNegative() || time.isZero())) {
      return "-" + format(new Value.Duration(-months, time.negated()));
    }
    long days = time.isNegative() ? -time.negated().toDays() : time.toDays();
    java.time.Duration rest = time.minusDays(days);
    return "P"
        + part(months / 12, "Y")
        + part(months % 12, "M")
        + part(days, "D")
        + (rest.isZero() ? "" : rest.toString().substring(1));
  }

  private static String part(long amount, String unit) {
    return amount == 0 ? "" : amount + unit;
  }

  private static int number(Matcher m, int group) {
    return m.group(group) == null ? 0 : Integer.parseInt(m.group(group));
  }
}
