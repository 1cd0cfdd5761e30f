package org.hashdl.check.datalog;

import org.hashdl.diagnostic.Code;
import org.hashdl.syntax.datalog.Literal;
import org.hashdl.syntax.datalog.PathPattern;

/** {@code pattern-in-update}: a path pattern in the body of an update rule. */
record PatternInUpdateCheck(Clause clause) {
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
