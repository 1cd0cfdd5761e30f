package org.hashdl.check.gql.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.check.Spelling;
import org.hashdl.check.Suggestions;
import org.hashdl.check.Wording;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.NameRef;
import org.hashdl.check.gql.inference.NameScope;
import org.hashdl.check.gql.inference.Patterns;
import org.hashdl.check.gql.inference.QueryModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.lex.Quoting;

/**
 * {@code unbound-variable}: a variable is read where nothing binds it. Each name is reported once.
 */
final class UnboundVariableCheck {
  private static final int MOST_OWNERS = 3;

  private final QueryModel model;
  private final Set<Span> strings;

  /** The values before a dot. */
  private final Set<Span> owners = new HashSet<>();

  private UnboundVariableCheck(QueryModel model) {
    this.model = model;
    this.strings = LikelyStrings.of(model);
    for (Expression.Property property :
        Patterns.only(Expression.Property.class, model.expressions)) {
      owners.add(property.owner().span());
    }
  }

  static void run(QueryModel model) {
    Set<String> reported = new HashSet<>();
    UnboundVariableCheck check = null;
    for (NameRef.Variable use : model.names(NameRef.Variable.class)) {
      if (use.binding() == null && !use.scope().isOpen() && reported.add(use.name().text())) {
        check = check == null ? new UnboundVariableCheck(model) : check;
        model.report(check.explain(use));
      }
    }
  }

  private Diagnostic explain(NameRef.Variable use) {
    String name = use.name().text();
    List<NameScope.Drop> losses = use.scope().dropsSince(name);
    if (!losses.isEmpty()) {
      NameScope.Drop loss = losses.get(0);
      Diagnostic gone =
          model
              .diagnostic(
                  Code.UNBOUND_VARIABLE,
                  use.name().span(),
                  Wording.code(name) + " is not in scope here")
              .withHelp(loss.help())
              .withRelated(firstWord(loss.at(), model), loss.reason());
      return withPassingOn(gone, losses);
    }
    Diagnostic unbound =
        model.diagnostic(
            Code.UNBOUND_VARIABLE,
            use.name().span(),
            "nothing binds the variable " + Wording.code(name));
    List<Binding> inScope = use.scope().all();
    List<String> names = inScope.stream().map(binding -> binding.name().text()).toList();
    List<String> meant = new ArrayList<>();
    if (use.role() == NameRef.Role.READ && !owners.contains(use.name().span())) {
      inScope.stream()
          .filter(binding -> hasKey(binding, name))
          .limit(MOST_OWNERS)
          .forEach(
              owner ->
                  meant.add(
                      Quoting.quoteVariable(owner.name().text()) + "." + Quoting.quoteName(name)));
    }
    Spelling.nearest(name, names).map(Quoting::quoteVariable).ifPresent(meant::add);
    if (!name.isEmpty() && strings.contains(use.name().span())) {
      // Variables and keys are seldom written with a capital, as names and codes are.
      meant.add(Character.isUpperCase(name.codePointAt(0)) ? 0 : meant.size(), quoted(name));
    }
    if (meant.isEmpty()) {
      return unbound.withHelp(
          (names.isEmpty()
                  ? "bind it first with `MATCH`, `LET` or `FOR`"
                  : "in scope here: " + Wording.codes(names))
              + (name.matches("\\p{Lu}.*") ? "; if it is text, put it in quotes" : ""));
    }
    for (String replacement : meant) {
      unbound = Suggestions.suggest(unbound, replacement);
    }
    return unbound.withHelp(
        (meant.get(0).equals(quoted(name)) ? "a string needs quotes: " : "")
            + "did you mean "
            + Wording.joined(meant.stream().map(Wording::code).toList(), "or")
            + "?");
  }

  private static boolean hasKey(Binding binding, String key) {
    return binding.type().shapes().stream().anyMatch(shape -> shape.key(key) != null);
  }

  private static String quoted(String text) {
    return "'"
        + text.replace("\\", "\\\\").replace("'", "''").replace("\n", "\\n").replace("\r", "\\r")
        + "'";
  }

  /**
   * Offers to add the variable to the list that dropped it, and to each that would drop it again.
   */
  private static Diagnostic withPassingOn(Diagnostic gone, List<NameScope.Drop> losses) {
    String name = gone.location().text();
    Span first = losses.get(0).at();
    List<Diagnostic.Edit> edits = new ArrayList<>();
    Set<String> keywords = new LinkedHashSet<>();
    // A subquery that began after the loss and has ended drops nothing of the query around it.
    int subquery = Integer.MAX_VALUE;
    for (int i = losses.size() - 1; i >= 0; i--) {
      NameScope.Drop loss = losses.get(i);
      if (i > 0 && loss.local()) {
        subquery =
            loss.at().start() > first.start() ? Math.min(subquery, loss.at().start()) : subquery;
      } else if (i == 0 || loss.at().start() < subquery) {
        if (loss.list() == null) {
          return gone;
        }
        edits.add(0, loss.list().adding(name));
        keywords.add("the " + Wording.code(loss.list().keyword()));
      }
    }
    return gone.withFix(
        "Pass " + Wording.code(name) + " on in " + Wording.joined(List.copyOf(keywords), "and"),
        edits);
  }

  /** A clause may run over many lines, so its keyword stands for it. */
  private static Span firstWord(Span clause, QueryModel model) {
    int end = clause.start();
    while (end < clause.end() && Character.isLetter(model.source.text().charAt(end))) {
      end++;
    }
    return end == clause.start() ? clause : new Span(clause.start(), end);
  }
}
