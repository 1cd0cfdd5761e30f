package org.hashdl.plan;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A step that sees the whole table, or runs steps of its own. */
public sealed interface TableStep extends Step {
  /** Keeps only these variables, and each combination of their values once. */
  record Distinct(List<String> variables) implements TableStep {
    @Override
    public Set<String> mentions() {
      return new LinkedHashSet<>(variables);
    }
  }

  /**
   * Replaces the table by counts of the graph's elements: one row for each kind and set of labels.
   */
  record Summary(String kind, String labels, String count) implements TableStep {
    @Override
    public Set<String> mentions() {
      return new LinkedHashSet<>(List.of(kind, labels, count));
    }
  }
}
