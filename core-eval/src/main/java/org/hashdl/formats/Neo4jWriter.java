package org.hashdl.formats;

import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Writes the nodes, or the edges, of a graph as a file for {@code neo4j-admin database import}. */
final class Neo4jWriter {
  private static final ColumnType FLOAT = new ColumnType(CellType.FLOAT, false);
  private static final ColumnType INTEGER = new ColumnType(CellType.INTEGER, false);

  private final Graph graph;
  private final ElementKind kind;
  private final Losses losses;
  private final Map<String, ColumnType> types = new LinkedHashMap<>();

  /** The keys of which some time has an offset. */
  private final Set<String> zoned = new HashSet<>();

  Neo4jWriter(Graph graph, ElementKind kind, Losses losses) {
    this.graph = graph;
    this.kind = kind;
    this.losses = losses;
  }

  void write(Writer out) throws IOException {
    int[] indexes = Losses.indexes(graph, kind).toArray();
    boolean directions = kind == ElementKind.EDGE && graph.hasUndirectedEdges();
    StringJoiner header = new StringJoiner(",", "", "\n");
    header.add(
        kind == ElementKind.NODE ? ":ID,:LABEL" : ":START_ID,:END_ID,:TYPE," + Heading.EDGE_ID);
    if (directions) {
      header.add(Heading.EDGE_DIRECTION);
    }
    for (int index : indexes) {
      graph.properties(index).forEach((key, value) -> survey(key, value, index));
    }
    types.forEach((key, type) -> header.add(heading(key, type)));
    out.write(header.toString());
    for (int index : indexes) {
      out.write(row(index, directions));
    }
  }

  private void survey(String key, Value value, int index) {
    if (!types.containsKey(key) && !fit(key).equals(key)) {
      losses.add(
          "the key " + Problem.quote(key) + " is written with `\\uXXXX` in it", graph.id(index));
    }
    types.merge(
        key, Objects.requireNonNullElse(typeOf(value), ColumnType.STRING), Neo4jWriter::common);
    if (items(value).stream().anyMatch(Neo4jWriter::hasOffset)) {
      zoned.add(key);
    }
  }

  private static boolean hasOffset(Value value) {
    return (value instanceof Value.DateTime moment && moment.offset() != null)
        || (value instanceof Value.Time time && time.offset() != null);
  }

  private static List<Value> items(Value value) {
    return value instanceof Value.Array list ? list.items() : List.of(value);
  }

  /** The type of a column that holds the value; null if none does. */
  private static @Nullable ColumnType typeOf(Value value) {
    boolean list = value instanceof Value.Array;
    List<CellType> items = items(value).stream().map(ValueCells::typeOf).distinct().toList();
    boolean splits =
        list
            && items(value).stream()
                .map(ValueCells::text)
                .anyMatch(item -> item.isEmpty() || item.contains(";") || item.equals("\\N"));
    return items.size() != 1 || items.get(0) == CellType.JSON || splits
        ? null
        : new ColumnType(items.get(0), list);
  }

  private static ColumnType common(ColumnType one, ColumnType other) {
    if (one.equals(other)) {
      return one;
    }
    return Set.of(one, other).equals(Set.of(INTEGER, FLOAT)) ? FLOAT : ColumnType.STRING;
  }

  private String heading(String key, ColumnType type) {
    String name =
        switch (type.item()) {
          case INTEGER -> "long";
          case FLOAT -> "double";
          case DATETIME, TIME -> (zoned.contains(key) ? "" : "local") + type.item().id();
          default -> type.item().id();
        };
    String heading = fit(key) + ":" + name + (type.list() ? "[]" : "");
    return heading.matches("[\\w:\\[\\]]+") ? heading : quoted(heading);
  }

  private String row(int index, boolean directions) {
    StringJoiner row = new StringJoiner(",", "", "\n");
    String id = graph.id(index);
    Set<String> labels = graph.labels(index);
    if (labels.stream()
        .anyMatch(
            label ->
                label.isEmpty()
                    || label.contains(";")
                    || label.equals("\\N")
                    || !label.strip().equals(label))) {
      losses.add(
          "a label that is empty, or has `;` in it or spaces around it, does not read back", id);
    }
    String labelCell = labels.isEmpty() ? "" : text(String.join(";", labels), id);
    if (kind == ElementKind.NODE) {
      row.add(text(id, id)).add(labelCell);
    } else {
      row.add(text(graph.id(graph.source(index)), id)).add(text(graph.id(graph.target(index)), id));
      row.add(labelCell).add(text(id, id));
      if (labels.size() != 1) {
        losses.add("Neo4j needs exactly one label on an edge; hashdl reads back any number", id);
      }
      if (directions && !graph.isDirected(index)) {
        losses.add("Neo4j gives undirected edges a direction; hashdl reads them back without", id);
      }
      if (directions) {
        row.add(graph.isDirected(index) ? "directed" : "undirected");
      }
    }
    Map<String, Value> properties = graph.properties(index);
    types.forEach(
        (key, type) -> row.add(cell(key, type, properties.getOrDefault(key, Value.NULL), id)));
    return row.toString();
  }

  private String cell(String key, ColumnType type, Value value, String id) {
    if (value == Value.NULL) {
      return "";
    }
    if (!type.equals(typeOf(value))) {
      String noun = ValueType.of(value).noun();
      losses.add(
          "in %s, a value of type %s is written as a %s"
              .formatted(Problem.quote(key), noun, type.id()),
          id);
    }
    String text =
        type.list()
            ? items(value).stream().map(ValueCells::text).collect(Collectors.joining(";"))
            : ValueCells.text(value);
    return type.item() == CellType.STRING ? text(text, id) : text;
  }

  private String text(String text, String id) {
    String fit = fit(text);
    if (!fit.equals(text)) {
      losses.add("a carriage return or half a surrogate pair is written as `\\uXXXX`", id);
    }
    return quoted(fit);
  }

  private static String fit(String text) {
    return ValueCells.escaping(text, c -> c != '\r' && ValueCells.isUnicode(c));
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }
}
