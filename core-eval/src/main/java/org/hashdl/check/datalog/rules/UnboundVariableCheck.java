package org.hashdl.check.datalog.rules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.hashdl.check.Spelling;
import org.hashdl.check.Suggestions;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.Equations;
import org.hashdl.check.datalog.inference.VariableUse;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Formula;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.syntax.datalog.ast.PathPattern;

/**
 * {@code unbound-variable}, by the safety (range restriction) analysis of Datalog. Variables under
 * {@code not} go to {@link UnsafeNegationCheck}, and those of the head to {@link UnsafeHeadCheck}.
 * A variable gets one error at most, and none if it is unbound only because another one is.
 */
final class UnboundVariableCheck {
  /** A place that needs a variable to be bound. */
  private record Need(Expression.Variable variable, Literal literal) {}

  private final ClauseModel clause;

  private final Set<String> bound;

  /** For each variable the place to blame: the first under {@code not}, or else the first. */
  private final Map<String, Need> needs = new LinkedHashMap<>();

  private final Map<String, Integer> uses = new HashMap<>();

  private UnboundVariableCheck(ClauseModel clause) {
    this.clause = clause;

    this.bound = new HashSet<>(clause.variables().bindings().keySet());
  }

  static void run(ClauseModel clause) {
    if (bindsAll(clause)) {
      return;
    }
    UnboundVariableCheck check = new UnboundVariableCheck(clause);
    check.collectNeeds();
    check.reportNeeds();
    new UnsafeHeadCheck(clause, check).run(check.bound);
  }

  /** The usual case, which is quick to tell. A blank is harmless as a whole argument in a body. */
  private static boolean bindsAll(ClauseModel clause) {
    Map<String, NameScope.Binding> bindings = clause.variables().bindings();
    int blanks = 0;
    for (ClauseModel.Scoped<Expression> term : clause.terms()) {
      if (isBlank(term.item())) {
        blanks++;
      } else if (term.item() instanceof Expression.Variable variable
          && !bindings.containsKey(variable.name())) {
        return false;
      }
    }
    for (Atom atom : clause.atoms()) {
      for (Expression argument : atom.arguments()) {
        blanks -= isBlank(argument) ? 1 : 0;
      }
    }
    for (List<VariableUse> occurrences : clause.occurrences()) {
      if (!bindings.containsKey(occurrences.get(0).variable().name())) {
        return false;
      }
    }
    return blanks == 0;
  }

  private void collectNeeds() {
    Expression.variablesOf(clause.headArguments())
        .forEach(v -> uses.merge(v.name(), 1, Integer::sum));
    Set<String> outsideRegexes = new HashSet<>(uses.keySet());
    for (Literal literal : clause.body().literals()) {
      literal.formula().variables().forEach(v -> uses.merge(v.name(), 1, Integer::sum));
      outsideRegexes.addAll(Expression.names(outsideRegex(literal.formula())));
    }
    for (Literal literal : clause.body().literals()) {
      List<Expression.Variable> needed = new ArrayList<>(outsideRegex(literal.formula()));
      if (literal.formula() instanceof PathPattern pattern) {
        Set<String> marks = pattern.regex().listVariables();
        for (Expression.Variable variable : pattern.regex().variables()) {
          if (!marks.contains(variable.name())) {
            // The condition that reads it is an error already.
            bound.add(variable.name());
          } else if (outsideRegexes.contains(variable.name())) {
            needed.add(variable);
          }
        }
      } else {
        blanks(literal);
      }
      for (Expression.Variable variable : needed) {
        needs.merge(
            variable.name(),
            new Need(variable, literal),
            (first, later) ->
                later.literal().negated() && !first.literal().negated() ? later : first);
      }
    }
  }

  private static List<Expression.Variable> outsideRegex(Formula formula) {
    if (formula instanceof PathPattern pattern) {
      return pattern.boundaries().stream()
          .map(PathPattern.Boundary::variable)
          .filter(Objects::nonNull)
          .toList();
    }
    return formula.variables();
  }

