package org.hashdl.check.datalog.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Schema;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.PathExpr;

/** {@code unused-variable}: a name that is bound, and that nothing reads or joins on. */
record UnusedVariableCheck(ClauseModel clause) {
  /** Passes over the names that have a warning already. */
  void run(Set<String> reported) {
    List<Expression.Variable> outer = new ArrayList<>();
    clause.body().literals().forEach(literal -> outer.addAll(literal.formula().variables()));
    Set<Expression.Variable> marks = new HashSet<>();
    for (ClauseModel.Regex regex : clause.regexes()) {
      regex.regex().steps().stream()
          .map(PathExpr.Element::mark)
          .filter(Objects::nonNull)
          .forEach(marks::add);
      if (regex.exists() != null) {
        check(regex.regex().variables(), marks, Set.of());
      }
    }
    Set<String> outputs = new HashSet<>(clause.site().outputs());
    outputs.addAll(reported);
    check(outer, marks, outputs);
  }

  private void check(
      List<Expression.Variable> scope, Set<Expression.Variable> marks, Set<String> outputs) {
    Map<String, List<Expression.Variable>> byName = new LinkedHashMap<>();
    scope.forEach(
        variable ->
            byName.computeIfAbsent(variable.name(), name -> new ArrayList<>()).add(variable));
    byName.forEach(
        (name, places) -> {
          if (!name.startsWith("_")
              && !outputs.contains(name)
              && (places.size() == 1 || marks.containsAll(places))) {
            clause.report(hint(places, marks.contains(places.get(0))));
          }
        });
  }

  private boolean standsAlone(Expression.Variable mark) {
    String text = clause.site().source().text();
    return text.startsWith(")", mark.span().end()) || text.startsWith("]", mark.span().end());
  }

  /** A bare name is a variable, also where a label, a string or null was meant. */
  private Diagnostic hint(List<Expression.Variable> places, boolean marks) {
    Expression.Variable first = places.get(0);
    String name = first.name();
    Diagnostic hint =
        clause.diagnostic(
            Code.UNUSED_VARIABLE,
            first.span(),
            "the variable " + Wording.code(name) + " is never used");
    boolean capital = Character.isUpperCase(name.codePointAt(0));
    Schema schema = clause.schema();
    String help = "write `_`, or begin the name with `_`";
    if (marks && (capital || schema.labels(null).contains(name))) {
      help = "it tests nothing: a label follows a colon, as in " + Wording.code(":" + name);
    } else if (capital) {
      help = "for a string, write " + Wording.code('"' + name + '"');
    } else if (name.equals("null")) {
      help = "there is no null: `not x.k = _` says that `x` has no `k`";
    }
    if (marks
        && schema.labels(null).contains(name)
        && places.stream().allMatch(place -> standsAlone(place))) {
      hint =
          hint.withFix(
              "Change to the label " + Wording.code(":" + name),
              places.stream().map(place -> new Diagnostic.Edit(place.span(), ":" + name)).toList());
    }
    return hint.withHelp(help)
        .withFix(
            "Change to `_`",
            places.stream().map(place -> new Diagnostic.Edit(place.span(), "_")).toList());
  }
}
