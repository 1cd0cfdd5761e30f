package org.hashdl.check.datalog.inference;

import org.hashdl.check.Wording;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Literal;

/**
 * An occurrence of a variable as a whole argument of an atom, or in a pattern. If one regex binds a
 * variable in several places, only the first counts.
 *
 * @param type the type that this occurrence requires
 * @param column from 0, in an atom
 */
public record VariableUse(Expression.Variable variable, Literal literal, Type type, int column) {
  public static final int BOUNDARY = -1;
  public static final int MARK = -2;

  /** Says that an earlier use of the variable has another type. */
  public Diagnostic conflictWith(VariableUse earlier, Code code, ClauseModel clause) {
    String message =
        "%s is %s in one place, and %s here"
            .formatted(Wording.code(variable.name()), earlier.type.describe(), type.describe());
    return clause
        .diagnostic(code, variable.span(), message)
        .withRelated(earlier.variable.span(), earlier.explain());
  }

  /** Such as "column 3 of `Path` is a list of edges". */
  public String explain() {
    if (literal.formula() instanceof Atom atom) {
      return "column %d of %s is %s"
          .formatted(column + 1, Wording.code(atom.title()), type.describe());
    }
    return (column == MARK ? "inside a regex, it is " : "as this boundary, it is ")
        + type.describe();
  }
}
