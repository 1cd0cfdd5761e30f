package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.hashdl.diagnostic.Code;
import org.hashdl.plan.PathQuery;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.value.Element;
import org.hashdl.value.Value;

/** A {@code MATCH}: selects among the matches of its patterns, joins them and tests them. */
final class Matching {
  /** A row, and the matches of the patterns that have been joined with it. */
  private record Joined(Row row, List<Partial> matches) {}

  private final Evaluation run;
  private final GraphPattern pattern;
  private final Scope scope;
  private final BooleanSupplier counted;
  private final Set<String> added;
  private final Set<String> yielded;

  /** Those with a selector come last, since their conditions may read the others' variables. */
  private final List<PathPattern> paths;

  private final List<Walks> walks = new ArrayList<>();

  /** With {@code counted}, later clauses can tell how many rows there are. */
  Matching(Evaluation run, GraphPattern pattern, Scope before, BooleanSupplier counted) {
    this.run = run;
    this.pattern = pattern;
    this.scope = before.within(pattern);
    this.counted = counted;
    this.added = new HashSet<>(scope.own().keySet());
    added.removeIf(before::has);
    this.yielded = new HashSet<>(before.after(pattern).own().keySet());
    yielded.retainAll(added);
    this.paths =
        pattern.paths().stream().sorted(Comparator.comparing(PathPattern::isSelective)).toList();
    paths.forEach(path -> walks.add(new Walks(run, pattern, path, scope, added)));
  }

  List<Row> rows(Row row) {
    List<Joined> table = List.of(new Joined(row, List.of()));
    for (int i = 0; i < paths.size(); i++) {
      List<Joined> longer = new ArrayList<>();
      for (Joined joined : table) {
        Row given = joined.row().without(unsure(paths.get(i)));
        List<Partial> matches = walks.get(i).matches(given);
        for (Partial match :
            paths.get(i).isSelective() ? select(paths.get(i), matches, given) : matches) {
          if (agrees(match, joined.row())) {
            longer.add(
                new Joined(joined.row().with(match.bound), Partial.plus(joined.matches(), match)));
          }
        }
      }
      table = longer;
    }
    Map<Object, Row> rows = new LinkedHashMap<>();
    for (Joined joined : table) {
      Row complete = joined.row().padded(added);
      if (passes(joined.matches(), complete)) {
        List<Object> identity = joined.matches().stream().map(match -> match.identity).toList();
        rows.put(identity, row.with(yielded, complete));
      }
    }
    return List.copyOf(rows.values());
  }

  /** Its variables that no pattern surely binds. Its conditions see only its own values of them. */
  private Set<String> unsure(PathPattern path) {
    Set<String> unsure = new HashSet<>(Syntax.declared(path).keySet());
    unsure.retainAll(added);
    paths.forEach(any -> unsure.removeAll(Syntax.sure(any.body())));
    return unsure;
  }

  /** A variable is joined only where the match has it. */
  private static boolean agrees(Partial match, Row row) {
    return match.bound.entrySet().stream()
        .allMatch(
            own -> row.values().getOrDefault(own.getKey(), own.getValue()).equals(own.getValue()));
  }

  private boolean passes(List<Partial> matches, Row row) {
    List<BooleanSupplier> tests = new ArrayList<>();
    tests.add(() -> !pattern.differentEdges() || Walks.differ(edges(matches)));
    for (int i = 0; i < matches.size(); i++) {
      Set<String> unsure = unsure(paths.get(i));
      Row seen = row.without(unsure).with(matches.get(i).bound).padded(unsure);
      matches.get(i).waiting.forEach(c -> tests.add(() -> c.holds(run, seen)));
    }
    Expressions expressions = new Expressions(run, scope);
    Syntax.conjuncts(pattern.where()).forEach(c -> tests.add(() -> expressions.holds(c, row)));
    List<Failure> failures = new ArrayList<>();
    if (!allHold(tests, failures)) {
      return false;
    }
    for (int i = 0; i < matches.size(); i++) {
      Partial match = matches.get(i);
      if (match.failure != null) {
        failures.add(match.failure);
      } else if (match.endless && (counted.getAsBoolean() || showsLists(paths.get(i), match))) {
        failures.add(new Failure(Code.INFINITE_RESULT));
      }
    }
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
    return true;
  }

