package org.hashdl.formats.table;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hashdl.formats.Mapping;
import org.hashdl.formats.Mapping.Role;
import org.hashdl.formats.assembly.ElementBatch;
import org.hashdl.formats.assembly.StringDictionary;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.LoadContext;
import org.hashdl.formats.io.RepeatedWarning;
import org.hashdl.formats.table.ColumnHeading.Dialect;
import org.hashdl.formats.typing.ColumnConverter;
import org.hashdl.graph.Column;
import org.hashdl.graph.ElementKind;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a table into a batch, usually in one pass. */
public final class TableReader {
  private static final Pattern UNESCAPED_SEMICOLON = Pattern.compile("(?<!\\\\);");

  private final TablePlan table;
  private final LoadContext loading;
  private final ElementBatch batch;
  private final Mapping mapping;
  private final Dialect dialect;
  private final int width;
  private final String firstHeading;
  private final int idColumn;
  private final int sourceColumn;
  private final int targetColumn;
  private final int directionColumn;
  private final int[] labelColumns;
  private final int[] namelessColumns;

  /** In a table of both nodes and edges, the column that is filled in the rows of this kind. */
  private final int kindColumn;

  private final ColumnReader[] properties;
  private final StringDictionary labelCells = new StringDictionary();
  private final List<Set<String>> labelSets = new ArrayList<>();
  private final RepeatedWarning shortRows = new RepeatedWarning();
  private final RepeatedWarning hiddenRows = new RepeatedWarning();
  private final RepeatedWarning namelessCells = new RepeatedWarning();
  private CsvFile part;
  private boolean again;

  private TableReader(TablePlan table, LoadContext loading) {
    this.table = table;
    this.loading = loading;
    ColumnRoles header = table.header();
    part = table.parts().get(0);
    batch = new ElementBatch(table.kind(), table.file(), table.spaces(), table.repeats());
    mapping = table.file().mapping();
    dialect = header.dialect();
    width = header.headings().size();
    firstHeading = header.cells().get(0);
    idColumn = header.column(Role.ID);
    sourceColumn = header.column(Role.SOURCE);
    targetColumn = header.column(Role.TARGET);
    directionColumn = header.column(Role.DIRECTION);
    labelColumns = header.columns(Role.LABEL).stream().mapToInt(column -> column).toArray();
    // The first is left nameless on purpose, for the row numbers of pandas and R.
    namelessColumns =
        IntStream.range(1, width)
            .filter(column -> header.cells().get(column).isBlank() && mapping.columns().isEmpty())
            .toArray();
    kindColumn = dialect != Dialect.APOC ? -1 : sourceColumn >= 0 ? sourceColumn : idColumn;
    properties =
        IntStream.range(0, width)
            .filter(
                column ->
                    header.headings().get(column).role() == Role.PROPERTY
                        || (column == idColumn && !header.names().get(column).isEmpty()))
            .mapToObj(
                column -> new ColumnReader(column, header.headings().get(column), dialect, mapping))
            .toArray(ColumnReader[]::new);
  }

  public static ElementBatch read(TablePlan table, LoadContext loading) {
    return new TableReader(table, loading).read();
  }

  private ElementBatch read() {
    batch.label(table.labels());
    scan(properties);
    shortRows.report(loading, "row", "filled up with empty cells");
    hiddenRows.report(loading, "line", "skipped as a comment");
    namelessCells.report(loading, "cell", "left out");
    again = true;
    rescan(column -> column.restart(false));
    Character decimal = decimalMark();
    char delimiter = part.syntax().delimiter();
    if (Objects.equals(decimal, ',')) {
      rescan(column -> column.hasAmbiguousPoint() && column.restart(true));
    }
    Character likely =
        delimiter == ';'
            ? Character.valueOf(',')
            : delimiter == ',' ? Character.valueOf('.') : null;
    ColumnConverter.Context context =
        new ColumnConverter.Context(
            batch.file, batch::problem, loading, decimal, likely, this::items);
    for (ColumnReader property : properties) {
      if (decimal == null && delimiter == ';' && property.hasAmbiguousPoint()) {
        loading.warn(property.ambiguousPointWarning(context));
      }
      Column column = property.finish(context);
      if (column != null) {
        batch.columns.put(property.key(), column);
      }
    }
    if (delimiter == ' ') {
      PythonDictionaries.spread(batch, "c3", loading);
    }
    warnOfTotals();
    batch.aliases.putAll(table.aliases());
    if (mapping.undirected()) {
      batch.undirected.set(0, batch.size());
    }
    return batch;
  }

