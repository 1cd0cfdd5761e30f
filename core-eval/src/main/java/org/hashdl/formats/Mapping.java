package org.hashdl.formats;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code hashdl.json} says about a file where the file itself does not tell.
 *
 * @param columns the names of the columns of a file without a header; else empty
 * @param roles which column holds the id, the ends and the labels
 * @param types by the name of the column
 * @param labels given to every element of the file
 */
public record Mapping(
    List<String> columns,
    Map<Role, String> roles,
    Map<String, CellType> types,
    List<String> labels,
    boolean undirected,
    @Nullable Character delimiter,
    @Nullable Charset encoding) {
  public static final Mapping NONE =
      new Mapping(List.of(), Map.of(), Map.of(), List.of(), false, null, null);

  /** What a column can be other than a property. */
  public enum Role {
    ID,
    SOURCE,
    TARGET,
    LABEL
  }
}
