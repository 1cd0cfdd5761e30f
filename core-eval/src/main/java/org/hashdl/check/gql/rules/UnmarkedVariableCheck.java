package org.hashdl.check.gql.rules;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.Patterns;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.ast.PatternVariables;
import org.hashdl.syntax.gql.ast.PatternVariables.Declared;
import org.hashdl.syntax.gql.ast.PatternVariables.Degree;

/**
 * {@code unmarked-variable}: a condition reads an accumulated variable that nothing before it can
 * have marked.
 */
record UnmarkedVariableCheck(QueryModel model, Map<String, Declared> unreported) {
  static void run(QueryModel model) {
    for (QueryModel.MatchSite site : model.matches) {
      for (PathPattern path : site.pattern().paths()) {
        if (path.accumulate()) {
          Map<String, Declared> lists = new HashMap<>(PatternVariables.of(path));
          lists.values().removeIf(variable -> variable.degree() != Degree.ACCUMULATED);
          new UnmarkedVariableCheck(model, lists).visit(path.body(), new HashSet<>());
        }
      }
    }
  }

  /** Adds to {@code marked} what the pattern may mark. */
  private void visit(PathExpr pattern, Set<String> marked) {
    if (pattern instanceof PathExpr.Union) {
      Set<String> before = Set.copyOf(marked);
      for (PathExpr branch : pattern.parts()) {
        Set<String> along = new HashSet<>(before);
        visit(branch, along);
        marked.addAll(along);
      }
      return;
    }
    if (pattern instanceof PathExpr.Repeat repeat && Patterns.repeats(repeat)) {
      marked.addAll(PatternVariables.of(repeat).keySet());
    }
    pattern.parts().forEach(part -> visit(part, marked));
    Name variable = Patterns.variable(pattern);
    if (variable != null) {
      marked.add(variable.text());
    }
    for (Expression condition : Patterns.conditions(pattern)) {
      condition.flattened().forEach(part -> checkRead(part, marked));
    }
  }

  private void checkRead(Expression expression, Set<String> marked) {
    if (!(expression instanceof Expression.Variable read) || marked.contains(read.name().text())) {
      return;
    }
    Declared variable = unreported.get(read.name().text());
    Binding binding = model.bindings.get(read);
    if (variable != null && binding != null && binding.name().equals(variable.name())) {
      unreported.remove(read.name().text());
      Diagnostic error =
          model.diagnostic(
              Code.UNMARKED_VARIABLE,
              read.span(),
              "nothing before this condition can have marked " + model.code(read.span()),
              "under `ACCUMULATE` a condition reads the last element marked so far, so move it behind the mark");
      model.report(error.withRelated(variable.name().span(), "it is only marked here"));
    }
  }
}