  private void warnOfTotals() {
    boolean plainNodes = dialect == Dialect.PLAIN && table.kind() == ElementKind.NODE;
    String last = plainNodes && batch.size() > 2 ? batch.ids.id(batch.ids.size() - 1) : "";
    if (last.matches("(?i)(grand )?totals?:?|sum:?")) {
      InputProblem totals =
          batch.problem(batch.size() - 1, InputProblem.quote(last) + " is read as a node");
      loading.warn(totals.withHelp("remove the row if it holds totals"));
    }
  }

  /** The one that is set, or that all columns which show one agree on. */
  private @Nullable Character decimalMark() {
    if (mapping.notation().decimal() != null || dialect != Dialect.PLAIN) {
      return Objects.requireNonNullElse(mapping.notation().decimal(), '.');
    }
    List<Character> marks =
        Arrays.stream(properties)
            .map(column -> column.decimalMark(loading))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return marks.size() == 1 ? marks.get(0) : null;
  }

  private void rescan(Predicate<ColumnReader> restarts) {
    ColumnReader[] columns =
        Arrays.stream(properties).filter(restarts).toArray(ColumnReader[]::new);
    if (columns.length > 0 && scan(columns) != batch.size()) {
      throw InputProblem.of(table.file().path(), 0, "the file changed while it was read")
          .exception();
    }
  }

  /** Returns the number of rows. */
  private int scan(ColumnReader[] columns) {
    int rows = 0;
    for (CsvFile csv : table.parts()) {
      part = csv;
      Path path = csv.file().path();
      if (!again) {
        batch.continueIn(path);
      }
      try (Reader text = loading.open(csv.file(), /* readAhead= */ true)) {
        CsvScanner row = new CsvScanner(text, path, csv.syntax(), this::comment);
        row.skipTo(csv.firstLine());
        while (row.next()) {
          rows += take(row, columns) ? 1 : 0;
        }
      } catch (IOException failure) {
        throw InputProblem.of(path, failure).exception();
      }
    }
    return rows;
  }

  private boolean take(CsvScanner row, ColumnReader[] columns) {
    if ((row.width != width && !fit(row))
        || (kindColumn >= 0 && row.isEmpty(kindColumn))
        || repeatsHeader(row)) {
      return false;
    }
    if (!again) {
      addElement(row);
    }
    for (ColumnReader column : columns) {
      column.add(row);
    }
    return true;
  }

  /** As it does where files were joined. */
  private boolean repeatsHeader(CsvScanner row) {
    return row.ends[0] - row.starts[0] == firstHeading.length()
        && (firstHeading.isEmpty() || row.text[row.starts[0]] == firstHeading.charAt(0))
        && width > 1
        && IntStream.range(0, width)
            .allMatch(column -> row.cell(column).equals(table.header().cells().get(column)));
  }

  private void comment(String text, long line) {
    char delimiter = part.syntax().delimiter();
    if (text.matches("#[^\\s#].*")
        && text.chars().filter(c -> c == delimiter).count() == width - 1) {
      String cause = "this line looks like a row but starts with `#`";
      String help = "put its first cell in quotes if it is a row, or a space after `#` if not";
      hiddenRows.add(1, () -> InputProblem.of(part.file().path(), line, cause).withHelp(help));
    }
  }

