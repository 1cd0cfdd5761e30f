package org.hashdl.formats.config;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hashdl.formats.CellType;
import org.hashdl.formats.ColumnType;
import org.hashdl.formats.Mapping;
import org.hashdl.formats.Mapping.DateOrder;
import org.hashdl.formats.Mapping.Role;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.JsonInput;
import org.jspecify.annotations.Nullable;

/** Reads one file's entry under {@code graphs} in {@code hashdl.json}. */
final class MappingReader {

  private final JsonInput json;

  /** How to read the value of each key, given the key as messages spell it. */
  private final Map<String, JsonInput.Member> members = new LinkedHashMap<>();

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
    members.put("file", what -> file = json.string(what));
    members.put("columns", what -> columns = json.strings("a column's name"));
    members.put("id", what -> roles.put(Role.ID, json.string(what)));
    members.put("source", what -> roles.put(Role.SOURCE, json.string(what)));
    members.put("target", what -> roles.put(Role.TARGET, json.string(what)));
    members.put("sourceTable", what -> endTables.put(Role.SOURCE, json.string(what)));
    members.put("targetTable", what -> endTables.put(Role.TARGET, json.string(what)));
    members.put("labelColumn", what -> roles.put(Role.LABEL, json.string(what)));
    members.put("labels", what -> labels = json.strings("a label"));
    members.put("types", what -> json.object(what, key -> types.put(key, type())));
    members.put("undirected", what -> undirected = json.bool(what));
    members.put("delimiter", what -> delimiter = delimiter(what));
    members.put("quote", what -> quote = oneOf(what, "\"", "'").charAt(0));
    members.put("arrayDelimiter", what -> arrayDelimiter = delimiter(what));
    members.put("decimal", what -> decimal = oneOf(what, ".", ",").charAt(0));
    members.put(
        "dateOrder", what -> dateOrder = DateOrder.valueOf(oneOf(what, "DMY", "MDY", "YMD")));
    members.put("encoding", what -> encoding = encoding(json.string(what)));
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
    Mapping.Notation notation =
        new Mapping.Notation(encoding, delimiter, quote, arrayDelimiter, decimal, dateOrder);
    return new Mapping(columns, roles, endTables, types, labels, undirected, notation);
  }

  private void member(String key) throws IOException {
    JsonInput.Member member = members.get(key);
    if (member == null) {
      throw json.unknownKey(key, "a file's entry", members.keySet());
    }
    member.read("`" + key + "`");
  }

  private String oneOf(String what, String... options) throws IOException {
    List<String> choices = List.of(options);
    String text = json.string(what).toUpperCase(Locale.ROOT);
    if (!choices.contains(text)) {
      throw json.fault(what + " must be one of " + InputProblem.quote(choices));
    }
    return text;
  }

  private ColumnType type() throws IOException {
    String name = json.string("a type");
    ColumnType type = ColumnType.byName(name);
    if (type == null) {
      String known =
          InputProblem.quote(Arrays.stream(CellType.values()).map(CellType::id).toList());
      throw json.problem(InputProblem.quote(name) + " is not a type")
          .exception("the types are " + known + ", and lists such as `string[]`");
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
      throw json.fault(InputProblem.quote(name) + " is not a known encoding");
    }
  }
}
