package org.hashdl.formats;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings in {@code hashdl.json} for how to read one data file, such as its columns' roles.
 *
 * @param columns the names of the columns of a file without a header; else empty
 * @param roles which column holds the id, the ends and the labels
 * @param endTables the table of nodes that each end refers to
 * @param types by the name of the column
 * @param labels given to every element of the file; null leaves that to the file's name
 */
public record Mapping(
    List<String> columns,
    Map<Role, String> roles,
    Map<Role, String> endTables,
    Map<String, ColumnType> types,
    @Nullable List<String> labels,
    boolean undirected,
    Notation notation) {
  public static final Mapping NONE =
      new Mapping(List.of(), Map.of(), Map.of(), Map.of(), null, false, Notation.UNKNOWN);

  /** What a column is for. */
  public enum Role {
    ID,
    SOURCE,
    TARGET,
    LABEL,
    DIRECTION,
    PROPERTY,
    IGNORED
  }

  /** The order of day, month and year in a date of digits. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  /** How the text is written; null where the text is to tell. */
  public record Notation(
      @Nullable Charset encoding,
      @Nullable Character delimiter,
      @Nullable Character quote,
      @Nullable Character arrayDelimiter,
      @Nullable Character decimal,
      @Nullable DateOrder dateOrder) {
    static final Notation UNKNOWN = new Notation(null, null, null, null, null, null);
  }

  public List<String> givenLabels() {
    return labels == null ? List.of() : labels;
  }
}