  /** Whether a row of another width than the header is a row; an error if data would be lost. */
  private boolean fit(CsvScanner row) {
    if (row.cell(0).startsWith("#") && !row.isQuoted(0)) {
      return false;
    }
    int cells = row.width;
    String format = "this row has %s %s, but there are %s columns";
    Supplier<InputProblem> odd =
        () -> problem(row, format.formatted(cells, cells == 1 ? "cell" : "cells", width));
    if (IntStream.range(width, cells).anyMatch(column -> !row.isEmpty(column))) {
      throw odd.get().exception("a cell that holds the delimiter needs quotes around it");
    }
    if (IntStream.range(cells, width)
        .anyMatch(column -> !table.header().cells().get(column).isBlank())) {
      shortRows.add(1, odd);
    }
    row.pad(width);
    return true;
  }

  private void addElement(CsvScanner row) {
    if (labelColumns.length > 0) {
      batch.label(labels(row));
    }
    int number = batch.addRow(row.line());
    if (sourceColumn < 0) {
      batch.idCodes.add(required(row, idColumn, batch.ids));
    } else {
      batch.sources.add(required(row, sourceColumn, batch.ends));
      batch.targets.add(required(row, targetColumn, batch.ends));
      if (idColumn >= 0) {
        batch.idCodes.add(
            isAbsent(row, idColumn) ? ElementBatch.NO_ID : intern(row, idColumn, batch.ids));
      }
      if (directionColumn >= 0 && row.cell(directionColumn).equalsIgnoreCase("undirected")) {
        batch.undirected.set(number);
      }
    }
    for (int column : namelessColumns) {
      if (!row.isEmpty(column)) {
        namelessCells.add(
            1, () -> problem(row, "column " + (column + 1) + " has a value here but no name"));
      }
    }
  }

  private boolean isAbsent(CsvScanner row, int column) {
    return row.isNull(column) && !(dialect == Dialect.NEO4J && row.isQuoted(column));
  }

  private int required(CsvScanner row, int column, StringDictionary texts) {
    if (isAbsent(row, column)) {
      String name = InputProblem.quote(table.header().cells().get(column));
      String help = "remove the row if it is no %s, such as one of totals or units";
      throw problem(row, "this row has nothing in column " + name)
          .exception(help.formatted(table.kind().noun()));
    }
    return intern(row, column, texts);
  }

  private static int intern(CsvScanner row, int column, StringDictionary texts) {
    return texts.intern(row.text, row.starts[column], row.ends[column]);
  }

  private Set<String> labels(CsvScanner row) {
    Set<String> labels = labels(row, labelColumns[0]);
    for (int i = 1; i < labelColumns.length; i++) {
      labels = new LinkedHashSet<>(labels);
      labels.addAll(labels(row, labelColumns[i]));
    }
    return labels;
  }

  private Set<String> labels(CsvScanner row, int column) {
    int code = intern(row, column, labelCells);
    if (code == labelSets.size()) {
      String cell = row.cell(column);
      Set<String> labels = new LinkedHashSet<>(table.labels());
      (dialect == Dialect.APOC && cell.startsWith(":") ? List.of(cell.split(":", -1)) : items(cell))
          .stream()
              .map(String::strip)
              .filter(label -> !label.isEmpty() && !label.equals("\\N"))
              .forEach(labels::add);
      labelSets.add(labels);
    }
    return labelSets.get(code);
  }

  /** The items of a list. Where semicolons separate the cells, bars usually separate these. */
  private List<String> items(String cell) {
    Character set = mapping.notation().arrayDelimiter();
    if (set == null && dialect == Dialect.NEPTUNE) {
      return Arrays.stream(UNESCAPED_SEMICOLON.split(cell, -1))
          .map(item -> item.replace("\\;", ";"))
          .toList();
    }
    char usual = part.syntax().delimiter() == ';' && cell.indexOf(';') < 0 ? '|' : ';';
    return List.of(cell.split(Pattern.quote(String.valueOf(set != null ? set : usual)), -1));
  }

  private InputProblem problem(CsvScanner row, String cause) {
    return InputProblem.of(part.file().path(), row.line(), cause);
  }
}
