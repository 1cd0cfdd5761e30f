package org.hashdl.formats.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hashdl.formats.Mapping;
import org.hashdl.formats.Mapping.Role;
import org.hashdl.formats.assembly.ElementBatch;
import org.hashdl.formats.assembly.ElementBatch.DuplicatePolicy;
import org.hashdl.formats.assembly.ElementBatch.Spaces;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.table.ColumnHeading.Dialect;
import org.hashdl.graph.ElementKind;

/** Decides for each CSV table whether it lists nodes or edges, with what ids and labels. */
public final class TablePlanner {
  private static final Set<String> SAY_NOTHING =
      Set.of(
          "node",
          "nodes",
          "vertex",
          "vertices",
          "nodelist",
          "edge",
          "edges",
          "edgelist",
          "links",
          "rels",
          "relationships");

  private final List<CsvFileGroup> groups;
  private final ForeignKeyInference links;
  private final boolean several;

  /** Whether each table of nodes has ids of its own. */
  private final boolean separateIds;

  private TablePlanner(List<CsvFileGroup> groups) {
    this.groups = groups;
    links = new ForeignKeyInference(groups);
    several = groups.stream().map(CsvFileGroup::name).distinct().count() > 1;
    separateIds =
        groups.stream()
            .filter(group -> group.header().listsEdges())
            .flatMap(
                group -> Stream.of(Role.SOURCE, Role.TARGET).map(end -> links.tableAt(group, end)))
            .anyMatch(Objects::nonNull);
  }

  public static List<TablePlan> plan(List<CsvFile> csvFiles) {
    TablePlanner planner = new TablePlanner(CsvFileGroup.of(csvFiles));
    planner.followGephi();
    return planner.groups.stream().flatMap(planner::tables).toList();
  }

  /** Gephi has a column for the direction, and its labels are captions. */
  private void followGephi() {
    boolean gephi = false;
    for (CsvFileGroup group : groups) {
      int column = FuzzyNames.indexOf(group.header().names(), "type");
      List<List<String>> rows = group.head().rows();
      Predicate<List<String>> directed =
          row -> column < row.size() && row.get(column).matches("(?i)(un)?directed");
      if (group.isPlain()
          && group.header().listsEdges()
          && column >= 0
          && !rows.isEmpty()
          && rows.stream().allMatch(directed)) {
        group.header().set(column, Role.DIRECTION);
        gephi = true;
      }
    }
    for (CsvFileGroup group : groups) {
      if (gephi && group.isPlain() && !group.mapping().roles().containsKey(Role.LABEL)) {
        group.header().set(group.header().column(Role.LABEL), Role.PROPERTY);
      }
    }
  }

  private Stream<TablePlan> tables(CsvFileGroup group) {
    ColumnRoles header = group.header();
    checkMapping(group);
    if (header.dialect() == Dialect.APOC && header.listsEdges()) {
      // APOC puts nodes and edges in one table, each with columns of their own.
      int split = header.column(Role.SOURCE);
      return Stream.of(
          table(group, only(header, column -> column < split)),
          table(group, only(header, column -> column >= split)));
    }
    boolean halfAnEdge =
        !header.listsEdges() && header.column(Role.SOURCE) + header.column(Role.TARGET) > -2;
    if (halfAnEdge || (!header.listsEdges() && header.column(Role.ID) < 0)) {
      throw CsvFileGroup.unrecognised(group.head(), header.cells()).exception();
    }
    for (Role role : List.of(Role.ID, Role.SOURCE, Role.TARGET)) {
      if (header.columns(role).size() > 1) {
        String cause =
            "the %s is spread over several columns".formatted(role.name().toLowerCase(Locale.ROOT));
        throw group.head().problem(cause).exception("join them into one");
      }
    }
    int last = header.headings().size() - 1;
    int id = header.column(Role.ID);
    return Stream.of(
        table(group, only(header, column -> !holdsLists(group) || column == id || column == last)));
  }

  private boolean holdsLists(CsvFileGroup group) {
    return ForeignKeyInference.holdsLists(group) && links.owner(group) != null;
  }

  private static ColumnRoles only(ColumnRoles header, IntPredicate kept) {
    ColumnRoles copy =
        new ColumnRoles(header.dialect(), header.cells(), new ArrayList<>(header.headings()));
    IntStream.range(0, header.headings().size())
        .filter(kept.negate())
        .forEach(column -> copy.set(column, Role.IGNORED));
    return copy;
  }

