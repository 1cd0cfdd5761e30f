package org.hashdl.check.datalog.rules;

import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.syntax.datalog.ast.PathPattern;

/** {@code pattern-in-update}: a path pattern in the body of an update rule. */
record PatternInUpdateCheck(ClauseModel clause) {
  void run() {
    if (clause.site().inUpdate()) {
      for (Literal literal : clause.body().literals()) {
        if (literal.formula() instanceof PathPattern pattern) {
          clause.report(
              Code.PATTERN_IN_UPDATE,
              pattern.span(),
              "an `update` block cannot match patterns",
              "match it in a rule above the block, and use that rule's predicate here");
        }
      }
    }
  }
}