  /** A test that fails rules nothing out. */
  private static boolean allHold(List<BooleanSupplier> tests, List<Failure> failures) {
    for (BooleanSupplier test : tests) {
      try {
        if (!test.getAsBoolean()) {
          return false;
        }
      } catch (Failure failure) {
        failures.add(failure);
      }
    }
    return true;
  }

  private List<Element> edges(List<Partial> matches) {
    return matches.stream()
        .flatMap(match -> match.path.stream())
        .filter(element -> !run.database.get(element).isNode())
        .toList();
  }

  private boolean showsLists(PathPattern path, Partial match) {
    return visible(path, match).values().stream().anyMatch(value -> !(value instanceof Element));
  }

  private Map<String, Value> visible(PathPattern path, Partial match) {
    Map<String, Value> visible = new HashMap<>(match.bound);
    visible
        .keySet()
        .removeIf(name -> added.contains(name) && !run.mayBeReadOutside(name, path.span()));
    return visible;
  }

  private List<Partial> select(PathPattern path, List<Partial> matches, Row row) {
    int count = new Expressions(run, scope).count(path.count());
    Map<List<Element>, Map<Object, Partial>> byEnds = new LinkedHashMap<>();
    for (Partial match : matches) {
      // What it still waits for is a variable that this match lacks.
      Row rest = row.padded(unsure(path));
      List<BooleanSupplier> tests = new ArrayList<>();
      for (Condition condition : match.waiting) {
        if (!rest.values().keySet().containsAll(condition.awaited())) {
          throw new OutOfReach("a selector's condition reads another selector's variable");
        }
        tests.add(() -> condition.holds(run, rest));
      }
      List<Failure> failures = new ArrayList<>();
      if (allHold(tests, failures)) {
        match.waiting = List.of();
        failures.forEach(failure -> match.failure = failure);
        for (List<Element> ends : ends(match)) {
          byEnds
              .computeIfAbsent(ends, unused -> new LinkedHashMap<>())
              .merge(match.identity, match, Partial::either);
        }
      }
    }
    Set<Partial> selected = new LinkedHashSet<>();
    byEnds.values().forEach(between -> selected.addAll(select(path, between.values(), count)));
    return List.copyOf(selected);
  }

  /** The empty path runs from every element to itself. */
  private List<List<Element>> ends(Partial match) {
    return match.path.isEmpty()
        ? run.database.current().elements().stream()
            .map(item -> List.of(item.id(), item.id()))
            .toList()
        : List.of(match.ends());
  }

  /**
   * Among matches with the same ends. One that fails counts if it could be chosen, and spoils all
   * that it could have displaced.
   */
  private List<Partial> select(PathPattern path, Collection<Partial> matches, int count) {
    Map<Partial.Rank, List<Partial>> byRank = new TreeMap<>();
    matches.forEach(m -> byRank.computeIfAbsent(m.rank(), rank -> new ArrayList<>()).add(m));
    List<Partial> selected = new ArrayList<>();
    int left = count;
    Failure failure = null;
    for (List<Partial> tied : byRank.values()) {
      if (left == 0) {
        break;
      }
      List<Partial> sound = new ArrayList<>();
      for (Partial match : tied) {
        (match.failure == null ? sound : selected).add(match);
        failure = match.failure == null ? failure : match.failure;
      }
      boolean groups = path.selector() == PathQuery.Selector.Kind.SHORTEST_GROUPS;
      if (!groups && sound.size() > left) {
        sound = run.choices.draw(sound, left, match -> look(path, match));
      }
      for (Partial match : sound) {
        match.failure = failure;
        selected.add(match);
      }
      left -= groups ? Math.min(1, sound.size()) : sound.size();
    }
    return selected;
  }

  /** What the rest of the query can tell of a match. */
  private Object look(PathPattern path, Partial match) {
    return List.of(visible(path, match), pattern.differentEdges() ? match.path : List.of());
  }
}
