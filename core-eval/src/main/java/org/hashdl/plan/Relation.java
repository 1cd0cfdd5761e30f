package org.hashdl.plan;

import java.util.List;
import org.hashdl.source.Location;

/**
 * A predicate, as the set of rows that its rules derive for given values of some columns.
 *
 * @param stage the graph that its rules read
 * @param effort the hardest thing that they do
 */
public record Relation(
    Key key,
    int arity,
    int stage,
    TableStep.Forms forms,
    PredicateTraits.Effort effort,
    List<Rule> rules) {
  /** A predicate and the columns whose values the caller gives, the slowest to change first. */
  public record Key(String name, List<Integer> inputs) {}

  /**
   * One rule.
   *
   * @param head a variable for each column; those of input columns are bound before the steps
   * @param distinct whether the steps never give one head twice
   */
  public record Rule(List<String> head, List<Step> steps, boolean distinct, Location location) {}
}
