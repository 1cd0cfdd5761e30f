package org.hashdl.check.datalog.rules;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.hashdl.check.Spelling;
import org.hashdl.check.Suggestions;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.PredicateCatalog;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.ast.DatalogFunction;
import org.hashdl.syntax.datalog.ast.Expression;

/** {@code unknown-function}: a call of a name that is no built-in function. */
record UnknownFunctionCheck(ClauseModel clause, PredicateCatalog predicates) {
  static final List<String> FUNCTIONS =
      Arrays.stream(DatalogFunction.values()).map(DatalogFunction::id).toList();

  void run() {
    for (ClauseModel.Scoped<Expression> term : clause.terms()) {
      if (term.item() instanceof Expression.Call call && call.function() == null) {
        clause.report(unknown(call.name().text(), call.name().span()));
      }
    }
  }

  private Diagnostic unknown(String name, Span span) {
    Diagnostic error =
        clause.diagnostic(
            Code.UNKNOWN_FUNCTION, span, "there is no function " + Wording.code(name));
    if (predicates.named(name) != null || GraphRelation.byId(name).isPresent()) {
      return error.withHelp(
          Wording.code(name)
              + " is a predicate: write it as a literal of its own, with a variable for each column");
    }
    String meant =
        Set.of("count", "size", "len").contains(name)
            ? "length"
            : Spelling.nearestFunction(name, FUNCTIONS).orElse(null);
    return meant != null
        ? Suggestions.suggest(error, meant)
        : error.withHelp("the functions are `" + String.join("`, `", FUNCTIONS) + "`");
  }
}
