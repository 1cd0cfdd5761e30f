package org.hashdl.lower.join;

import java.util.List;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/**
 * A variable is among some elements of a graph: a check once it is bound, and else a way to start.
 */
public record Membership(RowStep.Elements elements, Need need) implements Conjunct {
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
  public @Nullable Move propose(Agenda agenda) {
    String variable = elements.variable();
    if (agenda.isBound(variable)) {
      return need == Need.REQUIRED && !agenda.isKnown(elements)
          ? Move.of(Cost.CHECK, elements)
          : Move.of(Cost.CHECK);
    }
    Equality seek = agenda.equalityOn(variable);
    if (seek != null) {
      return Move.of(Cost.SEEK, new RowStep.Seek(elements, seek.side(), seek.other()));
    }
    if (need != Need.WORTH_A_SEEK && agenda.hasFilterOn(variable)) {
      return Move.of(Cost.FILTERED_ELEMENTS, elements);
    }
    if (need == Need.WORTH_A_SEEK || need == Need.WORTH_A_FILTER) {
      return null;
    }
    return Move.of(
        elements.labels().equals(LabelFilter.ANY) ? Cost.ELEMENTS : Cost.LABELLED_ELEMENTS,
        elements);
  }

  @Override
  public List<String> joins() {
    return elements.binds();
  }
}
