package org.hashdl.formats.table;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hashdl.formats.assembly.ElementBatch;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.LoadContext;
import org.hashdl.formats.typing.JsonValueParser;
import org.hashdl.graph.Column;
import org.hashdl.graph.ColumnBuilder;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Turns the {@code {'weight': 3}} that ends a line of a NetworkX edge list into properties. */
final class PythonDictionaries {
  private static final Pattern TOKEN =
      Pattern.compile("'((?:[^'\\\\]++|\\\\.)*+)'|\"(?:[^\"\\\\]++|\\\\.)*+\"|[A-Za-z]\\w*|[()]");
  private static final Pattern ESCAPE = Pattern.compile("\\\\.|\"");

  private PythonDictionaries() {}

  /** Replaces the column of this key by those of the dictionaries in it, if it has any. */
  static void spread(ElementBatch batch, String key, LoadContext loading) {
    Column cells = batch.columns.get(key);
    if (cells == null
        || !(cells.get(0) instanceof Value.Str first)
        || !first.value().startsWith("{")) {
      return;
    }
    Map<String, ColumnBuilder> spread = new LinkedHashMap<>();
    for (int row = 0; row < batch.size(); row++) {
      loading.tick(row);
      String text = cells.get(row) instanceof Value.Str cell ? cell.value() : "{}";
      if (!(JsonValueParser.parse(json(text), JsonValueParser::readPlain)
          instanceof Value.Struct record)) {
        throw batch
            .problem(
                row, InputProblem.quote(text) + " is no dictionary of numbers, strings and lists")
            .exception(
                "write the graph as GraphML, or name the keys in `write_edgelist(data=[…])`");
      }
      for (Map.Entry<String, Value> field : record.fields().entrySet()) {
        spread
            .computeIfAbsent(field.getKey(), name -> new ColumnBuilder())
            .set(row, field.getValue());
      }
    }
    batch.columns.remove(key);
    spread.forEach((name, values) -> batch.columns.compute(name, (same, old) -> values.build()));
  }

  private static String json(String python) {
    return TOKEN
        .matcher(python)
        .replaceAll(token -> Matcher.quoteReplacement(json(token.group(), token.group(1))));
  }

  private static String json(String token, @Nullable String singleQuoted) {
    if (singleQuoted != null) {
      Matcher escapes = ESCAPE.matcher(singleQuoted);
      return '"'
          + escapes.replaceAll(found -> Matcher.quoteReplacement(escape(found.group())))
          + '"';
    }
    return switch (token) {
      case "True", "False" -> token.toLowerCase(Locale.ROOT);
      case "None", "nan" -> "null";
      case "(" -> "[";
      case ")" -> "]";
      default -> token;
    };
  }

  private static String escape(String python) {
    return switch (python) {
      case "\"" -> "\\\"";
      case "\\'" -> "'";
      case "\\x" -> "\\u00";
      default -> python;
    };
  }
}
