package org.hashdl.check.gql;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.syntax.gql.Expression;
import org.hashdl.syntax.gql.Name;

/**
 * {@code shadowed-variable}: a binding hides a variable, and does not compute its value from it.
 */
final class ShadowedVariables {
  private ShadowedVariables() {}

  static void check(Facts facts) {
    if (facts.rebindings.isEmpty()) {
      return;
    }
    TreeMap<Integer, Binding> uses = new TreeMap<>();
    for (Mention.Variable use : facts.mentions(Mention.Variable.class)) {
      if (use.binding() != null) {
        uses.put(use.name().span().start(), use.binding());
      }
    }
    for (Facts.Rebinding again : facts.rebindings) {
      if (!readsHidden(again, uses)) {
        Name name = again.binding().name();
        String variable = Wording.code(name.text());
        facts.report(
            facts
                .at(
                    Code.SHADOWED_VARIABLE,
                    name.span(),
                    "this " + variable + " hides the one that is bound already")
                .withRelated(
                    facts.source.at(again.hidden().name().span()), "it is first bound here")
                .withHelp(
                    "give it another name; to test the first " + variable + ", use `FILTER`"));
      }
    }
  }

  /** As in {@code LET n = n + 1}, which shows that the first one was not forgotten. */
  private static boolean readsHidden(Facts.Rebinding again, NavigableMap<Integer, Binding> uses) {
    Expression value = again.value();
    return value != null
        && uses.subMap(value.span().start(), value.span().end()).values().stream()
            .anyMatch(again.hidden()::isSameVariable);
  }
}
