package org.hashdl.formats;

import java.nio.file.Path;
import java.util.Locale;
import org.hashdl.value.ValueJson;

/**
 * A file of a graph, and how to read it.
 *
 * @param found whether only its folder was named, so that it may be no part of the graph
 */
public record GraphFile(Path path, Mapping mapping, boolean found) {
  public GraphFile(Path path, Mapping mapping) {
    this(path, mapping, false);
  }

  public static GraphFile of(Path path) {
    return new GraphFile(path, Mapping.NONE);
  }

  /** The file's name in lower case, without the ending that compression adds. */
  public static String plainName(Path path) {
    String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
    return name.endsWith(".gz") ? name.substring(0, name.length() - ".gz".length()) : name;
  }

  /** The end of a help text, which shows where some members of a mapping go. */
  public String mappingHint(String members) {
    if (!mapping.equals(Mapping.NONE)) {
      return "in the file's entry in hashdl.json: `" + members + "`";
    }
    String name = ValueJson.quote(String.valueOf(path.getFileName()));
    return "in a hashdl.json in the file's folder, or with its path in one above the program: "
        + "`{\"graphs\": {\"g\": {\"file\": "
        + name
        + ", "
        + members
        + "}}}`";
  }
}
