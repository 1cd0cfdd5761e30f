package org.hashdl.formats.typing;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hashdl.formats.Mapping.DateOrder;
import org.hashdl.value.TemporalNormalizer;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads the usual spellings of dates and times. */
public final class DateParser {
  private static final int LONGEST = 80;

  /** Two-digit years from this one on are in the twentieth century, as in POSIX. */
  private static final int PIVOT = 69;

  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? )?";
  private static final String DAY = "(?<d>\\d\\d?)(?:st|nd|rd|th|\\.)?";
  private static final String MONTH = "(?<m>[a-z]{3,9})\\.?";
  private static final String REST = "(?:(?:t|,? +|,? at |[:_])(?<t>\\d.*))?";
  private static final List<Pattern> SETTLED =
      Stream.of(
              "(?<y>\\d{4})([-/.]) ?(?<m>\\d\\d?|[a-z]{3})\\2 ?(?<d>\\d\\d?)\\.?" + REST,
              "(?<y>\\d{4})年(?<m>\\d\\d?)月(?<d>\\d\\d?)日" + REST,
              WEEKDAY + DAY + "[-/ ]?" + MONTH + ",?[-/ ]?(?<y>\\d{4}|\\d\\d)" + REST,
              WEEKDAY + MONTH + "[-/ ]" + DAY + ",?[-/ ](?<y>\\d{4})" + REST,
              WEEKDAY + MONTH + " +" + DAY + " (?<t>\\d.*) (?<y>\\d{4})")
          .map(DateParser::pattern)
          .toList();

  /** With points and a short year, all parts have two digits: 1.2.10 is a version. */
  private static final Pattern DIGITS =
      pattern(
          "(?!\\d\\.\\d+\\.\\d\\d\\b|\\d+\\.\\d\\.\\d\\d\\b)"
              + "(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)"
              + REST);

  private static final Pattern CLOCK =
      pattern(
          "(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9})0*)?)? ?(?:([ap])\\.?m\\.?)?"
              + " ?(z|utc|gmt)?(?:([-+]\\d\\d?)(?::?(\\d\\d))?)?(?: utc| \\([a-z ]+\\))?(?:\\[(.+)])?");

  private DateParser() {}

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }

  /** A date or a date-time; else null. The order counts only where the spelling leaves it open. */
  static @Nullable Value parse(String cell, DateOrder order) {
    Value iso = Temporals.parseDateOrDateTime(cell);
    if (iso != null || cell.length() < 6 || cell.length() > LONGEST) {
      return iso;
    }
    String text = cell.replace('\u00A0', ' ').replace('\u202F', ' ');
    Matcher digits = DIGITS.matcher(text);
    if (digits.matches()) {
      String time = digits.group("t");
      return switch (order) {
        case DMY -> moment(digits.group(4), digits.group(3), digits.group(1), time);
        case MDY -> moment(digits.group(4), digits.group(1), digits.group(3), time);
        case YMD -> moment(digits.group(1), digits.group(3), digits.group(4), time);
      };
    }
    for (Pattern spelling : SETTLED) {
      Matcher parts = spelling.matcher(text);
      if (parts.matches()) {
        return moment(parts.group("y"), parts.group("m"), parts.group("d"), parts.group("t"));
      }
    }
    return cell.length() > 8 && cell.charAt(8) == 'T' ? parseCompact(cell) : null;
  }

  /** Whether {@link #parse} depends on the order. */
  static boolean needsOrder(String cell) {
    return DIGITS.matcher(cell.replace('\u00A0', ' ').replace('\u202F', ' ')).matches();
  }

  /** Forms that are dates only where one is expected: {@code 20260131}, and years beyond 9999. */
  static @Nullable Value parseCompact(String cell) {
    Value basic = Temporals.parseDateOrDateTime(TemporalNormalizer.extendedDay(cell));
    if (basic != null) {
      return basic;
    }
    try {
      if (cell.indexOf('T') < 0) {
        return new Value.Date(LocalDate.parse(cell));
      }
      TemporalAccessor parsed = DateTimeFormatter.ISO_DATE_TIME.parse(cell);
      boolean zoned = parsed.isSupported(ChronoField.OFFSET_SECONDS);
      return new Value.DateTime(LocalDateTime.from(parsed), zoned ? ZoneOffset.from(parsed) : null);
    } catch (DateTimeException malformed) {
      return null;
    }
  }

  /** A date as its midnight; anything else as it is. */
  static @Nullable Value asDateTime(@Nullable Value value) {
    return value instanceof Value.Date date
        ? new Value.DateTime(date.value().atStartOfDay(), null)
        : value;
  }

  static @Nullable Value time(String cell) {
    return moment("1970", "1", "1", cell.replace('\u202F', ' ')) instanceof Value.DateTime time
        ? new Value.Time(time.local().toLocalTime(), time.offset())
        : null;
  }

  /** A value without an offset gets the one that the zone has then. */
  public static Value inZone(Value value, ZoneId zone) {
    if (value instanceof Value.DateTime time && time.offset() == null) {
      return new Value.DateTime(time.local(), time.local().atZone(zone).getOffset());
    }
    return value instanceof Value.Time time && time.offset() == null
        ? new Value.Time(time.local(), zone.getRules().getStandardOffset(Instant.EPOCH))
        : value;
  }

  private static @Nullable Value moment(
      String year, String month, String day, @Nullable String time) {
    int number = Integer.parseInt(year);
    int century = year.length() > 2 ? 0 : number >= PIVOT ? 1900 : 2000;
    try {
      LocalDate date = LocalDate.of(century + number, month(month), Integer.parseInt(day));
      return time == null ? new Value.Date(date) : at(date, time);
    } catch (DateTimeException outOfRange) {
      return null;
    }
  }

  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    String name = text.toUpperCase(Locale.ROOT);
    for (Month month : Month.values()) {
      if (month.name().startsWith(name)) return month.getValue();
    }
    return 0;
  }

  private static @Nullable Value at(LocalDate date, String time) {
    Matcher clock = CLOCK.matcher(time);
    if (!clock.matches()) {
      return null;
    }
    int hour = number(clock, 1);
    if (clock.group(5) != null) {
      if (hour > 12) {
        return null;
      }
      hour = hour % 12 + (clock.group(5).equalsIgnoreCase("p") ? 12 : 0);
    }
    String fraction = Objects.toString(clock.group(4), "") + "000000000";
    int nanos = Integer.parseInt(fraction.substring(0, 9));
    LocalDateTime local = date.atTime(hour, number(clock, 2), number(clock, 3), nanos);
    ZoneOffset offset = clock.group(6) == null ? null : ZoneOffset.UTC;
    if (clock.group(7) != null) {
      int sign = clock.group(7).startsWith("-") ? -1 : 1;
      offset = ZoneOffset.ofHoursMinutes(number(clock, 7), sign * number(clock, 8));
    }
    Value value = new Value.DateTime(local, offset);
    return clock.group(9) == null ? value : inZone(value, ZoneId.of(clock.group(9)));
  }

  private static int number(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }
}
