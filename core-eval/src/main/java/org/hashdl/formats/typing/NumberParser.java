package org.hashdl.formats.typing;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads numbers as people write them, and tells them from text. */
public final class NumberParser {
  static final long LARGEST_EXACT = 1L << 53;

  private static final int LONGEST = 400;
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9](?:\\d{0,2}([_ '])\\d{3}(?:\\1\\d{3})*|\\d?(?:_\\d\\d)+_\\d{3})(?:\\.\\d*)?");
  private static final Pattern ADDRESS =
      Pattern.compile("(?:(?:25[0-5]|2[0-4]\\d|[01]?\\d?\\d)(?:\\.|$)){4}");
  private static final Pattern LEADING_ZERO = Pattern.compile("[-+]?0\\d.*");
  private static final Pattern TELEPHONE = Pattern.compile("\\+[\\d ]{8,}");

  private NumberParser() {}

  public static boolean isInfinity(String text) {
    return text.matches("(?i)\\s*[-+]?inf(inity)?\\s*");
  }

  /**
   * A number without thousands separators, with a point and a leading minus; null for other text.
   *
   * @param decimal the point or the comma; the other separates thousands
   */
  static @Nullable String normalize(String cell, char decimal) {
    if (cell.isEmpty() || cell.length() > LONGEST) {
      return null;
    }
    StringBuilder text = new StringBuilder(cell.length());
    for (int i = 0; i < cell.length(); i++) {
      char c = standard(cell.charAt(i));
      if (c == '_' || (c > '9' && c != 'e' && c != 'E')) {
        return null;
      }
      text.append(c == decimal ? '.' : c == '.' || c == ',' ? '_' : c);
    }
    int last = text.length() - 1;
    if (text.charAt(0) == '(' && text.charAt(last) == ')') {
      text.deleteCharAt(last).setCharAt(0, '-');
    } else if (text.charAt(last) == '-') {
      text.deleteCharAt(last).insert(0, '-');
    }
    if (PLAIN.matcher(text).matches()) {
      return text.toString();
    }
    return GROUPED.matcher(text).matches() ? text.toString().replaceAll("[_ ']", "") : null;
  }

  private static char standard(char c) {
    return switch (c) {
      case '−', '–' -> '-';
      case '’' -> '\'';
      case '\u00A0', '\u202F', '\u2009' -> ' ';
      default -> c >= '（' && c <= '９' ? (char) (c - '０' + '0') : c;
    };
  }

  static boolean isWhole(String plain) {
    return plain.indexOf('.') < 0 && plain.indexOf('e') < 0 && plain.indexOf('E') < 0;
  }

  /**
   * Whether the text of a numeral matters: {@code 007}, an address, or more than a number holds.
   */
  static boolean isCode(String cell, String plain) {
    return LEADING_ZERO.matcher(plain).matches()
        || TELEPHONE.matcher(cell).matches()
        || ADDRESS.matcher(cell).matches()
        || (isWhole(plain) ? integer(plain) : real(plain)) == null;
  }

  /** The integer that a plain numeral is, even if it is written like {@code 12.0}. */
  static @Nullable Value integer(@Nullable String plain) {
    if (plain == null) {
      return null;
    }
    try {
      if (isWhole(plain)) {
        return Value.of(Long.parseLong(plain));
      }
      BigDecimal number = new BigDecimal(plain);
      return Math.abs(number.scale()) > LONGEST ? null : Value.of(number.longValueExact());
    } catch (NumberFormatException | ArithmeticException noLong) {
      return null;
    }
  }

  /** A float; but an integer that no float can hold exactly stays an integer. */
  static @Nullable Value real(@Nullable String plain) {
    if (plain == null) {
      return null;
    }
    if (isWhole(plain) && integer(plain) instanceof Value.Int whole) {
      return isExact(whole.value()) ? Value.of((double) whole.value()) : whole;
    }
    double value = Double.parseDouble(plain);
    return Double.isFinite(value) ? Value.of(value) : null;
  }

  public static boolean isExact(long whole) {
    return -LARGEST_EXACT <= whole && whole <= LARGEST_EXACT;
  }
}
