package org.hashdl.formats.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hashdl.formats.Mapping.Role;
import org.jspecify.annotations.Nullable;

/**
 * Infers primary and foreign keys from the names of files and columns: which tables list nodes, and
 * which columns refer to them.
 */
final class ForeignKeyInference {
  /** LDBC SNB names some ends by a kind of node that has no table of its own. */
  private static final Map<String, String> KINDS =
      Map.of(
          "city",
          "place",
          "country",
          "place",
          "continent",
          "place",
          "university",
          "organisation",
          "company",
          "organisation");

  /** LDBC SNB keeps the lists of a person in tables of these names. */
  private static final Set<String> LISTS =
      Set.of("personemailemailaddress", "personspeakslanguage");

  /** The names of the tables of nodes; without any, the kinds of node that the edges name. */
  private final List<String> kinds = new ArrayList<>();

  private final IdentityHashMap<CsvFileGroup, String> owners = new IdentityHashMap<>();

  /** Gives roles to the columns that have them only in view of the other tables. */
  ForeignKeyInference(List<CsvFileGroup> groups) {
    List<CsvFileGroup> open =
        groups.stream().filter(group -> !group.header().listsEdges()).toList();
    open.forEach(ForeignKeyInference::findOwnKey);
    open.stream().filter(ForeignKeyInference::hasId).forEach(group -> kinds.add(group.name()));
    List<CsvFileGroup> keyed =
        open.stream().filter(group -> group.isPlain() && !hasId(group)).toList();
    for (CsvFileGroup group : keyed) {
      List<Integer> keys = group.header().keys();
      if (holdsLists(group) && !keys.isEmpty() && kindOfKey(group, keys.get(0)) != null) {
        extend(group, keys.get(0));
      } else if (keys.equals(List.of(0))) {
        extend(group, 0);
      }
    }
    if (kinds.isEmpty()) {
      keyed.forEach(this::findKindsInName);
    }
    open.stream().filter(CsvFileGroup::isPlain).forEach(this::findEnds);
  }

  static boolean holdsLists(CsvFileGroup group) {
    return LISTS.contains(FuzzyNames.normalize(group.name()));
  }

  private static boolean hasId(CsvFileGroup group) {
    return group.header().column(Role.ID) >= 0;
  }

  /** As {@code accountId} is in {@code accounts.csv}. */
  private static void findOwnKey(CsvFileGroup group) {
    for (int column : group.header().columns(Role.PROPERTY)) {
      String name = FuzzyNames.normalize(group.header().names().get(column));
      if (group.isPlain()
          && !hasId(group)
          && !group.mapping().roles().containsKey(Role.ID)
          && name.endsWith("id")
          && FuzzyNames.alike(name.substring(0, name.length() - 2), group.name())) {
        group.header().set(column, Role.ID);
      }
    }
  }

  /** Takes a column as the id: of the nodes of another table if it names one, else of new ones. */
  private void extend(CsvFileGroup group, int column) {
    String owner = kindOfKey(group, column);
    if (owner == null) {
      kinds.add(group.name());
    } else {
      owners.put(group, owner);
    }
    group.header().set(column, Role.ID);
  }

  private void findKindsInName(CsvFileGroup group) {
    List<String> words = FuzzyNames.words(group.name());
    for (int column : group.header().keys()) {
      String key = Objects.requireNonNull(group.header().keyOf(column));
      if (words.size() > 2
          && kind(key) == null
          && (part(words, true, key::equalsIgnoreCase) != null
              || part(words, false, key::equalsIgnoreCase) != null)) {
        kinds.add(key);
      }
    }
  }

  private void findEnds(CsvFileGroup group) {
    ColumnRoles header = group.header();
    String from = kindInName(group, true);
    String to = kindInName(group, false);
    boolean named = from != null && to != null;
    List<Integer> keys =
        header.keys().stream().filter(key -> named || kindOfKey(group, key) != null).toList();
    if (keys.size() < 2 || (!named && (hasId(group) || header.keys().size() > 2))) {
      return;
    }
    Deque<Integer> rest = new ArrayDeque<>(keys);
    int source = named ? takeKey(rest, group, from) : -1;
    int target = named ? takeKey(rest, group, to) : -1;
    // Between nodes of one kind, only the order of the columns tells the direction.
    boolean byOrder = Objects.equals(from, to) && (source < 0 || target < 0);
    header.set(byOrder ? keys.get(0) : source >= 0 ? source : rest.remove(), Role.SOURCE);
    header.set(byOrder ? keys.get(1) : target >= 0 ? target : rest.remove(), Role.TARGET);
  }

  /** Removes and returns the first column that holds ids of this kind of node; else -1. */
  private int takeKey(Deque<Integer> keys, CsvFileGroup group, @Nullable String kind) {
    Optional<Integer> first =
        keys.stream().filter(key -> Objects.equals(kind, kindOfKey(group, key))).findFirst();
    first.ifPresent(keys::remove);
    return first.orElse(-1);
  }

  /** The table whose nodes a table of nodes says more about, if it is not its own. */
  @Nullable String owner(CsvFileGroup group) {
    return owners.get(group);
  }

  /** The table of nodes that an end is in, if anything tells. */
  @Nullable String tableAt(CsvFileGroup group, Role end) {
    String given = group.mapping().endTables().get(end);
    if (given != null) {
      return Objects.requireNonNullElse(
          kind(given.replaceFirst("(?i)\\.[ct]sv(\\.gz)?$", "")), given);
    }
    ColumnHeading heading = group.header().headings().get(group.header().column(end));
    if (!group.isPlain()) {
      return heading.space();
    }
    String from = kindInName(group, true);
    String to = kindInName(group, false);
    if (from != null && to != null) {
      return end == Role.SOURCE ? from : to;
    }
    String stem = Objects.requireNonNullElse(FuzzyNames.keyOf(heading.name()), heading.name());
    String whole = kind(stem);
    return whole != null
        ? whole
        : kind(part(FuzzyNames.words(stem), false, name -> kind(name) != null));
  }

  /** The kind of node that a name like {@code PersonOwnAccount} starts or ends with. */
  private @Nullable String kindInName(CsvFileGroup group, boolean atStart) {
    List<String> words = FuzzyNames.words(group.name());
    return words.size() < 3 ? null : kind(part(words, atStart, name -> kind(name) != null));
  }

  /** The longest run of words at one end, but not all of them, that passes a test. */
  private static @Nullable String part(
      List<String> words, boolean atStart, Predicate<String> test) {
    for (int count = words.size() - 1; count > 0; count--) {
      int from = atStart ? 0 : words.size() - count;
      String name = String.join("", words.subList(from, from + count));
      if (test.test(name)) {
        return name;
      }
    }
    return null;
  }

  private @Nullable String kindOfKey(CsvFileGroup group, int column) {
    return kind(group.header().keyOf(column));
  }

  private @Nullable String kind(@Nullable String name) {
    if (name == null) {
      return null;
    }
    String wider = KINDS.getOrDefault(FuzzyNames.normalize(name), name);
    return Stream.of(name, wider)
        .flatMap(wanted -> kinds.stream().filter(kind -> FuzzyNames.alike(kind, wanted)))
        .findFirst()
        .orElse(null);
  }
}
