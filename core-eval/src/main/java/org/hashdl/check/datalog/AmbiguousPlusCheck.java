package org.hashdl.check.datalog;

import java.util.function.Consumer;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.PathExpr;

/** {@code ambiguous-plus}. */
final class AmbiguousPlusCheck {
  private AmbiguousPlusCheck() {}

  static void check(Clause clause, Consumer<Diagnostic> report) {
    String text = clause.site().source().text();
    for (Clause.Regex regex : clause.regexes()) {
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
            report.accept(warning(clause, plus, new Span(start, plus.end())));
          }
        }
      }
    }
  }

  private static Diagnostic warning(Clause clause, Span plus, Span withSpace) {
    Diagnostic warning =
        clause
            .report(
                Code.AMBIGUOUS_PLUS,
                plus,
                "this `+` means \"one or more\", but is spaced like the paper's union")
            .withHelp("write `|` for a union, or take out the space before `+`")
            .withFix("Change to the union `|`", Checks.replace(plus, "|"));
    // Across a line break, the `+` could end up in a comment.
    return clause.site().source().text(withSpace).lines().count() > 1
        ? warning
        : warning.withFix("Keep \"one or more\"", Checks.replace(withSpace, "+"));
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }
}
