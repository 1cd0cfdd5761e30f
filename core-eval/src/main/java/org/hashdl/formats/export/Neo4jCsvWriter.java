package org.hashdl.formats.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.hashdl.formats.CellType;
import org.hashdl.formats.ColumnType;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.table.ColumnHeading;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Writes the nodes, or the edges, of a graph as a file for {@code neo4j-admin database import}. */
final class Neo4jCsvWriter {
  private static final ColumnType FLOAT = new ColumnType(CellType.FLOAT, false);
  private static final ColumnType INTEGER = new ColumnType(CellType.INTEGER, false);

  private final Graph graph;
  private final ElementKind kind;
  private final ExportWarnings warnings;
  private final Map<String, ColumnType> types = new LinkedHashMap<>();

  /** The keys of which some time has an offset. */
  private final Set<String> zoned = new HashSet<>();

  /** For each column, whether it holds text. Quotes tell an empty text from no value. */
  private final List<Boolean> quoted = new ArrayList<>();

  private final class Quoting implements QuoteStrategy {
    @Override
    public boolean quoteEmpty(int line, int column) {
      return true;
    }

    @Override
    public boolean quoteValue(int line, int column, String cell) {
      return line == 1 ? !cell.matches("[\\w:\\[\\]]+") : quoted.get(column);
    }
  }

  Neo4jCsvWriter(Graph graph, ElementKind kind, ExportWarnings warnings) {
    this.graph = graph;
    this.kind = kind;
    this.warnings = warnings;
  }

  void write(Writer out) throws IOException {
    int[] indexes = ExportWarnings.indexes(graph, kind).toArray();
    boolean directions = kind == ElementKind.EDGE && graph.hasUndirectedEdges();
    List<String> header =
        new ArrayList<>(
            kind == ElementKind.NODE
                ? List.of(":ID", ":LABEL")
                : List.of(":START_ID", ":END_ID", ":TYPE", ColumnHeading.EDGE_ID));
    quoted.addAll(Collections.nCopies(header.size(), true));
    if (directions) {
      header.add(ColumnHeading.EDGE_DIRECTION);
      quoted.add(false);
    }
    for (int index : indexes) {
      graph.properties(index).forEach((key, value) -> widenType(key, value, index));
    }
    types.forEach((key, type) -> header.add(heading(key, type)));
    types.values().forEach(type -> quoted.add(type.item() == CellType.STRING));
    CsvWriter csv =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(new Quoting())
            .bufferSize(0)
            .build(out);
    try {
      csv.writeRecord(header);
      Arrays.stream(indexes).forEach(index -> csv.writeRecord(row(index, directions)));
    } catch (UncheckedIOException failure) {
      throw Objects.requireNonNull(failure.getCause());
    }
  }

  private void widenType(String key, Value value, int index) {
    if (!types.containsKey(key) && !fit(key).equals(key)) {
      warnings.add(
          "the key " + InputProblem.quote(key) + " is written with `\\uXXXX` in it",
          graph.id(index));
    }
    types.merge(
        key, Objects.requireNonNullElse(typeOf(value), ColumnType.STRING), Neo4jCsvWriter::common);
    if (items(value).stream().anyMatch(Neo4jCsvWriter::hasOffset)) {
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
    List<CellType> items = items(value).stream().map(CellText::typeOf).distinct().toList();
    boolean splits =
        list && items(value).stream().map(CellText::text).anyMatch(Neo4jCsvWriter::isUnfitItem);
    return items.size() != 1 || items.get(0) == CellType.JSON || splits
        ? null
        : new ColumnType(items.get(0), list);
  }

  /** Whether a text would not read back as one item of a list. */
  private static boolean isUnfitItem(String item) {
    return item.isEmpty() || item.contains(";") || item.equals("\\N");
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
    return fit(key) + ":" + name + (type.list() ? "[]" : "");
  }

  private List<@Nullable String> row(int index, boolean directions) {
    List<@Nullable String> row = new ArrayList<>();
    String id = graph.id(index);
    Set<String> labels = graph.labels(index);
    if (labels.stream().anyMatch(label -> isUnfitItem(label) || !label.strip().equals(label))) {
      warnings.add(
          "a label that is empty, or has `;` in it or spaces around it, does not read back", id);
    }
    String labelCell = labels.isEmpty() ? null : text(String.join(";", labels), id);
    if (kind == ElementKind.NODE) {
      Collections.addAll(row, text(id, id), labelCell);
    } else {
      String source = text(graph.id(graph.source(index)), id);
      Collections.addAll(
          row, source, text(graph.id(graph.target(index)), id), labelCell, text(id, id));
      if (labels.size() != 1) {
        warnings.add("Neo4j needs exactly one label on an edge; hashdl reads back any number", id);
      }
      if (directions && !graph.isDirected(index)) {
        warnings.add(
            "Neo4j gives undirected edges a direction; hashdl reads them back without", id);
      }
      if (directions) {
        row.add(graph.isDirected(index) ? "directed" : "undirected");
      }
    }
    Map<String, Value> properties = graph.properties(index);
    types.forEach(
        (key, type) -> row.add(cell(key, type, properties.getOrDefault(key, Value.NULL), id)));
    return row;
  }

  private @Nullable String cell(String key, ColumnType type, Value value, String id) {
    if (value == Value.NULL) {
      return null;
    }
    if (!type.equals(typeOf(value))) {
      String noun = ValueType.of(value).noun();
      warnings.add(
          "in %s, a value of type %s is written as a %s"
              .formatted(InputProblem.quote(key), noun, type.id()),
          id);
    }
    String text =
        type.list()
            ? items(value).stream().map(CellText::text).collect(Collectors.joining(";"))
            : CellText.text(value);
    return type.item() == CellType.STRING ? text(text, id) : text;
  }

  private String text(String text, String id) {
    String fit = fit(text);
    if (!fit.equals(text)) {
      warnings.add("a carriage return or half a surrogate pair is written as `\\uXXXX`", id);
    }
    return fit;
  }

  private static String fit(String text) {
    return CellText.escaping(text, c -> c != '\r' && CellText.isUnicode(c));
  }
}
