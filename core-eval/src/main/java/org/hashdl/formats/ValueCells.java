package org.hashdl.formats;

import java.util.HexFormat;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;
import org.hashdl.value.ValueType;

/** The text of a value in a format that declares its type beside it. */
final class ValueCells {
  private ValueCells() {}

  /** The type that holds a value; JSON for those that have no type of their own. */
  static CellType typeOf(Value value) {
    return switch (ValueType.of(value)) {
      case STRING -> CellType.STRING;
      case INTEGER -> CellType.INTEGER;
      case FLOAT -> CellType.FLOAT;
      case BOOLEAN -> CellType.BOOLEAN;
      case DATE -> CellType.DATE;
      case DATETIME -> CellType.DATETIME;
      case TIME -> CellType.TIME;
      case DURATION -> CellType.DURATION;
      default -> CellType.JSON;
    };
  }

  static String text(Value value) {
    if (value instanceof Value.Str text) return text.value();
    if (value instanceof Value.Date date) return date.value().toString();
    if (value instanceof Value.DateTime time) return Temporals.format(time);
    if (value instanceof Value.Time time) return Temporals.format(time);
    if (value instanceof Value.Duration span) return Temporals.format(span);
    return ValueJson.write(value);
  }

  /** The text with each character that fails a test spelled as a JSON escape. */
  static String escaping(String text, IntPredicate allowed) {
    if (text.codePoints().allMatch(allowed)) {
      return text;
    }
    return text.codePoints()
        .mapToObj(
            c ->
                allowed.test(c)
                    ? Character.toString(c)
                    : "\\u" + HexFormat.of().toHexDigits((char) c))
        .collect(Collectors.joining());
  }

  static boolean isUnicode(int codePoint) {
    return Character.getType(codePoint) != Character.SURROGATE;
  }
}
