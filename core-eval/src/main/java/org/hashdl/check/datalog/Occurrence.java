package org.hashdl.check.datalog;

import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Literal;
import org.hashdl.syntax.datalog.Term;

/**
 * A variable standing by itself in an atom or a pattern. Of the marks of one variable in one regex,
 * only the first is an occurrence.
 *
 * @param kind what this place makes it
 * @param column from 0, in an atom
 */
record Occurrence(Term.Variable variable, Literal literal, Kind kind, int column) {
  static final int BOUNDARY = -1;
  static final int MARK = -2;

  /** Says that an earlier use of the variable has another type. */
  Diagnostic conflictWith(Occurrence earlier, Code code, Clause clause) {
    String message =
        "%s is %s in one place, and %s here"
            .formatted(Wording.code(variable.name()), earlier.kind.describe(), kind.describe());
    return clause
        .diagnostic(code, variable.span(), message)
        .withRelated(earlier.variable.span(), earlier.explain());
  }

  /** Such as "column 3 of `Path` is a list of edges". */
  String explain() {
    if (literal.formula() instanceof Atom atom) {
      return "column %d of %s is %s"
          .formatted(column + 1, Wording.code(atom.title()), kind.describe());
    }
    return (column == MARK ? "inside a regex, it is " : "as this boundary, it is ")
        + kind.describe();
  }
}
