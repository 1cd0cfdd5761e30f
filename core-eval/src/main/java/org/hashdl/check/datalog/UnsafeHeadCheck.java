package org.hashdl.check.datalog;

import java.util.Set;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.Rule;
import org.hashdl.syntax.datalog.Term;

/** {@code unsafe-head}: the body does not bind a variable of the head. */
record UnsafeHeadCheck(Clause clause, SafetyCheck safety) {
  /** Takes the variables that are bound or have an error already, and adds those it reports. */
  void run(Set<String> bound) {
    Rule rule = clause.site().rule();
    for (Term blank : SafetyCheck.blanksIn(clause.headArguments())) {
      clause.report(
          Code.UNSAFE_HEAD,
          blank.span(),
          "`_` in a head has no value",
          "name a variable of the body, or leave the column out");
    }
    for (Term.Variable variable : Term.variablesOf(clause.headArguments())) {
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
