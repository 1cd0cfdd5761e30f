package org.hashdl.check.datalog.rules;

import java.util.Set;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Rule;

/** {@code unsafe-head}: the body does not bind a variable of the head. */
record UnsafeHeadCheck(ClauseModel clause, UnboundVariableCheck safety) {
  /** Takes the variables that are bound or have an error already, and adds those it reports. */
  void run(Set<String> bound) {
    Rule rule = clause.site().rule();
    for (Expression blank : UnboundVariableCheck.blanksIn(clause.headArguments())) {
      clause.report(
          Code.UNSAFE_HEAD,
          blank.span(),
          "`_` in a head has no value",
          "name a variable of the body, or leave the column out");
    }
    for (Expression.Variable variable : Expression.variablesOf(clause.headArguments())) {
      if (rule == null || !bound.add(variable.name())) {
        continue;
      }
      String name = Wording.code(variable.name());
      boolean branch = rule.bodies().size() > 1;
      Diagnostic error =
          clause.diagnostic(
              Code.UNSAFE_HEAD,
              variable.span(),
              name + " is in the head, but not in " + (branch ? "every `or` branch" : "the body"));
      if (branch) {
        error = error.withRelated(clause.body().span(), "this branch does not bind it");
      }
      String help = "bind " + name + " in the body, or take it out of the head";
      if (clause.body().literals().isEmpty()) {
        help =
            "a fact holds constants; for a string, write "
                + Wording.code('"' + variable.name() + '"');
      }
      clause.report(safety.suggest(error, variable, help));
    }
  }
}
