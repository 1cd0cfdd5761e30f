package org.hashdl.optimizer.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;

/**
 * Makes one join of two in a row, so that it does not matter in which {@code MATCH} a pattern
 * stands. Precondition: neither may have infinitely many rows, which is for each to decide alone.
 */
public final class JoinMerging {
  private JoinMerging() {}

  public static List<Step> apply(List<Step> steps) {
    List<Step> merged = new ArrayList<>();
    for (Step step : steps) {
      int last = merged.size() - 1;
      if (last >= 0
          && merged.get(last) instanceof TableStep.Join first
          && step instanceof TableStep.Join second
          && isFinite(first)
          && isFinite(second)) {
        Set<String> oneForm = new HashSet<>(first.oneForm());
        oneForm.addAll(second.oneForm());
        merged.set(
            last,
            new TableStep.Join(
                Stream.concat(first.conjuncts().stream(), second.conjuncts().stream()).toList(),
                first.bound(),
                second.wanted(),
                oneForm));
      } else {
        merged.add(step);
      }
    }
    return merged;
  }

  private static boolean isFinite(TableStep.Join join) {
    return join.conjuncts().stream()
        .noneMatch(
            conjunct ->
                conjunct instanceof Conjunct.Atom atom
                    && atom.step() instanceof RowStep.Search search
                    && search.query().mayBeInfinite());
  }
}
