package org.hashdl.check.gql;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.check.Nearest;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.Clause;
import org.hashdl.syntax.gql.Keywords;

/**
 * {@code unbound-variable}: a variable is read where nothing binds it. Each name is reported once.
 */
final class UnboundVariables {
  private UnboundVariables() {}

  static void check(Facts facts) {
    Set<String> reported = new HashSet<>();
    for (Mention.Variable use : facts.mentions(Mention.Variable.class)) {
      if (use.binding() == null && !use.scope().isOpen() && reported.add(use.name().text())) {
        facts.report(explain(use, facts));
      }
    }
  }

  private static Diagnostic explain(Mention.Variable use, Facts facts) {
    String name = use.name().text();
    Variables.Loss loss = use.scope().lossOf(name);
    if (loss != null) {
      Diagnostic gone =
          facts
              .at(
                  Code.UNBOUND_VARIABLE,
                  use.name().span(),
                  Wording.code(name) + " is not in scope here")
              .withHelp(loss.help());
      return withPassingOn(
          gone.withRelated(facts.source.at(firstWord(loss.at(), facts)), loss.reason()),
          use,
          loss,
          facts);
    }
    Diagnostic unbound =
        facts.at(
            Code.UNBOUND_VARIABLE,
            use.name().span(),
            "nothing binds the variable " + Wording.code(name));
    List<String> names = use.scope().all().stream().map(binding -> binding.name().text()).toList();
    return Nearest.to(name, names)
        .map(nearest -> Nearest.suggest(unbound, Keywords.quoteVariable(nearest)))
        .orElseGet(
            () ->
                unbound.withHelp(
                    (names.isEmpty()
                            ? "bind it first with `MATCH`, `LET` or `FOR`"
                            : "in scope here: " + Wording.codes(names))
                        + (name.matches("\\p{Lu}.*") ? "; if it is text, put it in quotes" : "")));
  }

  /** Offers to add the variable to the {@code RETURN} that dropped it, if that is the only one. */
  private static Diagnostic withPassingOn(
      Diagnostic gone, Mention.Variable use, Variables.Loss loss, Facts facts) {
    int at = use.name().span().start();
    List<Clause.Return> between =
        facts.returns.stream()
            .map(Facts.ReturnSite::clause)
            .filter(
                clause -> clause.span().start() >= loss.at().start() && clause.span().end() <= at)
            .toList();
    if (between.size() != 1) {
      return gone;
    }
    Clause.Return dropper = between.get(0);
    // Where rows are grouped or made distinct, one more column changes which rows there are.
    if (!dropper.span().equals(loss.at())
        || dropper.items().isEmpty()
        || dropper.distinct()
        || dropper.groupBy() != null
        || dropper.items().stream()
            .flatMap(item -> item.value().flattened().stream())
            .anyMatch(facts::isRowAggregate)) {
      return gone;
    }
    Clause.Item last = dropper.items().get(dropper.items().size() - 1);
    int end = dropper.page() == null ? dropper.span().end() : last.name().span().end();
    String name = facts.source.text(use.name().span());
    return gone.withFix(
        "Pass " + Wording.code(name) + " on in the `RETURN`",
        List.of(new Diagnostic.Edit(new Span(end, end), ", " + name)));
  }

  /** A clause may run over many lines, so its keyword stands for it. */
  private static Span firstWord(Span clause, Facts facts) {
    int end = clause.start();
    while (end < clause.end() && Character.isLetter(facts.source.text().charAt(end))) {
      end++;
    }
    return end == clause.start() ? clause : new Span(clause.start(), end);
  }
}
