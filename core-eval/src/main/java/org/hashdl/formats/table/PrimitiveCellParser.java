package org.hashdl.formats.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import org.hashdl.graph.NumberColumn;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * A fast path that parses plain numbers and ISO dates straight into the bits of a {@link
 * NumberColumn}. Other cells are kept as text, for the more lenient parsers in {@code typing}.
 */
final class PrimitiveCellParser {
  private static final double[] POWERS = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };
  private static final int SAFE_DIGITS = 18;
  private static final int NO_OFFSET = Integer.MIN_VALUE;

  /** Those of the last cell. */
  long bits;

  /** Whether some cell has had a point that cannot separate thousands. */
  boolean pointIsDecimal;

  private boolean hasOffset;
  private int offset = NO_OFFSET;

  /** The type of a cell that is not empty, or null if it is of none of the plain forms. */
  @Nullable ValueType read(char[] text, int from, int to) {
    if (to - from >= 10 && text[from + 4] == '-' && text[from + 7] == '-') {
      return moment(text, from, to);
    }
    boolean negative = text[from] == '-';
    int start = negative ? from + 1 : from;
    int at = start;
    long digits = 0;
    for (; at < to && isDigit(text[at]); at++) {
      digits = digits * 10 + (text[at] - '0');
    }
    int whole = at - start;
    if (whole == 0 || (whole > 1 && text[start] == '0')) {
      return null;
    }
    if (at < to) {
      return fraction(text, from, at, to, digits);
    }
    bits = negative ? -digits : digits;
    return whole <= SAFE_DIGITS || (whole == SAFE_DIGITS + 1 && digits > 0)
        ? ValueType.INTEGER
        : null;
  }

  private @Nullable ValueType fraction(char[] text, int from, int point, int to, long whole) {
    boolean negative = text[from] == '-';
    int wholeDigits = point - from - (negative ? 1 : 0);
    long digits = whole;
    int at = point;
    int decimals = 0;
    if (text[at] == '.') {
      for (at++; at < to && isDigit(text[at]); at++) {
        digits = digits * 10 + (text[at] - '0');
      }
      decimals = at - point - 1;
    }
    double value;
    if (at == to && wholeDigits + decimals < POWERS.length) {
      // Both are exact, so their quotient is rounded as the decimal numeral would be.
      value = (negative ? -1.0 : 1.0) * digits / POWERS[decimals];
    } else if (at == to || isExponent(text, at, to)) {
      value = JavaDoubleParser.parseDouble(text, from, to - from);
    } else {
      return null;
    }
    bits = Double.doubleToRawLongBits(value);
    if (!Double.isFinite(value)) {
      return null;
    }
    pointIsDecimal |=
        text[point] == '.' && (decimals != 3 || wholeDigits > 3 || whole == 0 || at < to);
    return ValueType.FLOAT;
  }

  private static boolean isExponent(char[] text, int from, int to) {
    int at =
        from + 1 < to && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
    return (text[from] == 'e' || text[from] == 'E')
        && at < to
        && to - at <= 3
        && number(text, at, to - at) >= 0;
  }

  private @Nullable ValueType moment(char[] text, int from, int to) {
    int year = number(text, from, 4);
    int month = number(text, from + 5, 2);
    int day = number(text, from + 8, 2);
    if (year < 0
        || month < 1
        || month > 12
        || day < 1
        || day > Month.of(month).length(Year.isLeap(year))) {
      return null;
    }
    bits = LocalDate.of(year, month, day).toEpochDay();
    if (to - from == 10) {
      return ValueType.DATE;
    }
    int at = from + 10;
    boolean clock =
        to - at >= 9
            && (text[at] == 'T' || text[at] == ' ')
            && text[at + 3] == ':'
            && text[at + 6] == ':';
    return clock ? time(text, at + 1, to) : null;
  }

  private @Nullable ValueType time(char[] text, int from, int to) {
    int hour = number(text, from, 2);
    int minute = number(text, from + 3, 2);
    int second = number(text, from + 6, 2);
    int at = from + 8;
    int nanos = 0;
    if (at + 1 < to && text[at] == '.' && isDigit(text[at + 1])) {
      at++;
      for (int unit = 100_000_000; unit > 0 && at < to && isDigit(text[at]); unit /= 10) {
        nanos += unit * (text[at++] - '0');
      }
    }
    if ((hour | minute | second) < 0
        || hour > 23
        || minute > 59
        || second > 59
        || !sameOffset(text, at, to)) {
      return null;
    }
    long seconds =
        bits * 86_400 + hour * 3600L + minute * 60L + second - (offset == NO_OFFSET ? 0 : offset);
    bits = seconds * 1_000_000_000 + nanos;
    return NumberColumn.holdsSecond(seconds) ? ValueType.DATETIME : null;
  }

  /** Whether the rest of a cell is the offset that all cells so far have had. */
  private boolean sameOffset(char[] text, int from, int to) {
    int length = to - from;
    int found = length == 0 ? NO_OFFSET : 0;
    if (length > 1 || (length == 1 && text[from] != 'Z')) {
      boolean shaped = length == 3 || length == 5 || (length == 6 && text[from + 3] == ':');
      if (!shaped || (text[from] != '+' && text[from] != '-')) {
        return false;
      }
      int hours = number(text, from + 1, 2);
      int minutes = length == 3 ? 0 : number(text, to - 2, 2);
      if ((hours | minutes) < 0 || hours > 17 || minutes > 59) {
        return false;
      }
      found = (text[from] == '-' ? -60 : 60) * (hours * 60 + minutes);
    }
    if (!hasOffset) {
      hasOffset = true;
      offset = found;
    }
    return found == offset;
  }

  @Nullable ZoneOffset offset() {
    return offset == NO_OFFSET ? null : ZoneOffset.ofTotalSeconds(offset);
  }

  private static int number(char[] text, int from, int digits) {
    int number = 0;
    for (int at = from; at < from + digits; at++) {
      if (!isDigit(text[at])) {
        return -1;
      }
      number = number * 10 + (text[at] - '0');
    }
    return number;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
