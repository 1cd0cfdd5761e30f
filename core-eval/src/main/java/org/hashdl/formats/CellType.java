package org.hashdl.formats;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hashdl.formats.Mapping.DateOrder;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The type of a cell of a table, under the names that hashdl, Neo4j and Neptune give it. */
public enum CellType {
  STRING("string text char"),
  INTEGER("integer int long short byte"),
  FLOAT("float double"),
  BOOLEAN("boolean bool"),
  DATE("date"),
  DATETIME("datetime timestamp localdatetime"),
  TIME("time localtime"),
  DURATION("duration"),
  POINT("point"),
  JSON("json");

  private static final Pattern COORDINATE =
      Pattern.compile("\\s*['\"]?(\\w+)['\"]?\\s*:\\s*['\"]?([^'\"]*?)['\"]?\\s*");

  private final String names;

  CellType(String names) {
    this.names = names;
  }

  String id() {
    return names.split(" ", -1)[0];
  }

  static @Nullable CellType byName(String name) {
    String wanted = name.strip().toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(type -> List.of(type.names.split(" ", -1)).contains(wanted))
        .findFirst()
        .orElse(null);
  }

  /** The value of a cell, or null if it is not of this type. */
  @Nullable Value parse(String text, char decimal, DateOrder order) {
    String cell = text.strip();
    return switch (this) {
      case STRING -> Value.of(text);
      case INTEGER -> Numerals.integer(Numerals.plain(cell, decimal));
      case FLOAT -> Numerals.real(Numerals.plain(cell, decimal));
      case BOOLEAN -> bool(cell);
      case DATE -> moment(cell, order) instanceof Value.Date date ? date : null;
      case DATETIME -> dateTime(moment(cell, order));
      case TIME -> Dates.time(cell);
      case DURATION -> Temporals.parseDuration(cell);
      case POINT -> point(cell);
      case JSON -> JsonValues.parse(cell);
    };
  }

  private static @Nullable Value moment(String cell, DateOrder order) {
    Value usual = Dates.parse(cell, order);
    return usual != null ? usual : Dates.parseCompact(cell);
  }

  private static @Nullable Value bool(String cell) {
    if (cell.equalsIgnoreCase("true") || cell.equals("1")) {
      return Value.of(true);
    }
    return cell.equalsIgnoreCase("false") || cell.equals("0") ? Value.of(false) : null;
  }

  private static @Nullable Value dateTime(@Nullable Value value) {
    return value instanceof Value.Date date
        ? new Value.DateTime(date.value().atStartOfDay(), null)
        : value;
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
      Value number = Numerals.real(Numerals.plain(parts.group(2), '.'));
      fields.put(parts.group(1), number != null ? number : Value.of(parts.group(2)));
    }
    return new Value.Struct(fields);
  }
}
