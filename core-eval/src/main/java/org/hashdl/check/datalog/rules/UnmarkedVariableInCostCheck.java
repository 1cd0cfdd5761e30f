package org.hashdl.check.datalog.rules;

import java.util.List;
import java.util.Optional;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.ElementKind;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.PathExpr;

/**
 * {@code unmarked-variable}: a cost must read one variable, which marks only edges of its regex.
 */
record UnmarkedVariableInCostCheck(ClauseModel clause, PathExpr regex) {
  private static final String HELP =
      "a cost reads one variable that marks edges, and `$` parameters, as in `cheapest by z.price (x) ((_)[z](_))+ (y)`";

  static void run(ClauseModel clause) {
    for (ClauseModel.Regex regex : clause.regexes()) {
      Expression cost = regex.cost();
      if (cost != null) {
        new UnmarkedVariableInCostCheck(clause, regex.regex())
            .check(cost)
            .ifPresent(clause::report);
      }
    }
  }

  private Optional<Diagnostic> check(Expression cost) {
    String edge = null;
    for (Expression term : cost.flattened()) {
      if (!(term instanceof Expression.Variable variable)) {
        continue;
      }
      String name = Wording.code(variable.name());
      List<PathExpr.Element> marked =
          regex.steps().stream()
              .filter(step -> step.mark() != null && step.mark().name().equals(variable.name()))
              .toList();
      if (marked.isEmpty()) {
        return Optional.of(error(term, name + " marks no edge of this pattern's regex"));
      }
      for (PathExpr.Element step : marked) {
        if (step.kind() == ElementKind.NODE) {
          return Optional.of(
              error(term, "only edges have a cost, but " + name + " marks a node")
                  .withRelated(step.span(), "it is marked here"));
        }
      }
      if (edge != null && !edge.equals(name)) {
        return Optional.of(
            error(
                term, "a cost is that of one edge, but this reads both " + edge + " and " + name));
      }
      edge = name;
    }
    return edge != null
        ? Optional.empty()
        : Optional.of(
            error(cost, "this cost reads no marked edge, so it does not say which edges have it"));
  }

  private Diagnostic error(Expression term, String message) {
    return clause.diagnostic(Code.UNMARKED_VARIABLE, term.span(), message, HELP);
  }
}
