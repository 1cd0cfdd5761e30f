package org.hashdl.formats;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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

  private final String names;

  CellType(String names) {
    this.names = names;
  }

  public String id() {
    return names.split(" ", -1)[0];
  }

  public static @Nullable CellType byName(String name) {
    String wanted = name.strip().toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(type -> List.of(type.names.split(" ", -1)).contains(wanted))
        .findFirst()
        .orElse(null);
  }
}
