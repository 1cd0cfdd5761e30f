package org.hashdl.formats;

import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Tells numbers in cells from text, more strictly than Java's parsers do. */
final class Numerals {
  /** How a cell is written. */
  enum Form {
    INTEGER,
    DECIMAL,
    OTHER
  }

  private Numerals() {}

  static Form form(String cell) {
    int start = afterSign(cell, 0);
    int end = afterDigits(cell, start);
    int digits = end - start;
    if (end == cell.length()) {
      return digits > 0 ? Form.INTEGER : Form.OTHER;
    }
    if (cell.charAt(end) == '.') {
      int fraction = end + 1;
      end = afterDigits(cell, fraction);
      digits += end - fraction;
    }
    if (end < cell.length() && (cell.charAt(end) == 'e' || cell.charAt(end) == 'E')) {
      int exponent = afterSign(cell, end + 1);
      end = afterDigits(cell, exponent);
      if (end == exponent) {
        return Form.OTHER;
      }
    }
    return digits > 0 && end == cell.length() ? Form.DECIMAL : Form.OTHER;
  }

  /** Whether a numeral starts like {@code 007}, so that its text matters. */
  static boolean hasLeadingZero(String cell) {
    int start = afterSign(cell, 0);
    return afterDigits(cell, start) > start + 1 && cell.charAt(start) == '0';
  }

  static @Nullable Value integer(String cell) {
    try {
      return form(cell) == Form.INTEGER ? Value.of(Long.parseLong(cell)) : null;
    } catch (NumberFormatException tooLarge) {
      return null;
    }
  }

  /** A float; but an integer that no float can hold exactly stays an integer. */
  static @Nullable Value real(String cell) {
    Form form = form(cell);
    if (form == Form.INTEGER && integer(cell) instanceof Value.Int whole) {
      boolean exact = -(1L << 53) <= whole.value() && whole.value() <= 1L << 53;
      return exact ? Value.of((double) whole.value()) : whole;
    }
    double value = form == Form.OTHER ? Double.NaN : Double.parseDouble(cell);
    return Double.isFinite(value) ? Value.of(value) : null;
  }

  private static int afterSign(String cell, int at) {
    return at < cell.length() && (cell.charAt(at) == '-' || cell.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String cell, int from) {
    int at = from;
    while (at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
