package org.hashdl.check.datalog;

import java.util.List;
import java.util.Optional;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.PathExpr;
import org.hashdl.syntax.datalog.PathPattern;
import org.hashdl.syntax.datalog.Term;

/** {@code boundary-as-list}: a boundary of a pattern also marks elements in its regex. */
record BoundaryAsListCheck(Clause clause) {
  void run() {
    clause.occurrences().forEach(occurrences -> find(occurrences).ifPresent(clause::report));
  }

  Optional<Diagnostic> find(List<Occurrence> occurrences) {
    for (Occurrence mark : occurrences) {
      if (mark.column() != Occurrence.MARK) {
        continue;
      }
      for (Occurrence boundary : occurrences) {
        if (boundary.column() == Occurrence.BOUNDARY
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

  /** Offers `_` for the marks, unless a condition reads them. */
  private static Diagnostic withBlanks(Diagnostic error, Occurrence mark) {
    PathExpr regex = ((PathPattern) mark.literal().formula()).regex();
    String name = mark.variable().name();
    boolean read =
        regex.conditions().stream()
            .anyMatch(condition -> Term.names(condition.variables()).contains(name));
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
