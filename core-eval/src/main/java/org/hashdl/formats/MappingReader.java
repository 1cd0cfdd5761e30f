package org.hashdl.formats;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hashdl.formats.Mapping.DateOrder;
import org.hashdl.formats.Mapping.Role;
import org.jspecify.annotations.Nullable;

/** Reads one file's entry under {@code graphs} in {@code hashdl.json}. */
final class MappingReader {
  private static final List<String> KEYS =
      List.of(
          "file",
          "columns",
          "id",
          "source",
          "target",
          "sourceTable",
          "targetTable",
          "labelColumn",
          "labels",
          "types",
          "undirected",
          "delimiter",
          "quote",
          "arrayDelimiter",
          "decimal",
          "dateOrder",
          "encoding");

  private final JsonInput json;
  private final Map<Role, String> roles = new EnumMap<>(Role.class);
  private final Map<Role, String> endTables = new EnumMap<>(Role.class);
  private final Map<String, ColumnType> types = new LinkedHashMap<>();
  private List<String> columns = List.of();
  private @Nullable List<String> labels;
  private boolean undirected;
  private @Nullable String file;
  private @Nullable Character delimiter;
  private @Nullable Character quote;
  private @Nullable Character arrayDelimiter;
  private @Nullable Character decimal;
  private @Nullable DateOrder dateOrder;
  private @Nullable Charset encoding;

  MappingReader(JsonInput json) {
    this.json = json;
  }

  /** Reads the entry, and returns its path as it is written. */
  String read() throws IOException {
    json.object("a file's entry", this::member);
    if (file == null) {
      throw json.fault("a file's entry has no `file`");
    }
    return file;
  }

  Mapping mapping() {
    return new Mapping(
        columns,
        roles,
        endTables,
        types,
        labels,
        undirected,
        new Mapping.Notation(encoding, delimiter, quote, arrayDelimiter, decimal, dateOrder));
  }

  private void member(String key) throws IOException {
    String what = "`" + key + "`";
    switch (key) {
      case "file" -> file = json.string(what);
      case "columns" -> columns = json.oneOrMore(item -> item.string("a column's name"));
      case "id" -> roles.put(Role.ID, json.string(what));
      case "source" -> roles.put(Role.SOURCE, json.string(what));
      case "target" -> roles.put(Role.TARGET, json.string(what));
      case "labelColumn" -> roles.put(Role.LABEL, json.string(what));
      case "labels" -> labels = json.oneOrMore(item -> item.string("a label"));
      case "types" -> json.object(what, column -> types.put(column, type(json.string("a type"))));
      case "undirected" -> undirected = json.bool(what);
      case "sourceTable" -> endTables.put(Role.SOURCE, json.string(what));
      case "targetTable" -> endTables.put(Role.TARGET, json.string(what));
      case "delimiter" -> delimiter = delimiter(what);
      case "arrayDelimiter" -> arrayDelimiter = delimiter(what);
      case "quote" -> quote = oneOf(what, List.of("\"", "'")).charAt(0);
      case "decimal" -> decimal = oneOf(what, List.of(".", ",")).charAt(0);
      case "dateOrder" -> dateOrder = DateOrder.valueOf(oneOf(what, List.of("DMY", "MDY", "YMD")));
      case "encoding" -> encoding = encoding(json.string(what));
      default -> throw json.unknownKey(key, "a file's entry", KEYS);
    }
  }

  private String oneOf(String what, List<String> choices) throws IOException {
    String text = json.string(what).toUpperCase(Locale.ROOT);
    if (!choices.contains(text)) {
      throw json.fault(what + " must be one of " + Problem.quote(choices));
    }
    return text;
  }

  private ColumnType type(String name) {
    ColumnType type = ColumnType.byName(name);
    if (type == null) {
      throw json.problem(Problem.quote(name) + " is not a type")
          .withHelp(
              "the types are "
                  + Problem.quote(Arrays.stream(CellType.values()).map(CellType::id).toList())
                  + ", and lists such as `string[]`")
          .exception();
    }
    return type;
  }

  private char delimiter(String what) throws IOException {
    String text = json.string(what);
    if (text.length() != 1 || "\"\r\n#".contains(text)) {
      throw json.fault(what + " must be one character other than a quote, `#` or a line break");
    }
    return text.charAt(0);
  }

  private Charset encoding(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw json.fault(Problem.quote(name) + " is not a known encoding");
    }
  }
}
