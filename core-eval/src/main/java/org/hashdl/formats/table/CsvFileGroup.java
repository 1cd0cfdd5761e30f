package org.hashdl.formats.table;

import static org.hashdl.value.ValueJson.quote;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hashdl.formats.Mapping;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.table.CsvFile.FirstRow;
import org.hashdl.value.ValueJson;
import org.jspecify.annotations.Nullable;

/** The CSV files that share a header: one file, or the parts of a table that is split. */
record CsvFileGroup(String name, CsvFile head, ColumnRoles header, List<CsvFile> parts) {
  static List<CsvFileGroup> of(List<CsvFile> csvFiles) {
    Map<List<Object>, CsvFileGroup> groups = new LinkedHashMap<>();
    CsvFile previous = null;
    for (CsvFile csv : csvFiles) {
      CsvFile head = headOf(csv, csvFiles, previous);
      previous = head;
      Mapping mapping = head.file().mapping();
      List<String> cells = cells(head);
      String name = head.table();
      CsvFileGroup group =
          groups.computeIfAbsent(
              List.of(name, cells, mapping),
              key ->
                  new CsvFileGroup(name, head, ColumnRoles.of(cells, mapping), new ArrayList<>()));
      group.parts().add(under(head, cells, csv));
    }
    return List.copyOf(groups.values());
  }

  /** The file whose header holds for {@code csv}. */
  private static CsvFile headOf(CsvFile csv, List<CsvFile> all, @Nullable CsvFile previous) {
    if (csv.hasKnownHeader() || !csv.file().mapping().columns().isEmpty()) {
      return csv;
    }
    boolean headless = csv.header().isEmpty();
    Optional<CsvFile> namesake =
        all.stream()
            .filter(other -> other.hasKnownHeader() && other.table().equals(csv.table()))
            .filter(other -> other.rows().isEmpty() || (headless && other.width() == csv.width()))
            .min(Comparator.comparing(other -> !other.rows().isEmpty()));
    boolean follows =
        previous != null
            && previous.hasKnownHeader()
            && previous.rows().isEmpty()
            && previous.width() == csv.width();
    return namesake.orElse(follows ? Objects.requireNonNull(previous) : csv);
  }

  private static List<String> cells(CsvFile head) {
    Mapping mapping = head.file().mapping();
    if (!mapping.columns().isEmpty() || !head.header().isEmpty()) {
      return mapping.columns().isEmpty() ? head.header() : mapping.columns();
    }
    List<String> names = new ArrayList<>(List.of("source", "target"));
    IntStream.rangeClosed(3, head.width()).forEach(column -> names.add("c" + column));
    if (head.width() < 2) {
      String cause = "this is no table of nodes or edges: it has one column, and no header `id`";
      String hint = head.file().mappingHint("\"delimiter\": \":\"");
      throw head.problem(cause).exception("if its cells are separated, name the character " + hint);
    }
    if (head.firstRow() != FirstRow.DATA) {
      String columns = names.stream().map(ValueJson::quote).collect(Collectors.joining(", "));
      InputProblem unknown = unrecognised(head, head.rows().get(0));
      String otherwise =
          ". If this line is an edge and no header, give `\"columns\": [%s]` instead";
      throw unknown.exception(unknown.help() + otherwise.formatted(columns));
    }
    return names;
  }

  /** The file as it is read under a header that may be another file's, or the mapping's. */
  private static CsvFile under(CsvFile head, List<String> cells, CsvFile csv) {
    if (head.equals(csv) && !csv.header().isEmpty()) {
      return csv;
    }
    boolean foreign = ColumnHeading.Dialect.of(cells) != ColumnHeading.Dialect.PLAIN;
    CsvScanner.Syntax syntax =
        new CsvScanner.Syntax(
            head.syntax().delimiter(), csv.syntax().quote(), !foreign && csv.syntax().comments());
    List<String> first = csv.header().isEmpty() ? csv.rows().get(0) : csv.header();
    boolean repeats = FuzzyNames.normalize(first).equals(FuzzyNames.normalize(cells));
    // What looks like a title may be a node with only an id, or a row of a later part.
    boolean mayHaveTitle =
        head.equals(csv) && !foreign && ColumnRoles.of(cells, head.file().mapping()).listsEdges();
    long firstLine = repeats ? csv.line() + 1 : mayHaveTitle ? csv.line() : 1;
    return new CsvFile(csv.file(), syntax, FirstRow.DATA, cells, csv.line(), firstLine, csv.rows());
  }

  /** The error for columns that say nothing, with the entry that would make them readable. */
  static InputProblem unrecognised(CsvFile csv, List<String> names) {
    List<String> given = names.stream().filter(name -> !name.isEmpty()).toList();
    String members =
        given.size() < 2
            ? "\"id\": " + quote(String.join("", given))
            : "\"source\": " + quote(given.get(0)) + ", \"target\": " + quote(given.get(1));
    String cause = "none of the columns %s is known as the ends of an edge or the id of a node";
    String help = "call them `source` and `target`, or `id`; or say which they are ";
    return csv.problem(cause.formatted(InputProblem.quote(given)))
        .withHelp(help + csv.file().mappingHint(members));
  }

  Mapping mapping() {
    return head.file().mapping();
  }

  boolean isPlain() {
    return header.dialect() == ColumnHeading.Dialect.PLAIN;
  }
}
