package org.hashdl.check.gql.rules;

import java.util.HashSet;
import java.util.Set;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.NameRef;
import org.hashdl.check.gql.inference.Patterns;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.ast.PatternVariables;

/**
 * {@code unbound-variable}: a {@code COST} reads a variable of its {@code MATCH} other than its own
 * edge.
 */
record UnboundVariableInCostCheck(QueryModel model) {
  void run() {
    for (QueryModel.MatchSite site : model.matches) {
      for (PathPattern path : site.pattern().paths()) {
        Patterns.edges(path.body()).forEach(edge -> check(edge.filler(), site.pattern()));
      }
    }
  }

  private void check(PathExpr.Filler edge, GraphPattern pattern) {
    Expression cost = edge.cost();
    if (cost == null) {
      return;
    }
    Set<Name> others = new HashSet<>();
    pattern
        .paths()
        .forEach(path -> PatternVariables.of(path).values().forEach(one -> others.add(one.name())));
    Name own = edge.variable();
    others.removeIf(name -> own != null && name.text().equals(own.text()));
    for (NameRef.Variable use : model.names(NameRef.Variable.class)) {
      Binding binding = use.binding();
      Span span = use.name().span();
      if (binding != null && cost.span().touches(span.start()) && others.remove(binding.name())) {
        Diagnostic error =
            model.diagnostic(
                Code.UNBOUND_VARIABLE,
                span,
                "a cost cannot read "
                    + model.code(span)
                    + ", which is another variable of this `MATCH`",
                "a cost reads its own edge, parameters and the variables of earlier clauses");
        model.report(error.withRelated(binding.name().span(), "it is bound here"));
      }
    }
  }
}
