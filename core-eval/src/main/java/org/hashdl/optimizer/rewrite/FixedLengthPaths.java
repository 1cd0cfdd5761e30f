package org.hashdl.optimizer.rewrite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Expr;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Regex;
import org.hashdl.plan.Restrictor;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Substitution;
import org.hashdl.plan.TableStep;
import org.jspecify.annotations.Nullable;

/**
 * Turns a pattern without repeats or choices, and the atoms {@code src} and {@code tgt}, into hops,
 * which can be ordered with the rest of a join and run in batches.
 *
 * <p>Precondition: no step changes the graph, and the rows of such a pattern count only once.
 *
 * @param directed whether the graph has only directed edges
 * @param numbers gives each new variable a number
 */
public record FixedLengthPaths(BooleanSupplier directed, IntSupplier numbers) {
  private static final int MOST_ELEMENTS = 17;

  /** A place of a path, with the edge's directions if it is no node. */
  private record Place(@Nullable Set<Direction> directions, List<LabelFilter> labels) {}

  public TableStep.Join apply(TableStep.Join join) {
    List<Conjunct> conjuncts = new ArrayList<>();
    Map<String, List<Expr>> lists = new LinkedHashMap<>();
    Set<String> oneForm = new HashSet<>(join.oneForm());
    for (Conjunct conjunct : join.conjuncts()) {
      List<Conjunct> hops =
          stepOf(conjunct) instanceof RowStep.Search search
              ? split(search.query(), lists, oneForm)
              : null;
      conjuncts.addAll(hops == null ? List.of(conjunct) : hops);
    }
    conjuncts.replaceAll(conjunct -> withItems(conjunct, lists));
    Set<String> read = new HashSet<>(Objects.requireNonNullElse(join.wanted(), lists.keySet()));
    conjuncts.forEach(conjunct -> read.addAll(conjunct.mentions()));
    lists.forEach(
        (list, items) -> {
          if (read.contains(list)) {
            conjuncts.add(
                new Conjunct.Atom(new RowStep.Bind(list, Expr.listOfElements(items), false)));
          }
        });
    return new TableStep.Join(
        withEdgeLabels(withEnds(conjuncts, oneForm)), join.bound(), join.wanted(), oneForm);
  }

  private static @Nullable RowStep stepOf(Conjunct conjunct) {
    return conjunct instanceof Conjunct.Atom atom ? atom.step() : null;
  }

  private String fresh(Set<String> oneForm) {
    String name = "·place" + numbers.getAsInt();
    oneForm.add(name);
    return name;
  }

