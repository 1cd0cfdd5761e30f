package org.hashdl.formats;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hashdl.formats.Mapping.Role;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Reads a list of edges or of nodes. A first pass finds each column's type, so that the second need
 * not keep the text of the cells.
 */
final class CsvGraphReader {
  private static final String NULL_MARK = "\\N";

  private record Property(int column, String key, CellType type) {}

  private final GraphFile file;
  private final CsvLayout layout;
  private final GraphAssembler graph;
  private final int idColumn;
  private final int sourceColumn;
  private final int targetColumn;
  private final int labelColumn;
  private final Map<String, Set<String>> labelSets = new HashMap<>();
  private final GraphAssembler.Cursor cursor = this::problem;
  private List<Property> properties = List.of();
  private long line;
  private boolean warnedOfShortRow;
  private long dangling;
  private @Nullable Problem firstDangling;

  CsvGraphReader(GraphFile file, CsvLayout layout, GraphAssembler graph) {
    this.file = file;
    this.layout = layout;
    this.graph = graph;
    idColumn = layout.column(Role.ID);
    sourceColumn = layout.column(Role.SOURCE);
    targetColumn = layout.column(Role.TARGET);
    labelColumn = layout.column(Role.LABEL);
  }

  void readNodes() throws IOException {
    properties = survey();
    eachRow(
        cells ->
            graph.addNode(
                required(cells, idColumn),
                labels(cells),
                values(cells, new LinkedHashMap<>()),
                cursor));
  }

  /** Reads edges. If {@code nodesAreListed}, one whose end is not among the nodes is left out. */
  void readEdges(boolean nodesAreListed) throws IOException {
    properties = survey();
    Map<String, Value> values = new LinkedHashMap<>();
    eachRow(
        cells -> {
          String source = required(cells, sourceColumn);
          String target = required(cells, targetColumn);
          if (nodesAreListed && (isUnlisted(source) || isUnlisted(target))) {
            return;
          }
          String id = cell(cells, idColumn);
          graph.addEdge(
              id.isEmpty() ? null : graph.claimEdgeId(id, cursor),
              graph.end(source),
              graph.end(target),
              !file.mapping().undirected(),
              labels(cells),
              values(cells, values));
        });
    if (firstDangling != null) {
      String count =
          dangling == 1
              ? "this edge is"
              : String.format(Locale.ROOT, "this and %,d more such edges are", dangling - 1);
      graph.warn(firstDangling.withCause(firstDangling.cause() + ", so " + count + " left out"));
    }
  }

  private boolean isUnlisted(String end) {
    if (graph.hasNode(end)) {
      return false;
    }
    if (dangling++ == 0) {
      firstDangling = problem(Problem.quote(end) + " is in no list of nodes");
    }
    return true;
  }

  private List<Property> survey() throws IOException {
    int[] columns =
        IntStream.range(0, layout.names().size())
            .filter(
                column ->
                    !layout.roles().containsValue(column) && !layout.names().get(column).isEmpty())
            .toArray();
    int[] untyped =
        Arrays.stream(columns).filter(column -> !layout.types().containsKey(column)).toArray();
    ColumnSurvey[] surveys = new ColumnSurvey[layout.names().size()];
    Arrays.setAll(surveys, column -> new ColumnSurvey());
    if (untyped.length > 0) {
      eachRow(
          cells -> {
            graph.tick();
            for (int column : untyped) {
              surveys[column].see(cell(cells, column), line);
            }
          });
    }
    List<Property> found = new ArrayList<>();
    for (int column : columns) {
      String name = layout.names().get(column);
      found.add(
          new Property(column, name, layout.types().getOrDefault(column, surveys[column].type())));
      surveys[column].doubt(file.path(), name).ifPresent(graph::warn);
    }
    return found;
  }

  private void eachRow(Consumer<List<String>> action) throws IOException {
    int width = layout.names().size();
    try (BufferedReader text = file.open()) {
      for (int i = 0; i < layout.linesBefore(); i++) {
        text.readLine();
      }
      CsvRows.read(
          text,
          file.path(),
          layout.delimiter(),
          layout.linesBefore(),
          (cells, number) -> {
            line = number;
            if (cells.size() == width || fits(cells)) {
              action.accept(cells);
            }
          });
    }
  }

  /**
   * Whether a row of another width than the header is a row; it is an error if data would be lost.
   */
  private boolean fits(List<String> cells) {
    int width = layout.names().size();
    if (cells.size() == 1 && cells.get(0).startsWith("#")) {
      return false;
    }
    if (cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
      throw problem("this row has " + cells.size() + " cells, but there are " + width + " columns")
          .withHelp("a cell that holds the delimiter needs quotes around it")
          .exception();
    }
    if (cells.size() < width && !warnedOfShortRow) {
      warnedOfShortRow = true;
      String cause = "this row has " + cells.size() + " cells, but there are " + width + " columns";
      graph.warn(problem(cause).withHelp("the last cells of each such row are taken as empty"));
    }
    return true;
  }

  private static String cell(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  private String required(List<String> cells, int column) {
    String cell = cell(cells, column);
    if (cell.isEmpty() || cell.equals(NULL_MARK)) {
      throw problem("this row has nothing in column " + Problem.quote(layout.names().get(column)))
          .exception();
    }
    return cell;
  }

  private Set<String> labels(List<String> cells) {
    return labelSets.computeIfAbsent(cell(cells, labelColumn), this::labelSet);
  }

  private Set<String> labelSet(String cell) {
    Set<String> labels = new LinkedHashSet<>(file.mapping().labels());
    Arrays.stream(cell.split(";", -1))
        .map(String::strip)
        .filter(label -> !label.isEmpty())
        .forEach(labels::add);
    return labels;
  }

  private Map<String, Value> values(List<String> cells, Map<String, Value> values) {
    for (Property property : properties) {
      values.put(property.key(), value(cell(cells, property.column()), property));
    }
    return values;
  }

  private Value value(String cell, Property property) {
    if (cell.isEmpty() || cell.equals(NULL_MARK)) {
      return Value.NULL;
    }
    Value value = property.type().parse(cell);
    if (value == null && !ColumnSurvey.isPlaceholder(cell)) {
      throw problem(
              "column %s is of type %s, but holds %s"
                  .formatted(
                      Problem.quote(property.key()), property.type().id(), Problem.quote(cell)))
          .exception();
    }
    return value == null ? Value.NULL : value;
  }

  private Problem problem(String cause) {
    return Problem.of(file.path(), line, cause);
  }
}
