package org.hashdl.check.datalog.rules;

import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Formula;
import org.hashdl.syntax.datalog.ast.PathPattern;

/** {@code unsafe-negation}: the error for a variable that is unbound under {@code not}. */
record UnsafeNegationCheck(ClauseModel clause, UnboundVariableCheck safety) {
  Diagnostic error(Expression.Variable variable, Formula formula) {

    String name = Wording.code(variable.name());
    Diagnostic error =
        clause
            .diagnostic(
                Code.UNSAFE_NEGATION,
                variable.span(),
                name + " is not bound, and a literal under `not` cannot bind it")
            .withLabel("not bound by the rest of the body");

    boolean whole =
        formula instanceof PathPattern
            || (formula instanceof Atom atom && atom.arguments().contains(variable));
    if (whole && safety.usesOf(variable) == 1) {
      return error
          .withHelp(
              "write `_` if you mean \"for no %s at all\", or bind %s in a literal without `not`"
                  .formatted(name, name))
          .withFix("Change to `_`", variable.span(), "_");
    }
    return safety.suggest(
        error,
        variable,
        "bind %s in a literal without `not`, such as %s"
            .formatted(name, Wording.code("node(" + variable.name() + ")")));
  }
}