  /** {@code _} can be bound like any variable, but never read. */
  private void blanks(Literal literal) {
    List<Expression> read = new ArrayList<>();
    if (literal.formula() instanceof Atom atom) {
      atom.arguments().stream().filter(argument -> !isBlank(argument)).forEach(read::add);
    } else if (literal.formula() instanceof Compare compare) {
      boolean equal = compare.operator() == Compare.Operator.EQUAL;
      boolean bindsLeft =
          isBlank(compare.left()) && (equal || compare.operator() == Compare.Operator.IN);
      if (!bindsLeft) {
        read.add(compare.left());
      }
      if (bindsLeft || !equal || !isBlank(compare.right())) {
        read.add(compare.right());
      }
    }
    for (Expression blank : blanksIn(read)) {
      clause.report(
          Code.UNBOUND_VARIABLE,
          blank.span(),
          "`_` is a fresh variable each time, so it has no value to read",
          "give the variable a name, here and where it is bound");
    }
  }

  static List<Expression> blanksIn(List<Expression> terms) {
    return terms.stream()
        .flatMap(term -> term.flattened().stream())
        .filter(UnboundVariableCheck::isBlank)
        .toList();
  }

  private static boolean isBlank(Expression term) {
    return term instanceof Expression.Variable variable && variable.isAnonymous();
  }

  /** Blames the variables that no equation could bind, and then one of each circle of equations. */
  private void reportNeeds() {
    if (bound.containsAll(needs.keySet())) {
      return;
    }
    Equations equations = new Equations(clause.body());
    Consumer<Equations.Equation> bind = equation -> bound.add(equation.target().name());
    equations.solve(equations.all(), bound, bind);
    Set<String> targets = new HashSet<>();
    equations.all().forEach(equation -> targets.add(equation.target().name()));
    List<Need> suspects = new ArrayList<>(needs.values());
    suspects.sort(
        Comparator.comparing((Need need) -> targets.contains(need.variable().name()))
            .thenComparing(need -> !need.literal().negated())
            .thenComparing(need -> usesOf(need.variable())));
    for (Need need : suspects) {
      String name = need.variable().name();
      if (bound.add(name)) {
        Diagnostic error =
            need.literal().negated()
                ? new UnsafeNegationCheck(clause, this)
                    .error(need.variable(), need.literal().formula())
                : unbound(need.variable());
        clause.report(UnquotedStringCheck.advise(clause, need.variable(), error));
        equations.solve(equations.reading(name), bound, bind);
      }
    }
  }

  private Diagnostic unbound(Expression.Variable variable) {
    String name = Wording.code(variable.name());
    Diagnostic error =
        clause.diagnostic(Code.UNBOUND_VARIABLE, variable.span(), "nothing binds " + name);
    String help =
        Character.isUpperCase(variable.name().codePointAt(0))
            ? "a name is a variable; for a string, write "
                + Wording.code('"' + variable.name() + '"')
            : "bind it with an atom, a pattern, `=` or `in`; a parameter is written "
                + Wording.code("$" + variable.name());
    return suggest(error, variable, help);
  }

  int usesOf(Expression.Variable variable) {
    return uses.getOrDefault(variable.name(), 0);
  }

  Diagnostic suggest(Diagnostic error, Expression.Variable variable, String otherwise) {
    for (ClauseModel.Regex regex : clause.regexes()) {
      NameScope.Binding inner = regex.marks().bindings().get(variable.name());
      if (regex.exists() != null && inner != null) {
        return error
            .withRelated(inner.variable().span(), "this one is known only inside its `exists`")
            .withHelp("match that part as a pattern of its own");
      }
    }
    // Among names of a letter or two, every one is near every other.
    List<String> names =
        variable.name().length() < 3
            ? List.of()
            : List.copyOf(clause.variables().bindings().keySet());
    return Spelling.nearest(variable.name(), names)
        .map(nearest -> Suggestions.suggest(error, nearest))
        .orElseGet(() -> withQuotes(error.withHelp(otherwise), variable));
  }

  /** A capitalised name that stands only once was most likely meant as a string. */
  private Diagnostic withQuotes(Diagnostic error, Expression.Variable variable) {
    String string = '"' + variable.name() + '"';
    boolean owner =
        clause.terms().stream()
            .anyMatch(
                term ->
                    term.item() instanceof Expression.Property property
                        && property.owner().equals(variable));
    return error.code() != Code.UNSAFE_NEGATION
            && !owner
            && usesOf(variable) == 1
            && Character.isUpperCase(variable.name().codePointAt(0))
        ? error.withFix("Change to the string " + Wording.code(string), variable.span(), string)
        : error;
  }
}
