package org.hashdl.check.datalog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;

/**
 * A variable that two places need to be different things: {@code boundary-type} for a node and an
 * edge, {@code type-mismatch} for an element and a value. Under {@code not} neither is wrong.
 */
final class KindConflictCheck {
  private KindConflictCheck() {}

  static void check(Clause clause, Consumer<Diagnostic> report) {
    for (List<Occurrence> occurrences : clause.occurrences()) {
      if (occurrences.stream().noneMatch(occurrence -> occurrence.kind().is(Sort.LIST))) {
        firstConflict(clause, occurrences.stream().filter(o -> !o.literal().negated()).toList())
            .ifPresent(report);
      }
    }
  }

  private static Optional<Diagnostic> firstConflict(Clause clause, List<Occurrence> occurrences) {
    Map<List<Object>, Occurrence> unlike = new LinkedHashMap<>();
    for (Occurrence later : occurrences) {
      for (Occurrence earlier : unlike.values()) {
        Optional<Diagnostic> conflict = conflict(clause, earlier, later);
        if (conflict.isPresent()) {
          return conflict;
        }
      }
      unlike.putIfAbsent(List.of(later.kind().sorts(), later.kind().elements().roles()), later);
    }
    return Optional.empty();
  }

  private static Optional<Diagnostic> conflict(
      Clause clause, Occurrence earlier, Occurrence later) {
    boolean sorts = earlier.kind().excludes(later.kind());
    if (!sorts && earlier.kind().elements().clash(later.kind().elements()).isEmpty()) {
      return Optional.empty();
    }
    String message =
        "%s is %s in one place, and %s here"
            .formatted(
                Wording.code(later.variable().name()),
                earlier.kind().describe(),
                later.kind().describe());
    return Optional.of(
        clause
            .report(
                sorts ? Code.TYPE_MISMATCH : Code.BOUNDARY_TYPE, later.variable().span(), message)
            .withLabel(later.explain())
            .withRelated(clause.at(earlier.variable().span()), earlier.explain())
            .withHelp(
                sorts
                    ? "an element never equals a value: use two variables, and compare a property or `id(x)`"
                    : "nothing is both: use two variables; `src(edge, node)` and `tgt(edge, node)` connect them"));
  }
}
