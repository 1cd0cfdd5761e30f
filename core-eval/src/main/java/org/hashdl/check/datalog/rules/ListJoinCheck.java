package org.hashdl.check.datalog.rules;

import java.util.List;
import java.util.Optional;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.VariableUse;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.ast.Compare;

/** {@code list-join}: a list variable stands in two places, or two lists are compared. */
record ListJoinCheck(ClauseModel clause) {
  void run() {
    for (List<VariableUse> occurrences : clause.occurrences()) {
      if (new BoundaryAsListCheck(clause).find(occurrences).isEmpty()) {
        joined(occurrences).ifPresent(clause::report);
      }
    }
    for (ClauseModel.Scoped<Compare> scoped : clause.comparisons()) {
      Compare compare = scoped.item();
      Type left = scoped.variables().typeOf(compare.left());
      Type right = scoped.variables().typeOf(compare.right());
      if (left.isList()
          && right.isList()
          && compare.operator() != Compare.Operator.IN
          && !clause.binds(compare)) {
        Diagnostic error =
            clause.diagnostic(
                Code.LIST_JOIN,
                compare.span(),
                "both sides are lists, and comparing two lists is a join",
                "compare what you need of them, such as `length(z)`, `first(z)` or `last(z)`");
        clause.report(withMark(withMark(error, left), right));
      }
    }
  }

  private Optional<Diagnostic> joined(List<VariableUse> occurrences) {
    VariableUse first = occurrences.get(0);
    NameScope.Binding binding = clause.variables().bindings().get(first.variable().name());
    VariableUse list =
        occurrences.stream().filter(use -> use.type().isList()).findFirst().orElse(null);
    if (list != null && occurrences.size() > 1) {
      VariableUse second = occurrences.get(1);
      Diagnostic error = error(second, list.type());
      error = error.withRelated(first.variable().span(), first.explain());
      boolean shown =
          list.column() == VariableUse.MARK && (list.equals(first) || list.equals(second));
      return Optional.of(shown ? error : withMark(error, list.type()));
    }
    // Only negated literals are left, which test a variable that an equation has bound.
    if (binding != null
        && binding.literal().formula() instanceof Compare
        && (list != null || binding.type().isList())) {
      Type type = list == null ? binding.type() : list.type();
      return Optional.of(
          error(first, type).withRelated(binding.variable().span(), "it is bound here"));
    }
    return Optional.empty();
  }

  private Diagnostic error(VariableUse second, Type list) {
    String name = second.variable().name();
    Span span = second.variable().span();
    Diagnostic error =
        clause
            .diagnostic(
                Code.LIST_JOIN,
                span,
                Wording.code(name) + " is " + list.describe() + ", and rules cannot join on lists")
            .withLabel("joined here");
    if (second.type().isList()) {
      return error.withHelp(
          "give the two lists different names, and join on a boundary or on "
              + Wording.code("last(" + name + ")"));
    }
    String last = "last(" + name + ")";
    error =
        error.withHelp(
            "join on a boundary, or take one element with %s or each with %s"
                .formatted(Wording.code(last), Wording.code("item in " + name)));
    return second.column() < 0 ? error : error.withFix("Take " + Wording.code(last), span, last);
  }

  private static Diagnostic withMark(Diagnostic error, Type list) {
    Location mark = list.mark();
    return mark == null
        ? error
        : error.withRelated(
            mark, "it becomes a list here: a variable inside a regex holds all that it marks");
  }
}
