package org.hashdl.check.datalog.rules;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.check.Spelling;
import org.hashdl.check.Suggestions;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Condition;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.PathExpr;

/** {@code unmarked-variable}: a condition reads a variable that nothing before it has marked. */
record UnmarkedVariableCheck(ClauseModel clause, ClauseModel.Regex regex, Set<String> reported) {
  static void run(ClauseModel clause) {
    for (ClauseModel.Regex regex : clause.regexes()) {
      new UnmarkedVariableCheck(clause, regex, new HashSet<>())
          .visit(regex.regex(), new HashSet<>());
    }
  }

  /** Takes what may have been marked before a part, and adds the part's own marks. */
  private void visit(PathExpr part, Set<String> marked) {
    if (part instanceof PathExpr.Element step && step.mark() != null) {
      marked.add(step.mark().name());
    } else if (part instanceof PathExpr.Test test) {
      test.condition().leaves().forEach(leaf -> checkReads(leaf, marked));
    } else if (part instanceof PathExpr.Repeat repeat) {
      Set<String> inside = repeat.max() == 0 ? new HashSet<>(marked) : marked;
      if (repeat.max() != 1) {
        inside.addAll(repeat.body().listVariables());
      }
      visit(repeat.body(), inside);
    } else if (part instanceof PathExpr.Union) {
      Set<String> before = Set.copyOf(marked);
      for (PathExpr option : part.parts()) {
        Set<String> own = new HashSet<>(before);
        visit(option, own);
        marked.addAll(own);
      }
    } else {
      part.parts().forEach(next -> visit(next, marked));
    }
  }

  private void checkReads(Condition leaf, Set<String> marked) {
    if (leaf instanceof Compare compare) {
      for (Expression side : List.of(compare.left(), compare.right())) {
        for (Expression term : side.flattened()) {
          if (term instanceof Expression.Variable variable
              && !marked.contains(variable.name())
              && reported.add(variable.name())) {
            clause.report(UnquotedStringCheck.advise(clause, variable, unmarked(variable)));
          }
        }
      }
    }
  }

  private Diagnostic unmarked(Expression.Variable variable) {
    String name = Wording.code(variable.name());
    Diagnostic error =
        clause.diagnostic(
            Code.UNMARKED_VARIABLE, variable.span(), "nothing before this condition marks " + name);
    NameScope.Binding mark = regex.marks().bindings().get(variable.name());
    if (mark != null) {
      return error
          .withRelated(mark.variable().span(), "it is marked here")
          .withHelp("a condition reads what the path has marked so far: put it after the mark");
    }
    if (variable.isAnonymous()) {
      return error.withHelp("`_` marks nothing: give the element a name");
    }
    NameScope.Binding outer = clause.variables().bindings().get(variable.name());
    if (outer == null) {
      return Spelling.nearest(
              variable.name(),
              variable.name().length() < 3 ? Set.of() : regex.marks().bindings().keySet())
          .map(nearest -> Suggestions.suggest(error, nearest))
          .orElseGet(
              () ->
                  error.withHelp(
                      "mark an element first, as in "
                          + Wording.code("[" + variable.name() + "]")
                          + "; a parameter is written "
                          + Wording.code("$" + variable.name())));
    }
    return error
        .withRelated(
            outer.variable().span(),
            "this " + name + " is outside the " + (regex.exists() == null ? "regex" : "`exists`"))
        .withHelp(
            regex.exists() == null
                ? "a condition sees only the marks of its own regex and `$` parameters: mark the element inside the regex under another name, or compare in the body"
                : "`exists` sees only its own marks: it starts at the path's last element, so mark that again inside it");
  }
}
