package org.hashdl.optimizer.rewrite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hashdl.optimizer.cost.Statistics;
import org.hashdl.plan.Aggregation;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Measure;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.PathUse;
import org.hashdl.plan.Restrictor;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.plan.Tuning;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Tells each search what later steps do with its paths, as a {@link PathUse}. Paths may be left out
 * where later steps cannot tell how often a row occurs, or keep only the best few rows by a
 * measure. Where they only count rows, the search counts its paths, and the aggregate adds up those
 * counts.
 */
public record PathSummaries(Statistics statistics, Tuning tuning) {
  private static final long MOST_KEPT = 1 << 10;

  /** The steps, after the last of which only {@code results} are read. */
  public List<Step> apply(List<Step> written, Collection<String> results) {
    List<Step> steps = new ArrayList<>(written);
    for (int i = 0; i < steps.size(); i++) {
      for (int place = 0;
          steps.get(i) instanceof TableStep.Join join && place < join.conjuncts().size();
          place++) {
        if (join.conjuncts().get(place) instanceof Conjunct.Atom atom
            && atom.step() instanceof RowStep.Search search
            && !(search.query().outputs().isEmpty() && !search.query().needsPaths())) {
          List<Conjunct> conjuncts = new ArrayList<>(join.conjuncts());
          List<Step> rest = steps.subList(i, steps.size());
          PathQuery query =
              search.query().needsPaths()
                  ? PathBounds.withTestsOfFirstElements(
                      summarized(search.query(), atom, rest, results))
                  : withBestElements(search.query(), atom, rest, results);
          conjuncts.set(place, new Conjunct.Atom(new RowStep.Search(query)));
          steps.set(i, join.with(conjuncts));
        }
      }
    }
    return steps;
  }

  /**
   * Where only the least or the greatest key of single elements counts, one will do for each end.
   */
  private PathQuery withBestElements(
      PathQuery query, Conjunct search, List<Step> steps, Collection<String> results) {
    Map<String, PathQuery.Output> elements = new HashMap<>();
    query.outputs().forEach(output -> elements.put(output.variable(), output));
    boolean joined =
        !Collections.disjoint(elements.keySet(), ((TableStep.Join) steps.get(0)).bound())
            || elements.containsKey(query.start())
            || elements.containsKey(query.end());
    if (joined || !tuning.uses(Optimization.PATH_SUMMARY)) {
      return query;
    }
    PathReads reads = new PathReads(new Monotonicity(elements, statistics), search, steps, results);
    return (reads.whole || !(reads.end instanceof TableStep.Group))
        ? query
        : query.with(query.use().summarized(reads.measures, 1), query.outputs());
  }

  private PathQuery summarized(
      PathQuery query, Conjunct search, List<Step> steps, Collection<String> results) {
    Map<String, PathQuery.Output> lists = new HashMap<>();
    query.outputs().stream()
        .filter(output -> output.shape() != PathQuery.Shape.ELEMENT)
        .forEach(output -> lists.put(output.variable(), output));
    Monotonicity monotonicity = new Monotonicity(lists, statistics);
    List<PathUse.Bound> bounds =
        query.selector().equals(PathQuery.Selector.ALL) && tuning.uses(Optimization.PATH_BOUND)
            ? PathBounds.of(monotonicity, query, steps)
            : List.of();
    PathReads reads = new PathReads(monotonicity, search, steps, results);
    boolean narrowed = reads.filtered || reads.end instanceof TableStep.Page;
    PathQuery plain = query.with(new PathUse(null, 1, bounds, narrowed), query.outputs());
    if (reads.whole || !tuning.uses(Optimization.PATH_SUMMARY)) {
      return plain;
    }
    Map<Measure, PathUse.Goal> measures = reads.measures;
    boolean members = measures.keySet().stream().anyMatch(m -> m.kind() == Measure.Kind.MEMBERS);
    if (members && (measures.size() > 1 || reads.end instanceof TableStep.Page)) {
      return plain;
    }
    if (!query.counting().rowPerPath() || query.selector().isSingle()) {
      // A list that nothing reads is no output, unless it is wanted of the best row.
      boolean unread =
          measures.isEmpty()
              && Collections.disjoint(lists.keySet(), laterReads(search, steps, results));
      return unread
          ? query.with(PathUse.WHOLE, without(query.outputs(), lists.keySet()))
          : keeping(plain, measures, 1);
    }
    if (members || !takesRowsOneByOne(steps, reads.end)) {
      return plain;
    }
    if (reads.end instanceof TableStep.Page page && keep(page) <= MOST_KEPT) {
      return keeping(plain, measures, keep(page));
    }
    return reads.end instanceof TableStep.Group group && canCount(query, group)
        ? counting(query.with(plain.use().summarized(measures, 1), query.outputs()), group, steps)
        : plain;
  }

