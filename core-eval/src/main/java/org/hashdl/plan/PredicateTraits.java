package org.hashdl.plan;

import java.util.Map;
import java.util.TreeMap;

/**
 * What a caller needs to plan a call of a predicate: which arguments to bind, and its cost.
 *
 * @param inputs the columns that, when bound, save work in every rule; each holds an element of the
 *     graph of the stage that it maps to, or a hash id
 */
public record PredicateTraits(Map<Integer, Integer> inputs, Effort effort) {
  /** The stage of an element that need not be in any one graph. */
  public static final int NO_GRAPH = -1;

  public static final PredicateTraits OPAQUE = new PredicateTraits(Map.of(), Effort.JOINS);

  /** The hardest thing that evaluating it involves. */
  public enum Effort {
    JOINS,
    SEARCHES,
    LISTS_PATHS;

    public Effort max(Effort other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }

  /** The profile of a predicate with the rules of both. */
  public PredicateTraits and(PredicateTraits other) {
    Map<Integer, Integer> common = new TreeMap<>();
    inputs.forEach(
        (column, stage) -> {
          if (other.inputs.containsKey(column)) {
            common.put(column, stage.equals(other.inputs.get(column)) ? stage : NO_GRAPH);
          }
        });
    return new PredicateTraits(common, effort.max(other.effort));
  }
}
