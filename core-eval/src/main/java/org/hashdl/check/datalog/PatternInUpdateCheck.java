package org.hashdl.check.datalog;

import java.util.function.Consumer;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.Literal;
import org.hashdl.syntax.datalog.PathPattern;

/** {@code pattern-in-update}. */
final class PatternInUpdateCheck {
  private PatternInUpdateCheck() {}

  static void check(Clause clause, Consumer<Diagnostic> report) {
    if (clause.site().inUpdate()) {
      for (Literal literal : clause.body().literals()) {
        if (literal.formula() instanceof PathPattern pattern) {
          report.accept(
              clause
                  .report(
                      Code.PATTERN_IN_UPDATE,
                      pattern.span(),
                      "an `update` block cannot match patterns")
                  .withHelp(
                      "match it in a rule above the block, and use that rule's predicate here"));
        }
      }
    }
  }
}
