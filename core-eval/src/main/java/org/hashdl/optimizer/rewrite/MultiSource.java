package org.hashdl.optimizer.rewrite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;

/**
 * Runs a search once, from all its near ends together. Precondition: the table is a set of which
 * nothing that is bound before the search is read after it, the search binds nothing but its far
 * end, and no earlier step has put an error off.
 */
public final class MultiSource {
  private MultiSource() {}

  /** For the ordered steps of a join, before or after their projections are pushed down. */
  public static List<Step> apply(List<Step> steps, List<String> bound, List<String> wanted) {
    Set<String> have = new HashSet<>(bound);
    List<Step> result = new ArrayList<>(steps);
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (step instanceof RowStep.Search search
          && !search.query().needsPaths()
          && !search.candidates()
          && search.query().outputs().isEmpty()
          && search.reads().isEmpty()
          && search.query().regex().repeatsMoreThan(1)
          && !have.contains(search.far())
          && Collections.disjoint(have, wanted)
          && Collections.disjoint(have, Step.mentionsOf(steps.subList(i + 1, steps.size())))) {
        result.set(i, new TableStep.SearchFromAll(search));
      }
      if (step instanceof RowStep row) {
        if (row.defersErrors()) {
          break;
        }
        have.addAll(row.binds());
      }
    }
    return result;
  }
}
