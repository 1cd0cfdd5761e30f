package org.hashdl.check.datalog;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.PathExpr;
import org.hashdl.syntax.datalog.Term;

/** {@code unused-variable}: a name that is bound, and that nothing reads or joins on. */
final class UnusedVariableCheck {
  private UnusedVariableCheck() {}

  static void check(Clause clause, Consumer<Diagnostic> report) {
    List<Term.Variable> outer = new ArrayList<>();
    clause.body().literals().forEach(literal -> outer.addAll(literal.formula().variables()));
    Set<Term.Variable> marks = new HashSet<>();
    for (Clause.Regex regex : clause.regexes()) {
      for (PathExpr part : regex.regex().flattened()) {
        if (part instanceof PathExpr.Step step && step.mark() != null) {
          marks.add(step.mark());
        }
      }
      if (regex.exists() != null) {
        check(clause, regex.regex().variables(), marks, Set.of(), report);
      }
    }
    check(clause, outer, marks, Set.copyOf(clause.site().outputs()), report);
  }

  private static void check(
      Clause clause,
      List<Term.Variable> scope,
      Set<Term.Variable> marks,
      Set<String> outputs,
      Consumer<Diagnostic> report) {
    Map<String, List<Term.Variable>> byName = new LinkedHashMap<>();
    scope.forEach(
        variable ->
            byName.computeIfAbsent(variable.name(), name -> new ArrayList<>()).add(variable));
    byName.forEach(
        (name, places) -> {
          if (!name.startsWith("_")
              && !outputs.contains(name)
              && (places.size() == 1 || marks.containsAll(places))) {
            report.accept(
                clause
                    .report(
                        Code.UNUSED_VARIABLE,
                        places.get(0).span(),
                        Wording.code(name) + " is never used")
                    .withHelp(help(name))
                    .withFix(
                        "Change to `_`",
                        places.stream()
                            .map(place -> new Diagnostic.Edit(place.span(), "_"))
                            .toList()));
          }
        });
  }

  /** In {@code x.owner = Mike}, a string was probably meant. */
  private static String help(String name) {
    return Character.isUpperCase(name.codePointAt(0))
        ? "a name is a variable; for a string, write " + Wording.code('"' + name + '"')
        : "write `_`, or begin the name with `_`";
  }
}
