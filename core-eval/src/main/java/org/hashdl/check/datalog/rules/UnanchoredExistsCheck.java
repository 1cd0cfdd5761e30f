package org.hashdl.check.datalog.rules;

import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.RegexEnds;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.ast.Condition;
import org.hashdl.syntax.datalog.ast.PathExpr;

/** {@code unanchored-exists}: an {@code exists} may be tested before the path has any element. */
record UnanchoredExistsCheck(ClauseModel clause) {
  void run() {
    for (ClauseModel.Regex regex : clause.regexes()) {
      // An inner `exists` is unanchored only if the outer one is, which has the warning.
      if (regex.exists() == null) {
        visit(regex.regex(), regex.pattern().start().kind() == ElementKind.EDGE ? "[_]" : "(_)");
      }
    }
  }

  /** Takes a part before which the path may be empty, and the element that the fix inserts. */
  private void visit(PathExpr part, String blank) {
    if (part instanceof PathExpr.Test test) {
      for (Condition leaf : test.condition().leaves()) {
        if (leaf instanceof Condition.Exists exists) {
          clause.report(warning(exists, test.span().start(), blank));
        }
      }
    }
    for (PathExpr next : part.parts()) {
      visit(next, blank);
      if (part instanceof PathExpr.Sequence && !RegexEnds.of(next).mayBeEmpty()) {
        return;
      }
    }
  }

  private Diagnostic warning(Condition.Exists exists, int test, String blank) {
    String message =
        "the path may still be empty here, and then `exists` matches anywhere in the graph";
    Diagnostic warning =
        clause.diagnostic(
            Code.UNANCHORED_EXISTS,
            exists.keyword(),
            message,
            "a boundary is no part of the path: put `(_)` or `[_]` before the condition");
    return warning.withFix("Insert " + Wording.code(blank), new Span(test, test), blank + " ");
  }
}
