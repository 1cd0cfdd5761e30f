package org.hashdl.check.datalog.rules;

import java.util.List;
import java.util.Optional;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.VariableUse;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;

/** {@code boundary-as-list}: a pattern's start or end variable is also bound inside its regex. */
record BoundaryAsListCheck(ClauseModel clause) {
  void run() {
    clause.occurrences().forEach(occurrences -> find(occurrences).ifPresent(clause::report));
  }

  Optional<Diagnostic> find(List<VariableUse> occurrences) {
    for (VariableUse mark : occurrences) {
      if (mark.column() != VariableUse.MARK) {
        continue;
      }
      for (VariableUse boundary : occurrences) {
        if (boundary.column() == VariableUse.BOUNDARY
            && boundary.literal().span().equals(mark.literal().span())) {
          String name = Wording.code(mark.variable().name());
          Diagnostic error =
              clause
                  .diagnostic(
                      Code.BOUNDARY_AS_LIST,
                      mark.variable().span(),
                      name
                          + " is a boundary of this pattern, so it cannot also mark elements in the regex")
                  .withLabel("this would make it a list")
                  .withRelated(boundary.variable().span(), "here it is one element")
                  .withHelp(
                      "the boundary already is the regex's first or last element: write `_` here, or another name");
          return Optional.of(withBlanks(error, mark));
        }
      }
    }
    return Optional.empty();
  }

  /** Offers `_` for the marks, unless a condition or the cost reads them. */
  private static Diagnostic withBlanks(Diagnostic error, VariableUse mark) {
    PathPattern pattern = (PathPattern) mark.literal().formula();
    PathExpr regex = pattern.regex();
    String name = mark.variable().name();
    boolean read =
        Expression.names(pattern.mode().variables()).contains(name)
            || regex.conditions().stream()
                .anyMatch(condition -> Expression.names(condition.variables()).contains(name));
    return read
        ? error
        : error.withFix(
            "Change to `_`",
            regex.variables().stream()
                .filter(variable -> variable.name().equals(name))
                .map(variable -> new Diagnostic.Edit(variable.span(), "_"))
                .toList());
  }
}
