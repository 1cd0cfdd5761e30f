package org.hashdl.check.datalog.rules;

import java.util.Optional;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.ast.Expression;

/** {@code single-item-aggregate}: an aggregate of a list that always has one element. */
record SingleItemAggregateCheck(ClauseModel clause, NameScope variables) {
  static final String NOT_OVER_ROWS = "it works along one path, not over rows: ";

  /** Takes a call of an aggregate function, with its name and its argument. */
  Optional<Diagnostic> check(Expression.Call call, String name, Expression.Property property) {
    // A head is shared by all the branches, and the list may be longer in another.
    boolean shared = clause.isBranch() && call.span().start() < clause.body().span().start();
    if (shared || !variables.typeOf(property.owner()).single()) {
      return Optional.empty();
    }
    String list = clause.code(property.owner().span());
    String item = clause.text(property.span());
    Diagnostic warning =
        clause
            .diagnostic(
                Code.SINGLE_ITEM_AGGREGATE,
                call.span(),
                "the list %s always has one element, so %s takes only one value"
                    .formatted(list, name))
            .withHelp(
                "%srepeat the hop, as in `((_)[z](_))+`, or write %s for the one value"
                    .formatted(NOT_OVER_ROWS, Wording.code(item)))
            .withFix("Change to " + Wording.code(item), call.span(), item);
    NameScope.Binding binding = variables.bindingOf(property.owner());
    return Optional.of(
        binding == null
            ? warning
            : warning.withRelated(binding.variable().span(), "it is bound here"));
  }
}
