package org.hashdl.check.gql.rules;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.NameRef;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Expression;

/**
 * {@code shadowed-variable}: a binding hides a variable, and does not compute its value from it.
 */
record ShadowedVariableCheck(QueryModel model) {
  void run() {
    if (model.rebindings.isEmpty()) {
      return;
    }
    TreeMap<Integer, Binding> uses = new TreeMap<>();
    for (NameRef.Variable use : model.names(NameRef.Variable.class)) {
      if (use.binding() != null) {
        uses.put(use.name().span().start(), use.binding());
      }
    }
    for (QueryModel.Rebinding again : model.rebindings) {
      if (!readsHidden(again, uses)) {
        Name name = again.binding().name();
        String variable = Wording.code(name.text());
        Diagnostic warning =
            model.diagnostic(
                Code.SHADOWED_VARIABLE,
                name.span(),
                "this " + variable + " hides the one that is bound already",
                "give it another name; to test the first " + variable + ", use `FILTER`");
        model.report(warning.withRelated(again.hidden().name().span(), "it is first bound here"));
      }
    }
  }

  /** As in {@code LET n = n + 1}, which shows that the first one was not forgotten. */
  private static boolean readsHidden(
      QueryModel.Rebinding again, NavigableMap<Integer, Binding> uses) {
    Expression value = again.value();
    return value != null
        && uses.subMap(value.span().start(), value.span().end()).values().stream()
            .anyMatch(again.hidden()::isSameVariable);
  }
}
