package org.hashdl.formats.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hashdl.formats.ColumnType;
import org.hashdl.formats.Mapping;
import org.hashdl.formats.Mapping.Role;
import org.hashdl.formats.table.ColumnHeading.Dialect;
import org.jspecify.annotations.Nullable;

/** The columns of a table, with the roles that its mapping and their usual names give them. */
record ColumnRoles(Dialect dialect, List<String> cells, List<ColumnHeading> headings) {
  private static final List<List<String>> ENDS =
      pairs(
          "source target destination dest",
          "src dst dest tgt trg target",
          "from to",
          "sender receiver recipient",
          "payer payee",
          "origin destination dest",
          "orig dest");

  /** These name the ends only as they stand, and only where nothing above does. */
  private static final List<List<String>> RARER_ENDS =
      pairs(
          "startid endid",
          "startnode endnode",
          "startnodeid endnodeid",
          "node1 node2",
          "nodea nodeb",
          "id1 id2",
          "vertex1 vertex2",
          "u v",
          "head tail",
          "subject object",
          "parent child",
          "caller callee",
          "follower followee",
          "outv inv");

  /** What may go with both names of a pair. Not just anything: fromDate and toDate are no ends. */
  private static final List<String> AFFIXES =
      List.of(
          "",
          "id",
          "node",
          "nodeid",
          "vertex",
          "vertexid",
          "account",
          "accountid",
          "address",
          "user",
          "userid",
          "name");

  /** Each text has the name of a source, and then the names of the targets that go with it. */
  private static List<List<String>> pairs(String... texts) {
    return Stream.of(texts)
        .map(text -> text.split(" ", -1))
        .flatMap(names -> Stream.of(names).skip(1).map(target -> List.of(names[0], target)))
        .toList();
  }

  static ColumnRoles of(List<String> cells, Mapping mapping) {
    Dialect dialect = Dialect.of(cells);
    List<ColumnHeading> headings = new ArrayList<>();
    cells.forEach(cell -> headings.add(ColumnHeading.parse(cell, dialect)));
    ColumnRoles header = new ColumnRoles(dialect, cells, headings);
    for (Map.Entry<String, ColumnType> type : mapping.types().entrySet()) {
      int column = FuzzyNames.indexOf(header.names(), type.getKey());
      if (column >= 0) {
        headings.set(column, headings.get(column).typed(type.getValue()));
      }
    }
    mapping.roles().forEach(header::map);
    if (dialect == Dialect.PLAIN) {
      header.guessRoles(mapping.roles().keySet());
    }
    return header;
  }

  private void map(Role role, String name) {
    int column = name.isEmpty() ? -1 : FuzzyNames.indexOf(names(), name);
    if (column(role) >= 0 && column(role) != column) {
      ColumnHeading replaced = headings.get(column(role));
      set(column(role), replaced.name().isEmpty() ? Role.IGNORED : Role.PROPERTY);
    }
    set(column, role);
  }

  private void guessRoles(Set<Role> mapped) {
    List<String> free =
        headings.stream()
            .map(
                heading ->
                    heading.role() == Role.PROPERTY ? FuzzyNames.normalize(heading.name()) : "")
            .toList();
    for (String affix : AFFIXES) {
      for (List<String> pair : ENDS) {
        guessEnds(free, pair.get(0) + affix, pair.get(1) + affix, mapped);
        guessEnds(free, affix + pair.get(0), affix + pair.get(1), mapped);
      }
    }
    // A table of nodes may well have properties of these names.
    for (List<String> pair : free.contains("id") ? RARER_ENDS.subList(0, 5) : RARER_ENDS) {
      guessEnds(free, pair.get(0), pair.get(1), mapped);
    }
    for (String name : List.of("id", listsEdges() ? "edgeid" : "nodeid")) {
      guess(Role.ID, free.indexOf(name), mapped);
    }
    for (String name : List.of("label", "labels")) {
      guess(Role.LABEL, free.indexOf(name), mapped);
    }
  }

  private void guessEnds(List<String> free, String from, String to, Set<Role> mapped) {
    int source = mapped.contains(Role.SOURCE) ? column(Role.SOURCE) : free.indexOf(from);
    int target = mapped.contains(Role.TARGET) ? column(Role.TARGET) : free.indexOf(to);
    if (source >= 0 && target >= 0 && !listsEdges()) {
      set(source, Role.SOURCE);
      set(target, Role.TARGET);
    }
  }

  private void guess(Role role, int column, Set<Role> mapped) {
    if (!mapped.contains(role) && column(role) < 0) {
      set(column, role);
    }
  }

  void set(int column, Role role) {
    if (column >= 0) {
      headings.set(column, headings.get(column).as(role));
    }
  }

  List<String> names() {
    return headings.stream().map(ColumnHeading::name).toList();
  }

  /** The first column with this role, or -1. */
  int column(Role role) {
    return columns(role).stream().findFirst().orElse(-1);
  }

  List<Integer> columns(Role role) {
    return IntStream.range(0, headings.size())
        .filter(column -> headings.get(column).role() == role)
        .boxed()
        .toList();
  }

  boolean listsEdges() {
    return column(Role.SOURCE) >= 0 && column(Role.TARGET) >= 0;
  }

  /** The columns without a role whose names say that they hold ids. */
  List<Integer> keys() {
    return columns(Role.PROPERTY).stream().filter(column -> keyOf(column) != null).toList();
  }

  @Nullable String keyOf(int column) {
    return FuzzyNames.keyOf(headings.get(column).name());
  }
}
