package org.hashdl.formats.typing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hashdl.formats.CellType;
import org.hashdl.formats.Mapping.DateOrder;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Parses the text of a cell as a value of a known type. */
public final class CellParser {
  private static final Pattern COORDINATE =
      Pattern.compile("\\s*['\"]?(\\w+)['\"]?\\s*:\\s*['\"]?([^'\"]*?)['\"]?\\s*");

  private CellParser() {}

  /** The value of a cell, or null if it is not of this type. */
  public static @Nullable Value parse(CellType type, String text, char decimal, DateOrder order) {
    String cell = text.strip();
    return switch (type) {
      case STRING -> Value.of(text);
      case INTEGER -> NumberParser.integer(NumberParser.normalize(cell, decimal));
      case FLOAT -> NumberParser.real(NumberParser.normalize(cell, decimal));
      case BOOLEAN -> bool(cell);
      case DATE -> dateOrDateTime(cell, order) instanceof Value.Date date ? date : null;
      case DATETIME -> DateParser.asDateTime(dateOrDateTime(cell, order));
      case TIME -> DateParser.time(cell);
      case DURATION -> Temporals.parseDuration(cell);
      case POINT -> point(cell);
      case JSON -> JsonValueParser.parse(cell);
    };
  }

  private static @Nullable Value dateOrDateTime(String cell, DateOrder order) {
    Value usual = DateParser.parse(cell, order);
    return usual != null ? usual : DateParser.parseCompact(cell);
  }

  private static @Nullable Value bool(String cell) {
    if (cell.equalsIgnoreCase("true") || cell.equals("1")) {
      return Value.of(true);
    }
    return cell.equalsIgnoreCase("false") || cell.equals("0") ? Value.of(false) : null;
  }

  /** Neo4j's {@code {latitude: 55.6, longitude: 12.9}}, as a record. */
  private static @Nullable Value point(String cell) {
    if (!cell.startsWith("{") || !cell.endsWith("}")) {
      return null;
    }
    Map<String, Value> fields = new LinkedHashMap<>();
    for (String field : cell.substring(1, cell.length() - 1).split(",", -1)) {
      Matcher parts = COORDINATE.matcher(field);
      if (!parts.matches()) {
        return null;
      }
      Value number = NumberParser.real(NumberParser.normalize(parts.group(2), '.'));
      fields.put(parts.group(1), number != null ? number : Value.of(parts.group(2)));
    }
    return new Value.Struct(fields);
  }
}
