package org.hashdl.formats;

import org.jspecify.annotations.Nullable;

/** The declared type of a column: that of its cells, or of the items of its lists. */
public record ColumnType(CellType item, boolean list) {
  public static final ColumnType STRING = new ColumnType(CellType.STRING, false);

  public static @Nullable ColumnType byName(String name) {
    boolean list = name.endsWith("[]");
    CellType item = CellType.byName(list ? name.substring(0, name.length() - 2) : name);
    return item == null ? null : new ColumnType(item, list);
  }

  public String id() {
    return item.id() + (list ? "[]" : "");
  }
}
