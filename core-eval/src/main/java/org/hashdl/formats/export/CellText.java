package org.hashdl.formats.export;

import java.util.HexFormat;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.hashdl.formats.CellType;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;
import org.hashdl.value.ValueText;
import org.hashdl.value.ValueType;

/** Writes a value as text for a format that declares types separately, such as GraphML. */
public final class CellText {
  private CellText() {}

  /** The type that holds a value; JSON for those that have no type of their own. */
  static CellType typeOf(Value value) {
    return switch (ValueType.of(value)) {
      case STRING, INTEGER, FLOAT, BOOLEAN, DATE, DATETIME, TIME, DURATION ->
          CellType.valueOf(ValueType.of(value).name());
      default -> CellType.JSON;
    };
  }

  public static String text(Value value) {
    return typeOf(value) == CellType.JSON ? ValueJson.write(value) : ValueText.plain(value);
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
