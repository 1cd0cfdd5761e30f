package org.hashdl.plan;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hashdl.source.Location;

/**
 * The paths that match a regex.
 *
 * @param start the variable for the first element
 * @param end the variable for the last element, which may be the same
 * @param outputs what else is bound; a list that is not here is never built
 * @param maxEdges no longer path is considered, or {@link #UNBOUNDED}; applies before the selector
 */
public record PathQuery(
    Regex regex,
    String start,
    String end,
    Restrictor restrictor,
    Selector selector,
    List<Output> outputs,
    Counting counting,
    int maxEdges,
    PathUse use,
    Location location) {

  public static final int UNBOUNDED = Integer.MAX_VALUE;

  public PathQuery with(PathUse other, List<Output> bound) {
    return new PathQuery(
        regex, start, end, restrictor, selector, bound, counting, maxEdges, other, location);
  }

  public PathQuery matching(Regex other) {
    return new PathQuery(
        other, start, end, restrictor, selector, outputs, counting, maxEdges, use, location);
  }

  public PathQuery selecting(Selector other) {
    return new PathQuery(
        regex, start, end, restrictor, other, outputs, counting, maxEdges, use, location);
  }

  /** The same query for paths of at most so many edges. */
  public PathQuery within(int edges) {
    return new PathQuery(
        regex, start, end, restrictor, selector, outputs, counting, edges, use, location);
  }

  /** The variables of the surrounding row that it reads. */
  public Set<String> outerVariables() {
    Set<String> outer = regex.outerVariables();
    use.bounds().forEach(bound -> outer.addAll(bound.outerVariables()));
    outer.addAll(selector.outerVariables());
    return outer;
  }

  /** Whether it has an output that says how many matches a row stands for. */
  public boolean countsPaths() {
    return outputs.stream().anyMatch(output -> output.shape() == Shape.COUNT);
  }

  /** Whether each pair of ends gives one row with nothing else in it, however many paths it has. */
  public boolean asksOnlyWhetherThereIsAPath() {
    return outputs.isEmpty()
        && selector.kind() != Selector.Kind.CHEAPEST
        && (!counting.rowPerPath() || selector.equals(Selector.ANY_SHORTEST));
  }

  /** Whether paths have to be spelled out; if not, a search with a visited set answers it. */
  public boolean needsPaths() {
    if (restrictor != Restrictor.WALK || maxEdges != UNBOUNDED) {
      return true;
    }
    if (selector.kind() == Selector.Kind.CHEAPEST) {
      return true;
    }
    boolean onlyElements = outputs.stream().allMatch(output -> output.shape() == Shape.ELEMENT);
    return !asksOnlyWhetherThereIsAPath()
        && !(onlyElements && !counting.rowPerPath() && selector.equals(Selector.ALL));
  }

  /** Whether a cycle in the graph can give it infinitely many rows. */
  public boolean mayBeInfinite() {
    return needsPaths()
        && restrictor == Restrictor.WALK
        && maxEdges == UNBOUNDED
        && selector.equals(Selector.ALL)
        && regex.repeatsMoreThan(Integer.MAX_VALUE);
  }

  /** Which paths are kept between each pair of ends. */
  public record Selector(Kind kind, long count, List<Cost> costs) {
    public Selector(Kind kind, long count) {
      this(kind, count, List.of());
    }

    public static final Selector ALL = new Selector(Kind.ALL, 0);
    public static final Selector ANY_SHORTEST = new Selector(Kind.SHORTEST_PATHS, 1);
    public static final Selector ALL_SHORTEST = new Selector(Kind.SHORTEST_GROUPS, 1);

    /** Whether it keeps at most one path for each pair of ends. */
    public boolean isSingle() {
      return count == 1 && kind != Kind.SHORTEST_GROUPS;
    }

    /** The variables of the surrounding row that its costs read. */
    public Set<String> outerVariables() {
      Set<String> outer = Expr.variablesOf(costs.stream().map(Cost::value).toList());
      outer.remove(Measure.ITEM);
      return outer;
    }

    /**
     * They do not tell two matches apart: a match that can be priced in two ways has the lower
     * total.
     */
    public Set<String> costMarks() {
      return costs.stream().map(Cost::mark).collect(Collectors.toSet());
    }

    public boolean keepsNothing() {
      return kind != Kind.ALL && count == 0;
    }

    /** What {@code count} counts. */
    public enum Kind {
      ALL,
      /** That many paths, shortest first; this also serves for GQL's {@code ANY k}. */
      SHORTEST_PATHS,
      /** All paths of that many lengths, shortest first. */
      SHORTEST_GROUPS,
      /** That many paths, of the least total of the {@code costs}. */
      CHEAPEST
    }
  }

  /**
   * What an edge with a mark costs. One with several such marks pays the first of their costs, and
   * one with none pays nothing. An edge whose cost is null cannot be taken.
   *
   * @param value reads the edge as {@link Measure#ITEM}, and else only the surrounding row
   */
  public record Cost(String mark, Expr value, Location location) {}

  /**
   * How matches are told apart.
   *
   * @param rowPerPath whether each annotated path gives a row. If not, each combination of ends and
   *     outputs comes at least once, and paths are not enumerated where that can be avoided.
   * @param annotations the marks that tell two matches of one path apart, besides those of outputs
   * @param remarking whether marking one place twice counts twice, as in standard GQL
   */
  public record Counting(boolean rowPerPath, Set<String> annotations, boolean remarking) {
    public static final Counting SET = new Counting(false, Set.of(), false);
  }

  /** A variable and what it is bound to; {@code name} is that of a mark or a subpath. */
  public record Output(String variable, Shape shape, String name) {}

  /** The form of an output. */
  public enum Shape {
    /** The last element with the mark, or null. */
    ELEMENT,
    /** All elements with the mark. */
    LIST,
    /** The whole path; the name is not used. */
    PATH,
    /** The last match of the subpath, or null. */
    SUBPATH,
    /** All matches of the subpath. */
    SUBPATHS,
    /** How many matches the row stands for, which then need not come one by one. */
    COUNT
  }
}
