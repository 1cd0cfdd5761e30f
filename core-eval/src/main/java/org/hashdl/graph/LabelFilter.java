package org.hashdl.graph;

import java.util.List;
import java.util.Set;

/** A condition on an element's set of labels. */
public sealed interface LabelFilter {
  LabelFilter ANY = new All(List.of());

  boolean matches(Set<String> labels);

  /** Has this label. */
  record Named(String label) implements LabelFilter {
    @Override
    public boolean matches(Set<String> labels) {
      return labels.contains(label);
    }
  }

  /** Has a label at all: GQL's {@code %}. */
  record Wildcard() implements LabelFilter {
    @Override
    public boolean matches(Set<String> labels) {
      return !labels.isEmpty();
    }
  }

  /** Negation. */
  record Not(LabelFilter operand) implements LabelFilter {
    @Override
    public boolean matches(Set<String> labels) {
      return !operand.matches(labels);
    }
  }

  /** Conjunction. */
  record All(List<LabelFilter> operands) implements LabelFilter {
    @Override
    public boolean matches(Set<String> labels) {
      return operands.stream().allMatch(operand -> operand.matches(labels));
    }
  }

  /** Disjunction. */
  record Either(List<LabelFilter> operands) implements LabelFilter {
    @Override
    public boolean matches(Set<String> labels) {
      return operands.stream().anyMatch(operand -> operand.matches(labels));
    }
  }
}
