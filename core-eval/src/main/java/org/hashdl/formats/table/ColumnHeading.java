package org.hashdl.formats.table;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hashdl.formats.ColumnType;
import org.hashdl.formats.Mapping.Role;
import org.jspecify.annotations.Nullable;

/**
 * One parsed cell of a header: the name, role and type of its column.
 *
 * @param name the key of its property; empty if it gives none
 * @param space the group of ids that Neo4j's {@code :ID(space)} names
 * @param options as in Neo4j's {@code {timezone:UTC}}, with keys in lower case
 */
public record ColumnHeading(
    String name,
    Role role,
    @Nullable ColumnType type,
    @Nullable String space,
    Map<String, String> options) {
  /**
   * Neo4j has neither ids nor undirected edges; it skips the columns in which hashdl keeps them.
   */
  public static final String EDGE_ID = "hashdl_id:IGNORE";

  public static final String EDGE_DIRECTION = "hashdl_direction:IGNORE";

  private static final Pattern TYPED =
      Pattern.compile(
          "(?s)(?<name>.*):(?<type> ?\\w+)(?<list>\\[])?(?:\\{(?<early>[^{}]*)})?"
              + "(?:\\((?<space>[^()]*)\\))?(?<late>\\[])?(?:\\{(?<options>[^{}]*)})?\\s*");

  /** Whose conventions a header follows. */
  enum Dialect {
    PLAIN,
    NEO4J,
    NEPTUNE,
    APOC;

    static Dialect of(List<String> header) {
      List<String> names =
          header.stream()
              .map(cell -> cell.strip().toLowerCase(Locale.ROOT).split(":", -1)[0])
              .toList();
      if (names.contains("~id") || names.contains("~from")) {
        return NEPTUNE;
      }
      if (names.contains("_id") && names.contains("_labels")) {
        return APOC;
      }
      boolean neo4j =
          header.stream()
              .map(cell -> parse(cell, NEO4J).role())
              .anyMatch(role -> role == Role.ID || role == Role.SOURCE);
      return neo4j ? NEO4J : PLAIN;
    }
  }

  static ColumnHeading of(String name, Role role) {
    return new ColumnHeading(name, role, null, null, Map.of());
  }

  static ColumnHeading parse(String cell, Dialect dialect) {
    String text = cell.strip();
    Role system = systemColumn(text.toLowerCase(Locale.ROOT).split(":", -1)[0], dialect);
    if (text.isEmpty() || system != null) {
      return of("", system != null ? system : Role.IGNORED);
    }
    if (text.equals(EDGE_ID) || text.equals(EDGE_DIRECTION)) {
      return of("", text.equals(EDGE_ID) ? Role.ID : Role.DIRECTION);
    }
    Matcher parts = TYPED.matcher(cell);
    if (!parts.matches() || (dialect != Dialect.NEO4J && parts.group("name").endsWith("\\"))) {
      return of(text.replace("\\:", ":"), Role.PROPERTY);
    }
    String word = parts.group("type").strip().toUpperCase(Locale.ROOT);
    String name = parts.group("name");
    name = dialect == Dialect.NEO4J ? name : name.strip().replace("\\:", ":");
    String early = parts.group("early");
    Map<String, String> options = options(early != null ? early : parts.group("options"));
    Role role = dialect == Dialect.NEO4J ? keyword(word) : null;
    if (role != null) {
      ColumnType idType = ColumnType.byName(options.getOrDefault("id-type", "string"));
      return new ColumnHeading(
          role == Role.ID ? name : "", role, idType, parts.group("space"), options);
    }
    boolean list = parts.group("list") != null || parts.group("late") != null;
    ColumnType type =
        ColumnType.byName(word.equals("VECTOR") ? "float[]" : word + (list ? "[]" : ""));
    return type == null
        ? of(text, Role.PROPERTY)
        : new ColumnHeading(name, Role.PROPERTY, type, null, options);
  }

  private static @Nullable Role systemColumn(String name, Dialect dialect) {
    String mark = dialect == Dialect.NEPTUNE ? "~" : "_";
    if ((dialect != Dialect.NEPTUNE && dialect != Dialect.APOC) || !name.startsWith(mark)) {
      return null;
    }
    return switch (name) {
      case "~id", "_id" -> Role.ID;
      case "~from", "_start" -> Role.SOURCE;
      case "~to", "_end" -> Role.TARGET;
      case "~label", "_labels", "_type" -> Role.LABEL;
      default -> null;
    };
  }

  private static @Nullable Role keyword(String word) {
    return switch (word) {
      case "ID" -> Role.ID;
      case "START_ID" -> Role.SOURCE;
      case "END_ID" -> Role.TARGET;
      case "LABEL", "TYPE" -> Role.LABEL;
      case "IGNORE" -> Role.IGNORED;
      default -> null;
    };
  }

  private static Map<String, String> options(@Nullable String text) {
    Map<String, String> options = new HashMap<>();
    for (String option : Objects.toString(text, "").replaceAll("['\"]", "").split(",", -1)) {
      String[] parts = option.split(":", 2);
      if (parts.length == 2) {
        options.put(parts[0].strip().toLowerCase(Locale.ROOT), parts[1].strip());
      }
    }
    return options;
  }

  ColumnHeading as(Role other) {
    return new ColumnHeading(name, other, type, space, options);
  }

  ColumnHeading named(String other) {
    return new ColumnHeading(other, role, type, space, options);
  }

  ColumnHeading typed(ColumnType other) {
    return new ColumnHeading(name, role, other, space, options);
  }
}
