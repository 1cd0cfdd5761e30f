package org.hashdl.plan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What later steps do with the paths of a query. A search may use it to leave paths out, and is
 * also right if it gives them all. The paths that it gives are real matches, which later steps
 * measure and test as they would any other.
 *
 * @param summary if not null, later steps read only these measures of the lists and the path. Of
 *     the matches that agree in their ends and single elements, one stands for all that are no
 *     better in any measure.
 * @param keep how many matches that are no worse it takes to make another needless
 * @param bounds conditions that every row must pass
 * @param filtered whether any condition reads the paths, so that endlessly many may give few rows
 */
public record PathUse(
    @Nullable Map<Measure, Goal> summary, long keep, List<Bound> bounds, boolean filtered) {
  public static final PathUse WHOLE = new PathUse(null, 1, List.of(), false);

  public PathUse summarized(Map<Measure, Goal> measures, long kept) {
    return new PathUse(measures, kept, bounds, filtered);
  }

  /** Which values of a measure later steps prefer. */
  public enum Goal {
    LEAST,
    GREATEST,
    /** Each value counts. */
    EXACT;

    public Goal opposite() {
      return this == LEAST ? GREATEST : this == GREATEST ? LEAST : EXACT;
    }

    public Goal and(Goal other) {
      return this == other ? this : EXACT;
    }
  }

  /**
   * A condition on measures. If it is false for the start of a path, and its measures can only get
   * worse from there, it is false for the whole path.
   *
   * @param measures by the variables that stand for them; its other variables are bound before
   */
  public record Bound(Expr condition, Map<String, Operand> measures) {
    public Set<String> outerVariables() {
      Set<String> outer = new LinkedHashSet<>(condition.variables());
      outer.removeAll(measures.keySet());
      return outer;
    }
  }

  /**
   * A measure in a bound. {@code FIRST} and {@code LAST} have an item here.
   *
   * @param goal the values that make the condition true
   */
  public record Operand(Measure measure, Goal goal) {}
}
