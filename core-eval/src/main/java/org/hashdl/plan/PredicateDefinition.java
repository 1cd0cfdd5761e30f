package org.hashdl.plan;

import java.util.List;
import org.hashdl.source.Location;

/**
 * A predicate in the logical plan. The optimizer makes a {@link Relation} of it for each way that
 * it is called.
 *
 * @param stage the graph that its rules read
 */
public record PredicateDefinition(
    int stage, TableStep.Forms forms, PredicateTraits traits, List<Rule> rules) {
  /**
   * One rule.
   *
   * @param head a variable for each column
   * @param computed the steps after the body that bind the columns which it does not
   */
  public record Rule(
      List<String> head, TableStep.Join body, List<Step> computed, Location location) {}
}
