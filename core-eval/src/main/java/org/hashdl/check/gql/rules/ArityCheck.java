package org.hashdl.check.gql.rules;

import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GqlFunction;

/** {@code arity}: a function is given too few or too many arguments. */
record ArityCheck(QueryModel model) {
  void run() {
    for (Expression expression : model.expressions) {
      if (expression instanceof Expression.Call call) {
        checkArity(call.function(), call.operands().size(), call.name());
      } else if (expression instanceof Expression.Aggregate call
          && !(call.function() == GqlFunction.COUNT && call.operands().isEmpty())) {
        checkArity(call.function(), call.operands().size(), call.name());
      }
    }
  }

  private void checkArity(GqlFunction function, int given, Span name) {
    int least = function.minArity();
    int most = function.maxArity();
    if (given >= least && given <= most) {
      return;
    }
    String wanted =
        least == most
            ? Wording.count(least, "argument")
            : given < least
                ? "at least " + Wording.count(least, "argument")
                : "at most " + Wording.count(most, "argument");
    model.report(
        Code.ARITY,
        name,
        model.code(name) + " takes " + wanted + ", but has " + given,
        "it is " + Wording.code(function.signature()));
  }
}
