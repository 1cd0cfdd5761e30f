package org.hashdl.formats;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hashdl.formats.Sheet.Start;
import org.hashdl.value.Value;
import org.hashdl.value.ValueJson;
import org.jspecify.annotations.Nullable;

/** The files that share a header: one file, or the parts of a table that is split. */
record SheetGroup(String name, Sheet head, Header header, List<Sheet> parts) {
  static List<SheetGroup> of(List<Sheet> sheets) {
    Map<List<Object>, SheetGroup> groups = new LinkedHashMap<>();
    Sheet previous = null;
    for (Sheet sheet : sheets) {
      Sheet head = headOf(sheet, sheets, previous);
      previous = head;
      Mapping mapping = head.file().mapping();
      List<String> cells = cells(head);
      SheetGroup group =
          groups.computeIfAbsent(
              List.of(head.table(), cells, mapping),
              key ->
                  new SheetGroup(head.table(), head, Header.of(cells, mapping), new ArrayList<>()));
      group.parts().add(under(head, cells, sheet));
    }
    return List.copyOf(groups.values());
  }

  /** The file whose header holds for a sheet. */
  private static Sheet headOf(Sheet sheet, List<Sheet> all, @Nullable Sheet previous) {
    if (sheet.start() == Start.KNOWN_HEADER || !sheet.file().mapping().columns().isEmpty()) {
      return sheet;
    }
    Optional<Sheet> namesake =
        all.stream()
            .filter(
                other -> other.start() == Start.KNOWN_HEADER && other.table().equals(sheet.table()))
            .filter(
                other ->
                    other.rows().isEmpty()
                        || (sheet.header().isEmpty() && other.width() == sheet.width()))
            .min(Comparator.comparing(other -> !other.rows().isEmpty()));
    boolean follows =
        previous != null
            && previous.start() == Start.KNOWN_HEADER
            && previous.rows().isEmpty()
            && previous.width() == sheet.width();
    return namesake.orElse(follows ? Objects.requireNonNull(previous) : sheet);
  }

  private static List<String> cells(Sheet head) {
    Mapping mapping = head.file().mapping();
    if (!mapping.columns().isEmpty() || !head.header().isEmpty()) {
      return mapping.columns().isEmpty() ? head.header() : mapping.columns();
    }
    List<String> names = new ArrayList<>(List.of("source", "target"));
    IntStream.rangeClosed(3, head.width()).forEach(column -> names.add("c" + column));
    if (head.width() < 2) {
      throw head.problem(
              "this is no table of nodes or edges: it has one column, and no header `id`")
          .withHelp(
              "if its cells are separated, name the character "
                  + head.file().entry("\"delimiter\": \":\""))
          .exception();
    }
    if (head.start() != Start.DATA) {
      String columns = names.stream().map(SheetGroup::json).collect(Collectors.joining(", "));
      Problem unknown = unrecognised(head, head.rows().get(0));
      throw unknown
          .withHelp(
              unknown.help()
                  + ". If this line is an edge and no header, give `\"columns\": ["
                  + columns
                  + "]` instead")
          .exception();
    }
    return names;
  }

  /** The sheet as it is read under a header that may be another file's, or the mapping's. */
  private static Sheet under(Sheet head, List<String> cells, Sheet sheet) {
    if (head.equals(sheet) && !sheet.header().isEmpty()) {
      return sheet;
    }
    boolean foreign = Heading.Dialect.of(cells) != Heading.Dialect.PLAIN;
    RowScanner.Syntax syntax =
        new RowScanner.Syntax(
            head.syntax().delimiter(),
            sheet.syntax().quote(),
            !foreign && sheet.syntax().comments());
    List<String> first = sheet.header().isEmpty() ? sheet.rows().get(0) : sheet.header();
    boolean repeats =
        first.stream().map(Names::plain).toList().equals(cells.stream().map(Names::plain).toList());
    // What looks like a title may be a node with only an id, or a row of a later part.
    boolean mayHaveTitle =
        head.equals(sheet) && !foreign && Header.of(cells, head.file().mapping()).listsEdges();
    long firstLine = repeats ? sheet.line() + 1 : mayHaveTitle ? sheet.line() : 1;
    return new Sheet(
        sheet.file(), syntax, Start.DATA, cells, sheet.line(), firstLine, sheet.rows());
  }

  /** The error for columns that say nothing, with the entry that would make them readable. */
  static Problem unrecognised(Sheet sheet, List<String> names) {
    List<String> given = names.stream().filter(name -> !name.isEmpty()).toList();
    String members =
        given.size() < 2
            ? "\"id\": " + json(String.join("", given))
            : "\"source\": " + json(given.get(0)) + ", \"target\": " + json(given.get(1));
    return sheet
        .problem(
            "none of the columns "
                + Problem.quote(given)
                + " is known as the ends of an edge or the id of a node")
        .withHelp(
            "call them `source` and `target`, or `id`; or say which they are "
                + sheet.file().entry(members));
  }

  private static String json(String text) {
    return ValueJson.write(Value.of(text));
  }

  Mapping mapping() {
    return head.file().mapping();
  }

  boolean isPlain() {
    return header.dialect() == Heading.Dialect.PLAIN;
  }
}
