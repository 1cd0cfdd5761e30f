package org.hashdl.check.datalog.rules;

import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.ast.PathExpr;

/** {@code ambiguous-plus}: a {@code +} with spaces on both sides, which may be meant as a union. */
record AmbiguousPlusCheck(ClauseModel clause) {
  void run() {
    String text = clause.site().source().text();
    for (ClauseModel.Regex regex : clause.regexes()) {
      for (PathExpr part : regex.parts()) {
        if (part instanceof PathExpr.Repeat repeat) {
          Span plus = repeat.quantifier();
          int start = plus.start();
          while (isSpace(text.charAt(start - 1))) {
            start--;
          }
          if (text.charAt(plus.start()) == '+'
              && start < plus.start()
              && isSpace(text.charAt(plus.end()))) {
            clause.report(warning(plus, new Span(start, plus.end())));
          }
        }
      }
    }
  }

  private Diagnostic warning(Span plus, Span withSpace) {
    Diagnostic warning =
        clause
            .diagnostic(
                Code.AMBIGUOUS_PLUS,
                plus,
                "this `+` means \"one or more\", but is spaced like the paper's union")
            .withHelp("write `|` for a union, or take out the space before `+`")
            .withFix("Change to the union `|`", plus, "|");
    // Across a line break, the `+` could end up in a comment.
    return clause.text(withSpace).lines().count() > 1
        ? warning
        : warning.withFix("Keep \"one or more\"", withSpace, "+");
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
