package org.hashdl.check.datalog;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hashdl.check.Nearest;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.Compare;
import org.hashdl.syntax.datalog.Condition;
import org.hashdl.syntax.datalog.PathExpr;
import org.hashdl.syntax.datalog.Term;

/** {@code unmarked-variable} and {@code unanchored-exists}: what can come before a condition. */
final class ConditionCheck {
  private final Clause clause;
  private final Clause.Regex regex;
  private final Consumer<Diagnostic> report;
  private final Set<String> reported = new HashSet<>();

  private ConditionCheck(Clause clause, Clause.Regex regex, Consumer<Diagnostic> report) {
    this.clause = clause;
    this.regex = regex;
    this.report = report;
  }

  static void check(Clause clause, Consumer<Diagnostic> report) {
    for (Clause.Regex regex : clause.regexes()) {
      // An inner `exists` is unanchored only if the outer one is, which has the warning.
      new ConditionCheck(clause, regex, report)
          .walk(regex.regex(), new HashSet<>(), regex.exists() == null);
    }
  }

  /**
   * Follows a part of the regex.
   *
   * @param marked what may have been marked before it; its own marks are added
   * @return whether the path may still be empty after it, given whether it may be before
   */
  private boolean walk(PathExpr part, Set<String> marked, boolean empty) {
    if (part instanceof PathExpr.Step step) {
      if (step.mark() != null) {
        marked.add(step.mark().name());
      }
      return false;
    }
    if (part instanceof PathExpr.Test test) {
      test.condition().leaves().forEach(leaf -> condition(test, leaf, marked, empty));
    } else if (part instanceof PathExpr.Repeat repeat) {
      Set<String> inside = repeat.max() == 0 ? new HashSet<>(marked) : marked;
      if (repeat.max() != 1) {
        inside.addAll(repeat.body().listVariables());
      }
      return walk(repeat.body(), inside, empty) || (empty && repeat.min() == 0);
    } else if (part instanceof PathExpr.Choice choice) {
      Set<String> before = Set.copyOf(marked);
      boolean stillEmpty = false;
      for (PathExpr option : choice.parts()) {
        Set<String> own = new HashSet<>(before);
        stillEmpty |= walk(option, own, empty);
        marked.addAll(own);
      }
      return stillEmpty;
    }
    boolean emptySoFar = empty;
    for (PathExpr next : part.parts()) {
      emptySoFar = walk(next, marked, emptySoFar);
    }
    return emptySoFar;
  }

  private void condition(PathExpr.Test test, Condition leaf, Set<String> marked, boolean empty) {
    if (leaf instanceof Compare compare) {
      for (Term side : List.of(compare.left(), compare.right())) {
        for (Term term : side.flattened()) {
          if (term instanceof Term.Variable variable
              && !marked.contains(variable.name())
              && reported.add(variable.name())) {
            report.accept(UnquotedStringCheck.advise(clause, variable, unmarked(variable)));
          }
        }
      }
    } else if (leaf instanceof Condition.Exists exists && empty) {
      String blank = regex.pattern().start().kind() == ElementKind.EDGE ? "[_]" : "(_)";
      Span before = new Span(test.span().start(), test.span().start());
      report.accept(
          clause
              .report(
                  Code.UNANCHORED_EXISTS,
                  exists.keyword(),
                  "the path may still be empty here, and then `exists` matches anywhere in the graph")
              .withHelp(
                  "a boundary is no part of the path: put `(_)` or `[_]` before the condition")
              .withFix("Insert " + Wording.code(blank), Checks.replace(before, blank + " ")));
    }
  }

  private Diagnostic unmarked(Term.Variable variable) {
    String name = Wording.code(variable.name());
    Diagnostic error =
        clause.report(
            Code.UNMARKED_VARIABLE, variable.span(), "nothing before this condition marks " + name);
    Variables.Binding mark = regex.marks().bindings().get(variable.name());
    if (mark != null) {
      return error
          .withRelated(clause.at(mark.variable().span()), "it is marked here")
          .withHelp("a condition reads what the path has marked so far: put it after the mark");
    }
    if (variable.isAnonymous()) {
      return error.withHelp("`_` marks nothing: give the element a name");
    }
    Variables.Binding outer = clause.variables().bindings().get(variable.name());
    if (outer == null) {
      return Nearest.to(
              variable.name(),
              variable.name().length() < 3 ? Set.of() : regex.marks().bindings().keySet())
          .map(nearest -> Nearest.suggest(error, nearest))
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
            clause.at(outer.variable().span()),
            "this " + name + " is outside the " + (regex.exists() == null ? "regex" : "`exists`"))
        .withHelp(
            regex.exists() == null
                ? "a condition sees only the marks of its own regex and `$` parameters: mark the element inside the regex under another name, or compare in the body"
                : "`exists` sees only its own marks: it starts at the path's last element, so mark that again inside it");
  }
}
