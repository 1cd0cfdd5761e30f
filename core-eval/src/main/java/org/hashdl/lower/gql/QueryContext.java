package org.hashdl.lower.gql;

import java.util.Map;
import java.util.Set;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.diagnostic.Severity;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Tuning;
import org.hashdl.source.Location;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.Unsupported;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The state shared by all classes that lower one query.
 *
 * @param askedOrigins the names after {@code @} in the whole file, as far as it has been lowered
 * @param uses how many plan variables have been made from each hint
 */
record QueryContext(
    GqlAnalysis analysis,
    Map<String, Value> parameters,
    Set<String> askedOrigins,
    Tuning tuning,
    Map<String, Integer> uses) {
  Location at(Span span) {
    return analysis.source().at(span);
  }

  /** A plan variable like {@code hint}. No two bindings of a query share one. */
  String fresh(String hint) {
    String name = hint;
    while (uses.putIfAbsent(name, 1) != null) {
      name = hint + "·" + uses.merge(hint, 1, Integer::sum);
    }
    return name;
  }

  /** The value of a literal, or of a parameter that was given; else null. */
  @Nullable Value known(Expr expr) {
    if (expr instanceof Expr.Parameter parameter) {
      return parameters.get(parameter.name());
    }
    return expr instanceof Expr.Constant constant ? constant.value() : null;
  }

  DiagnosticException unsupported(String what, Span span, String help) {
    Diagnostic warning = new Unsupported(what, span).diagnostic(analysis.source());
    return new DiagnosticException(warning.withSeverity(Severity.ERROR).withHelp(help));
  }

  DiagnosticException error(Code code, Span span, String message) {
    return new DiagnosticException(Diagnostic.of(code, at(span), message));
  }
}
