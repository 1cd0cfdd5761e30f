package org.hashdl.plan;

import java.util.List;
import java.util.Set;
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
    Location location) {

  public static final int UNBOUNDED = Integer.MAX_VALUE;

  /** Whether each pair of ends gives one row with nothing else in it, however many paths it has. */
  public boolean asksOnlyWhetherThereIsAPath() {
    return outputs.isEmpty() && (!counting.rowPerPath() || selector.equals(Selector.ANY_SHORTEST));
  }

  /** Whether paths have to be spelled out; if not, a search with a visited set answers it. */
  public boolean needsPaths() {
    if (restrictor != Restrictor.WALK || maxEdges != UNBOUNDED) {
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
  public record Selector(Kind kind, long count) {
    public static final Selector ALL = new Selector(Kind.ALL, 0);
    public static final Selector ANY_SHORTEST = new Selector(Kind.SHORTEST_PATHS, 1);
    public static final Selector ALL_SHORTEST = new Selector(Kind.SHORTEST_GROUPS, 1);

    public boolean keepsNothing() {
      return kind != Kind.ALL && count == 0;
    }

    /** What {@code count} counts. */
    public enum Kind {
      ALL,
      /** That many paths, shortest first; this also serves for GQL's {@code ANY k}. */
      SHORTEST_PATHS,
      /** All paths of that many lengths, shortest first. */
      SHORTEST_GROUPS
    }
  }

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
    SUBPATHS
  }
}
