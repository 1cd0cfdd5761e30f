package org.hashdl.check.datalog.rules;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.VariableUse;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Literal;

/**
 * Reports a variable whose occurrences need incompatible types: {@code boundary-type} for a node
 * and an edge, {@code type-mismatch} for an element and a value. Negated literals are exempt.
 */
record TypeMismatchInJoinCheck(ClauseModel clause) {
  static final String NOTHING_IS_BOTH =
      "nothing is both a node and an edge; `src(edge, node)` and `tgt(edge, node)` connect the two";
  private static final String USE_TWO_VARIABLES =
      "an element never equals a value: use two variables, and compare a property or `id(x)`";

  void run() {
    for (List<VariableUse> occurrences : clause.occurrences()) {
      if (differ(occurrences)
          && occurrences.stream().noneMatch(occurrence -> occurrence.type().isList())) {
        firstConflict(occurrences.stream().filter(o -> !o.literal().negated()).toList());
      }
    }
    for (Literal literal : clause.body().literals()) {
      if (!literal.negated() && literal.formula() instanceof Compare compare) {
        equated(compare);
      }
    }
  }

  private static boolean differ(List<VariableUse> occurrences) {
    Type first = occurrences.get(0).type();
    for (int i = 1; i < occurrences.size(); i++) {
      Type other = occurrences.get(i).type();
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
    Type left = clause.typeOf(compare.left());
    Type whole = clause.typeOf(compare.right());
    Type right = in ? whole.item() : whole;
    if (!(in || compare.operator() == Compare.Operator.EQUAL)
        || !(left.isElement() && right.isElement())
        || left.elements().clash(right.elements()).isEmpty()) {
      return;
    }
    Expression side =
        in || compare.left() instanceof Expression.Variable ? compare.left() : compare.right();
    NameScope.Binding binding = clause.variables().bindingOf(side);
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

  private void firstConflict(List<VariableUse> occurrences) {
    Map<List<Object>, VariableUse> unlike = new LinkedHashMap<>();
    for (VariableUse later : occurrences) {
      for (VariableUse earlier : unlike.values()) {
        boolean sorts = earlier.type().excludes(later.type());
        if (sorts || earlier.type().elements().clash(later.type().elements()).isPresent()) {
          Code code = sorts ? Code.TYPE_MISMATCH : Code.BOUNDARY_TYPE;
          Diagnostic error = later.conflictWith(earlier, code, clause).withLabel(later.explain());
          clause.report(error.withHelp(sorts ? USE_TWO_VARIABLES : NOTHING_IS_BOTH));
          return;
        }
      }
      unlike.putIfAbsent(List.of(later.type().sorts(), later.type().elements().roles()), later);
    }
  }
}
