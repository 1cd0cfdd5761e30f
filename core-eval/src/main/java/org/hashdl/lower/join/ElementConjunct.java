package org.hashdl.lower.join;

import java.util.List;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/** Restricts a variable to elements of a kind and labels: a test if it is bound, else a scan. */
public record ElementConjunct(RowStep.Elements elements, Need need) implements Conjunct {
  /** Whether the conjunction depends on it. */
  public enum Need {
    REQUIRED,
    /** Another conjunct checks as much, but cannot start by itself. */
    IMPLIED,
    /** Another conjunct can start by itself, but is faster from elements that pass a filter. */
    WORTH_A_FILTER,
    /** The same, but only from elements that are found by a key. */
    WORTH_A_SEEK
  }

  @Override
  public @Nullable Candidate propose(JoinOrder order) {
    String variable = elements.variable();
    if (order.isBound(variable)) {
      return need == Need.REQUIRED && !order.isKnown(elements)
          ? Candidate.of(CostClass.CHECK, elements)
          : Candidate.of(CostClass.CHECK);
    }
    Equality seek = order.equalityOn(variable);
    if (seek != null) {
      return Candidate.of(CostClass.SEEK, new RowStep.Seek(elements, seek.side(), seek.other()));
    }
    if (need != Need.WORTH_A_SEEK && order.hasFilterOn(variable)) {
      return Candidate.of(CostClass.FILTERED_ELEMENTS, elements);
    }
    if (need == Need.WORTH_A_SEEK || need == Need.WORTH_A_FILTER) {
      return null;
    }
    return Candidate.of(
        elements.labels().equals(LabelFilter.ANY)
            ? CostClass.ELEMENTS
            : CostClass.LABELLED_ELEMENTS,
        elements);
  }

  @Override
  public List<String> joins() {
    return elements.binds();
  }
}
