package org.hashdl.check.datalog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
record KindConflictCheck(Clause clause) {
  static final String NOTHING_IS_BOTH =
      "nothing is both a node and an edge; `src(edge, node)` and `tgt(edge, node)` connect the two";
  private static final String USE_TWO_VARIABLES =
      "an element never equals a value: use two variables, and compare a property or `id(x)`";

  void run() {
    for (List<Occurrence> occurrences : clause.occurrences()) {
      if (differ(occurrences)
          && occurrences.stream().noneMatch(occurrence -> occurrence.kind().isList())) {
        firstConflict(occurrences.stream().filter(o -> !o.literal().negated()).toList());
      }
    }
    for (Literal literal : clause.body().literals()) {
      if (!literal.negated() && literal.formula() instanceof Compare compare) {
        equated(compare);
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
  private void equated(Compare compare) {
    boolean in = compare.operator() == Compare.Operator.IN;
    Kind left = clause.kindOf(compare.left());
    Kind whole = clause.kindOf(compare.right());
    Kind right = in ? whole.item() : whole;
    if (!(in || compare.operator() == Compare.Operator.EQUAL)
        || !(left.isElement() && right.isElement())
        || left.elements().clash(right.elements()).isEmpty()) {
      return;
    }
    Term side = in || compare.left() instanceof Term.Variable ? compare.left() : compare.right();
    Variables.Binding binding = clause.variables().bindingOf(side);
    Span bound = binding == null ? side.span() : binding.variable().span();
    boolean boundLater = bound.start() > side.span().start();
    String message = clause.contrast(compare, left, right);
    Span blamed = boundLater ? bound : side.span();
    Diagnostic error = clause.diagnostic(Code.BOUNDARY_TYPE, blamed, message, NOTHING_IS_BOTH);
    clause.report(
        boundLater
            ? error.withRelated(compare.span(), "they must be the same here")
            : error.withRelated(bound, "it gets its kind here"));
  }

  private void firstConflict(List<Occurrence> occurrences) {
    Map<List<Object>, Occurrence> unlike = new LinkedHashMap<>();
    for (Occurrence later : occurrences) {
      for (Occurrence earlier : unlike.values()) {
        boolean sorts = earlier.kind().excludes(later.kind());
        if (sorts || earlier.kind().elements().clash(later.kind().elements()).isPresent()) {
          Code code = sorts ? Code.TYPE_MISMATCH : Code.BOUNDARY_TYPE;
          Diagnostic error = later.conflictWith(earlier, code, clause).withLabel(later.explain());
          clause.report(error.withHelp(sorts ? USE_TWO_VARIABLES : NOTHING_IS_BOTH));
          return;
        }
      }
      unlike.putIfAbsent(List.of(later.kind().sorts(), later.kind().elements().roles()), later);
    }
  }
}