  /** Null if the query needs a search. Otherwise {@code lists} gains the items of its outputs. */
  private @Nullable List<Conjunct> split(
      PathQuery query, Map<String, List<Expr>> lists, Set<String> oneForm) {
    List<Regex> items =
        query.regex().flattened().stream()
            .filter(part -> !(part instanceof Regex.Sequence))
            .toList();
    List<Place> places = isPlain(query) ? placesOf(items) : null;
    if (places == null
        || places.size() < 2
        || places.size() > MOST_ELEMENTS
        // If nothing reads its middle, a search finds each end once, where hops would need a set.
        || (places.size() > 3
            && query.outputs().isEmpty()
            && items.stream().noneMatch(Regex.Test.class::isInstance))
        || (query.start().equals(query.end()) && places.size() % 2 == 0)) {
      return null;
    }
    List<String> names = new ArrayList<>(List.of(query.start(), query.end()));
    while (names.size() < places.size()) {
      names.add(names.size() - 1, fresh(oneForm));
    }
    List<Conjunct> conjuncts = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      Set<Direction> directions = places.get(i).directions();
      LabelFilter labels = allOf(places.get(i).labels());
      if (directions != null) {
        String from = i > 0 ? names.get(i - 1) : fresh(oneForm);
        String to = i + 1 < names.size() ? names.get(i + 1) : fresh(oneForm);
        conjuncts.add(
            new Conjunct.Atom(
                new RowStep.Hop(from, names.get(i), to, possible(directions), labels)));
      } else if (!labels.equals(LabelFilter.ANY)) {
        conjuncts.add(
            new Conjunct.Atom(new RowStep.Elements(names.get(i), ElementKind.NODE, labels)));
      }
    }
    Map<String, List<String>> marked = marksAndTests(items, names, conjuncts);
    for (PathQuery.Output output : query.outputs()) {
      lists.put(
          output.variable(),
          marked.getOrDefault(output.name(), List.of()).stream()
              .<Expr>map(Expr.Variable::new)
              .toList());
    }
    return conjuncts;
  }

  private static boolean isPlain(PathQuery query) {
    return query.restrictor() == Restrictor.WALK
        && query.selector().equals(PathQuery.Selector.ALL)
        && query.counting().equals(PathQuery.Counting.SET)
        && query.maxEdges() == PathQuery.UNBOUNDED
        && query.outputs().stream().allMatch(output -> output.shape() == PathQuery.Shape.LIST);
  }

  /** Two nodes in a row, or two edges, are one place. Null unless all items have a conjunct. */
  private static @Nullable List<Place> placesOf(List<Regex> items) {
    List<Place> places = new ArrayList<>();
    Set<String> unmarked = new Regex.Sequence(items).ownVariables();
    for (Regex item : items) {
      Place last = places.isEmpty() ? null : places.get(places.size() - 1);
      Set<Direction> directions = item instanceof Regex.Edge edge ? edge.directions() : null;
      if (item instanceof Regex.Node || item instanceof Regex.Edge) {
        if (last == null || (last.directions() == null) != (directions == null)) {
          last = new Place(directions, new ArrayList<>());
          places.add(last);
        } else if (!Objects.equals(last.directions(), directions)) {
          return null;
        }
        last.labels()
            .add(item instanceof Regex.Edge edge ? edge.labels() : ((Regex.Node) item).labels());
      } else if (last != null && item instanceof Regex.Mark mark) {
        unmarked.remove(mark.name());
      } else if (last == null
          || !(item instanceof Regex.Test test)
          || !test.lists().isEmpty()
          || test.condition().hasSubquery()
          || !Collections.disjoint(test.condition().variables(), unmarked)) {
        return null;
      }
    }
    return places;
  }

  /** Adds the tests to some conjuncts, and returns the places of each mark. */
  private static Map<String, List<String>> marksAndTests(
      List<Regex> items, List<String> names, List<Conjunct> conjuncts) {
    Map<String, List<String>> marked = new HashMap<>();
    Map<String, String> latest = new HashMap<>();
    Set<String> here = new HashSet<>();
    Class<?> kind = null;
    int place = -1;
    for (Regex item : items) {
      if (item instanceof Regex.Mark mark) {
        List<String> list = marked.computeIfAbsent(mark.name(), name -> new ArrayList<>());
        if (here.add(mark.name())) {
          list.add(names.get(place));
        }
        latest.put(mark.name(), names.get(place));
      } else if (item instanceof Regex.Test test) {
        Expr condition =
            Substitution.rename(test.condition(), name -> latest.getOrDefault(name, name));
        conjuncts.addAll(Conjunct.of(new RowStep.Filter(condition)));
      } else if (item.getClass() != kind) {
        kind = item.getClass();
        here.clear();
        latest.put(Regex.HERE, names.get(++place));
      }
    }
    return marked;
  }

  private Set<Direction> possible(Set<Direction> directions) {
    Set<Direction> possible = EnumSet.copyOf(directions);
    if (possible.size() > 1 && directed.getAsBoolean()) {
      possible.remove(Direction.UNDIRECTED);
    }
    return possible;
  }

  private static LabelFilter allOf(List<LabelFilter> filters) {
    List<LabelFilter> real =
        filters.stream().filter(filter -> !filter.equals(LabelFilter.ANY)).distinct().toList();
    return real.size() == 1 ? real.get(0) : new LabelFilter.All(real);
  }

  /** A conjunct that reads the first or the last item of such a list as its variable. */
  private static Conjunct withItems(Conjunct conjunct, Map<String, List<Expr>> lists) {
    UnaryOperator<Expr> rewrite = expr -> Substitution.replace(expr, part -> itemOf(part, lists));
    if (Collections.disjoint(conjunct.tests(), lists.keySet())) {
      return conjunct;
    }
    if (conjunct instanceof Conjunct.Equation is) {
      return new Conjunct.Equation(
          rewrite.apply(is.left()), rewrite.apply(is.right()), is.bindable());
    }
    return conjunct instanceof Conjunct.Test test
        ? new Conjunct.Test(rewrite.apply(test.condition()))
        : conjunct;
  }

  private static @Nullable Expr itemOf(Expr expr, Map<String, List<Expr>> lists) {
    if (!(expr instanceof Expr.Call call
        && call.operands().size() == 1
        && call.operands().get(0) instanceof Expr.Variable list)) {
      return expr instanceof Expr.Fold ? expr : null;
    }
    List<Expr> items = lists.getOrDefault(list.name(), List.of());
    return items.isEmpty()
        ? null
        : switch (call.function()) {
          case FIRST -> items.get(0);
          case LAST, LAST_IF_LIST -> items.get(items.size() - 1);
          default -> null;
        };
  }

  /** The first {@code src} and {@code tgt} of an edge become one hop. */
  private List<Conjunct> withEnds(List<Conjunct> conjuncts, Set<String> oneForm) {
    Map<String, @Nullable String[]> ends = new LinkedHashMap<>();
    List<Conjunct> rest = new ArrayList<>();
    for (Conjunct conjunct : conjuncts) {
      if (stepOf(conjunct) instanceof RowStep.GraphScan scan
          && (scan.relation() == GraphRelation.SRC || scan.relation() == GraphRelation.TGT)
          && !scan.arguments().get(0).equals(scan.arguments().get(1))
          && directed.getAsBoolean()) {
        @Nullable String[] both =
            ends.computeIfAbsent(scan.arguments().get(0), edge -> new String[2]);
        int end = scan.relation() == GraphRelation.SRC ? 0 : 1;
        if (both[end] == null) {
          both[end] = scan.arguments().get(1);
          continue;
        }
      }
      rest.add(conjunct);
    }
    ends.forEach(
        (edge, both) ->
            rest.add(
                new Conjunct.Atom(
                    new RowStep.Hop(
                        Objects.requireNonNullElseGet(both[0], () -> fresh(oneForm)),
                        edge,
                        Objects.requireNonNullElseGet(both[1], () -> fresh(oneForm)),
                        EnumSet.of(Direction.FORWARD),
                        LabelFilter.ANY))));
    return rest;
  }

  /** A hop takes over the checks of its edge, so that it walks only edges with those labels. */
  private static List<Conjunct> withEdgeLabels(List<Conjunct> conjuncts) {
    List<Conjunct> all = new ArrayList<>(conjuncts);
    for (Conjunct conjunct : conjuncts) {
      if (stepOf(conjunct) instanceof RowStep.Hop hop) {
        List<LabelFilter> labels = new ArrayList<>(List.of(hop.labels()));
        all.removeIf(
            other ->
                stepOf(other) instanceof RowStep.Elements check
                    && check.variable().equals(hop.edge())
                    && check.kind() != ElementKind.NODE
                    && check.stage() == RowStep.Elements.CURRENT
                    && labels.add(check.labels()));
        all.set(
            all.indexOf(conjunct),
            new Conjunct.Atom(
                new RowStep.Hop(
                    hop.from(), hop.edge(), hop.to(), hop.directions(), allOf(labels))));
      }
    }
    return all;
  }
}
