package org.hashdl.formats;

import java.util.List;
import java.util.Locale;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The type of a column of a table. */
public enum CellType {
  STRING("string", "text"),
  INTEGER("integer", "int", "long"),
  FLOAT("float", "double"),
  BOOLEAN("boolean", "bool"),
  DATE("date"),
  DATETIME("datetime", "timestamp"),
  TIME("time"),
  DURATION("duration");

  private final String id;
  private final String aliases;

  CellType(String id, String... aliases) {
    this.id = id;
    this.aliases = String.join(" ", aliases);
  }

  String id() {
    return id;
  }

  static @Nullable CellType byName(String name) {
    String wanted = name.strip().toLowerCase(Locale.ROOT);
    for (CellType type : values()) {
      if (type.id.equals(wanted)
          || (!wanted.isEmpty() && List.of(type.aliases.split(" ", -1)).contains(wanted))) {
        return type;
      }
    }
    return null;
  }

  /** The value of a cell, or null if it is not of this type. */
  @Nullable Value parse(String cell) {
    return switch (this) {
      case STRING -> Value.of(cell);
      case INTEGER -> Numerals.integer(cell);
      case FLOAT -> Numerals.real(cell);
      case BOOLEAN -> bool(cell);
      case DATE -> Temporals.parseDateOrDateTime(cell) instanceof Value.Date date ? date : null;
      case DATETIME -> dateTime(cell);
      case TIME -> Temporals.parseTime(cell);
      case DURATION -> Temporals.parseDuration(cell);
    };
  }

  private static @Nullable Value bool(String cell) {
    if (cell.equalsIgnoreCase("true") || cell.equals("1")) {
      return Value.of(true);
    }
    return cell.equalsIgnoreCase("false") || cell.equals("0") ? Value.of(false) : null;
  }

  private static @Nullable Value dateTime(String cell) {
    Value value = Temporals.parseDateOrDateTime(cell);
    return value instanceof Value.Date date
        ? new Value.DateTime(date.value().atStartOfDay(), null)
        : value;
  }
}