  /**
   * Under a restrictor one path cannot stand for another, so paths would be listed. If only their
   * least length is wanted, the shortest ones will do.
   */
  private static PathQuery keeping(
      PathQuery query, Map<Measure, PathUse.Goal> measures, long keep) {
    boolean shortest =
        query.restrictor() != Restrictor.WALK
            && query.selector().equals(PathQuery.Selector.ALL)
            && query.use().bounds().isEmpty()
            && query.outputs().stream()
                .noneMatch(output -> output.shape() == PathQuery.Shape.ELEMENT)
            && !measures.isEmpty()
            && measures.entrySet().stream()
                .allMatch(
                    goal ->
                        goal.getKey().kind() == Measure.Kind.EDGES
                            && goal.getValue() == PathUse.Goal.LEAST);
    PathQuery summarized = query.with(query.use().summarized(measures, keep), query.outputs());
    return shortest
        ? summarized.selecting(new PathQuery.Selector(PathQuery.Selector.Kind.SHORTEST_PATHS, keep))
        : summarized;
  }

  @SuppressWarnings("ReferenceEquality") // Another conjunct may be an equal search.
  private static Set<String> laterReads(
      Conjunct search, List<Step> steps, Collection<String> results) {
    Set<String> read = Step.mentionsOf(steps.subList(1, steps.size()));
    read.addAll(results);
    ((TableStep.Join) steps.get(0))
        .conjuncts().stream()
            .filter(conjunct -> conjunct != search)
            .forEach(conjunct -> read.addAll(conjunct.mentions()));
    return read;
  }

  private static List<PathQuery.Output> without(List<PathQuery.Output> all, Set<String> variables) {
    return all.stream().filter(output -> !variables.contains(output.variable())).toList();
  }

  /** How many rows a page can take from one pair of ends. */
  private long keep(TableStep.Page page) {
    long rows = 0;
    for (TableStep.Count count : Arrays.asList(page.offset(), page.limit())) {
      Value value = count == null ? Value.of(0) : statistics.constant(count.value());
      rows +=
          value instanceof Value.Int n && n.value() >= 0 ? Math.min(n.value(), 1L << 31) : 1L << 31;
    }
    return Math.max(1, rows);
  }

  /** Whether no page before the end can tell which rows there are. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean takesRowsOneByOne(List<Step> steps, @Nullable TableStep end) {
    return steps.stream()
        .takeWhile(step -> step != end)
        .noneMatch(step -> step instanceof TableStep.Page || step instanceof TableStep.Buffer);
  }

  private boolean canCount(PathQuery query, TableStep.Group group) {
    return tuning.uses(Optimization.PATH_COUNT)
        && query.restrictor() == Restrictor.WALK
        && (query.selector().equals(PathQuery.Selector.ALL)
            || query.selector().equals(PathQuery.Selector.ALL_SHORTEST))
        && query.regex().repeatsMoreThan(1)
        && group.results().values().stream()
            .allMatch(of -> !of.countsDuplicates() || of.kind() == Aggregation.Kind.COUNT);
  }

  /** Gives the search an output for its count, and has the group add that up. */
  private static PathQuery counting(PathQuery query, TableStep.Group group, List<Step> steps) {
    String paths = "·paths·" + String.join("·", group.results().keySet());
    Map<String, Aggregation> results = new LinkedHashMap<>(group.results());
    results.replaceAll(
        (name, count) -> {
          if (!count.countsDuplicates()) {
            return count;
          }
          Expr rows = new Expr.Variable(paths);
          if (!count.arguments().isEmpty()) {
            Expr isNull =
                new Expr.Call(Builtin.IS_NULL, count.arguments(), false, count.location());
            rows = new Expr.Case(List.of(isNull), List.of(new Expr.Constant(Value.of(0))), rows);
          }
          return new Aggregation(Aggregation.Kind.ROWS, false, List.of(rows), count.location());
        });
    steps.set(steps.indexOf(group), new TableStep.Group(group.keys(), results));
    List<PathQuery.Output> outputs = new ArrayList<>(query.outputs());
    outputs.add(new PathQuery.Output(paths, PathQuery.Shape.COUNT, paths));
    Map<Measure, PathUse.Goal> exact =
        new LinkedHashMap<>(Objects.requireNonNull(query.use().summary()));
    exact.replaceAll((measure, goal) -> PathUse.Goal.EXACT);
    return query.with(query.use().summarized(exact, 1), outputs);
  }
}
