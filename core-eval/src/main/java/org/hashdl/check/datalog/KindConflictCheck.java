package org.hashdl.check.datalog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.Compare;
import org.hashdl.syntax.datalog.Literal;
import org.hashdl.syntax.datalog.Term;

/**
 * A variable that two places need to be different things: {@code boundary-type} for a node and an
 * edge, {@code type-mismatch} for an element and a value. Under {@code not} neither is wrong.
 */
final class KindConflictCheck {
  static final String NOTHING_IS_BOTH =
      "nothing is both a node and an edge; `src(edge, node)` and `tgt(edge, node)` connect the two";

  private KindConflictCheck() {}

  static void check(Clause clause, Consumer<Diagnostic> report) {
    for (List<Occurrence> occurrences : clause.occurrences()) {
      if (differ(occurrences)
          && occurrences.stream().noneMatch(occurrence -> occurrence.kind().is(Sort.LIST))) {
        firstConflict(clause, occurrences.stream().filter(o -> !o.literal().negated()).toList())
            .ifPresent(report);
      }
    }
    for (Literal literal : clause.body().literals()) {
      if (!literal.negated() && literal.formula() instanceof Compare compare) {
        equated(clause, compare).ifPresent(report);
      }
    }
  }

  private static boolean differ(List<Occurrence> occurrences) {
    Kind first = occurrences.get(0).kind();
    for (int i = 1; i < occurrences.size(); i++) {
      Kind other = occurrences.get(i).kind();
      if (!other.sorts().equals(first.sorts())
          || !other.elements().roles().equals(first.elements().roles())) {
        return true;
      }
    }
    return false;
  }

  /** As in {@code e in z, node(e)} where {@code z} marks only edges. */
  private static Optional<Diagnostic> equated(Clause clause, Compare compare) {
    boolean in = compare.operator() == Compare.Operator.IN;
    if (!in && compare.operator() != Compare.Operator.EQUAL) {
      return Optional.empty();
    }
    Kind left = clause.variables().kindOf(compare.left());
    Kind whole = clause.variables().kindOf(compare.right());
    Kind right = in ? whole.item() : whole;
    if (!left.is(Sort.ELEMENT)
        || !right.is(Sort.ELEMENT)
        || left.elements().clash(right.elements()).isEmpty()) {
      return Optional.empty();
    }
    Term side = in || compare.left() instanceof Term.Variable ? compare.left() : compare.right();
    Variables.Binding binding =
        side instanceof Term.Variable variable
            ? clause.variables().bindings().get(variable.name())
            : null;
    Span bound = binding == null ? side.span() : binding.variable().span();
    boolean boundLater = bound.start() > side.span().start();
    String message = clause.contrast(compare, left, right);
    return Optional.of(
        clause
            .report(Code.BOUNDARY_TYPE, boundLater ? bound : side.span(), message)
            .withRelated(
                clause.at(boundLater ? compare.span() : bound),
                boundLater ? "they must be the same here" : "it gets its kind here")
            .withHelp(NOTHING_IS_BOTH));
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
                    : NOTHING_IS_BOTH));
  }
}