  /** A folder's entry holds for all its files, so a type need be for a column of only one. */
  private void checkMapping(CsvFileGroup group) {
    Mapping mapping = group.mapping();
    List<String> names = group.header().names();
    List<String> all =
        groups.stream()
            .filter(other -> other.mapping().equals(mapping))
            .flatMap(other -> other.header().names().stream())
            .toList();
    Optional<String> missing =
        Stream.concat(
                mapping.roles().values().stream()
                    .filter(name -> !name.isEmpty() && FuzzyNames.indexOf(names, name) < 0)
                    .sorted(),
                mapping.types().keySet().stream().filter(name -> FuzzyNames.indexOf(all, name) < 0))
            .findFirst();
    if (missing.isPresent()) {
      String cause =
          "hashdl.json names the column "
              + InputProblem.quote(missing.get())
              + ", which is not there";
      throw group.head().problem(cause).exception("the columns are " + InputProblem.quote(names));
    }
  }

  private TablePlan table(CsvFileGroup group, ColumnRoles header) {
    boolean edges = header.listsEdges();
    int id = header.column(Role.ID);
    String owner = links.owner(group);
    String space = id < 0 ? null : header.headings().get(id).space();
    if (group.isPlain() && (edges ? several : separateIds)) {
      space = owner != null ? owner : group.name();
    }
    Spaces spaces =
        new Spaces(
            Objects.requireNonNullElse(space, ElementBatch.COMMON),
            edges ? links.tableAt(group, Role.SOURCE) : null,
            edges ? links.tableAt(group, Role.TARGET) : null,
            true);
    Map<String, String> aliases = group.isPlain() ? uncapitalise(header) : Map.of();
    if (id >= 0 && group.isPlain() && !keepsIdAsProperty(group, header)) {
      header.headings().set(id, header.headings().get(id).named(""));
    }
    checkNames(group, header);
    DuplicatePolicy repeats =
        holdsLists(group)
            ? DuplicatePolicy.APPEND
            : header.dialect() == Dialect.NEPTUNE ? DuplicatePolicy.ADD : DuplicatePolicy.AGREE;
    return new TablePlan(
        edges ? ElementKind.EDGE : ElementKind.NODE,
        group.parts(),
        header,
        labels(group, header),
        spaces,
        repeats,
        aliases);
  }

  /** It does if the column has a name of its own, or if ids may get their table's name in front. */
  private boolean keepsIdAsProperty(CsvFileGroup group, ColumnRoles header) {
    String name = FuzzyNames.normalize(header.names().get(header.column(Role.ID)));
    return !header.listsEdges()
        && links.owner(group) == null
        && (separateIds || !(name.equals("id") || name.equals("nodeid")));
  }

  private Set<String> labels(CsvFileGroup group, ColumnRoles header) {
    Set<String> labels = new LinkedHashSet<>(group.mapping().givenLabels());
    header.headings().stream()
        .filter(heading -> heading.role() == Role.ID)
        .map(heading -> heading.options().get("label"))
        .filter(Objects::nonNull)
        .forEach(labels::add);
    if (several
        && labels.isEmpty()
        && group.mapping().labels() == null
        && header.column(Role.LABEL) < 0
        && links.owner(group) == null
        && !SAY_NOTHING.contains(FuzzyNames.normalize(group.name()).replaceFirst("\\d+$", ""))) {
      labels.add(group.name());
    }
    return labels;
  }

  /** A header that is all capitalised gives the keys that it would give in lower case. */
  private static Map<String, String> uncapitalise(ColumnRoles header) {
    List<String> names = header.names();
    List<String> keys = names.stream().map(FuzzyNames::uncapitalised).toList();
    Map<String, String> aliases = new LinkedHashMap<>();
    if (names.stream().anyMatch(name -> !name.isEmpty() && Character.isLowerCase(name.charAt(0)))
        || Set.copyOf(keys).size() < Set.copyOf(names).size()) {
      return aliases;
    }
    for (int column = 0; column < names.size(); column++) {
      if (!keys.get(column).equals(names.get(column))) {
        header.headings().set(column, header.headings().get(column).named(keys.get(column)));
        aliases.put(names.get(column), keys.get(column));
      }
    }
    return aliases;
  }

  private static void checkNames(CsvFileGroup group, ColumnRoles header) {
    Set<String> seen = new HashSet<>();
    for (ColumnHeading heading : header.headings()) {
      boolean property =
          heading.role() == Role.PROPERTY
              || (heading.role() == Role.ID && !heading.name().isEmpty());
      if (property && !seen.add(heading.name())) {
        String cause = "two columns are called " + InputProblem.quote(heading.name());
        throw group.head().problem(cause).exception();
      }
    }
  }
}
