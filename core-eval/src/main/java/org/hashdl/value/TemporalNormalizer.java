package org.hashdl.value;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Rewrites ISO 8601's basic form and SQL's short fields to the form that {@link Temporals} reads.
 * It is for text that is known to be a time: in a comparison, "20260131" is no date.
 */
public final class TemporalNormalizer {
  private static final Pattern DAY =
      Pattern.compile("(\\d{4})(?:-(\\d\\d?)-(\\d\\d?)|(\\d\\d)(\\d\\d))(?:[Tt ](.+))?");
  private static final Pattern CLOCK =
      Pattern.compile(
          "[Tt]?(?:(\\d\\d?):(\\d\\d?)(?::(\\d\\d?))?|(\\d\\d)(\\d\\d)(\\d\\d)?)([.,]\\d+)?"
              + " ?(?:([Zz])|([+-]\\d\\d):?(\\d\\d)?)?");

  private TemporalNormalizer() {}

  /** A date, with or without a time. */
  public static String extendedDay(String text) {
    Matcher day = DAY.matcher(text);
    if (!day.matches()) {
      return text;
    }
    String time = day.group(6) == null ? "" : "T" + extendedClock(day.group(6));
    return day.group(1) + "-" + field(day, 2, 4) + "-" + field(day, 3, 5) + time;
  }

  /** A time of day. */
  public static String extendedClock(String text) {
    Matcher clock = CLOCK.matcher(text);
    if (!clock.matches()) {
      return text;
    }
    String zone =
        clock.group(9) != null
            ? clock.group(9) + ":" + field(clock, 10, 10)
            : clock.group(8) != null ? "Z" : "";
    String fraction = Objects.toString(clock.group(7), "").replace(',', '.');
    return field(clock, 1, 4)
        + ":"
        + field(clock, 2, 5)
        + ":"
        + field(clock, 3, 6)
        + fraction
        + zone;
  }

  private static String field(Matcher match, int group, int otherwise) {
    String digits =
        "00" + Objects.toString(match.group(group), Objects.toString(match.group(otherwise), ""));
    return digits.substring(digits.length() - 2);
  }
}
