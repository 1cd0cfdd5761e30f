package org.hashdl.check.datalog.rules;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.check.Spelling;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Expression;

/**
 * {@code unquoted-string}: a name that was probably meant as a string or label is a variable, and
 * so matches anything.
 */
final class UnquotedStringCheck {
  private final ClauseModel clause;
  private final BareWords words;

  /** For each name, what to write in place of those of its occurrences that look like constants. */
  private final Map<String, List<BareWords.Reading>> readings = new LinkedHashMap<>();

  private UnquotedStringCheck(ClauseModel clause) {
    this.clause = clause;
    this.words = new BareWords(clause);
  }

  /** Returns the names that it has reported. */
  static Set<String> run(ClauseModel clause) {
    UnquotedStringCheck check = new UnquotedStringCheck(clause);
    check.words.readings().forEach(check::add);
    if (clause.site().rule() == null) {
      // In a rule these are unused variables, and that hint points to the label.
      clause.elements().forEach(check::label);
      check.nulls();
    }
    Set<String> reported = new HashSet<>();
    check.readings.forEach(
        (name, found) -> {
          if (check.isConvincing(name, found)) {
            reported.add(name);
            clause.report(check.warning(name, found));
          }
        });
    return reported;
  }

  /** An error about a variable without a value, advising the constant instead if one is likely. */
  static Diagnostic advise(ClauseModel clause, Expression.Variable variable, Diagnostic error) {
    Set<String> names = new HashSet<>(clause.variables().bindings().keySet());
    clause.regexes().forEach(regex -> names.addAll(regex.marks().bindings().keySet()));
    String name = variable.name();
    if (names.contains(name)
        || name.equalsIgnoreCase("null")
        || Spelling.nearest(name, names).isPresent()) {
      return error;
    }
    for (BareWords.Reading reading : new BareWords(clause).readings()) {
      if (reading.variable().equals(variable)) {
        return withAdvice(
            Diagnostic.of(error.code(), error.location(), error.message()), List.of(reading));
      }
    }
    return error;
  }

  private void add(BareWords.Reading reading) {
    readings.computeIfAbsent(reading.variable().name(), name -> new ArrayList<>()).add(reading);
  }

  private void label(ClauseModel.PatternElement element) {
    Expression.Variable variable = element.variable();
    if (variable != null
        && element.kind() != null
        && !element.inExists()
        && element.labels().names().isEmpty()
        && words.standsOut(variable.name())
        && clause.schema().labels(element.kind()).contains(variable.name())) {
      add(new BareWords.Reading(variable, ":" + variable.name(), true));
    }
  }

  private void nulls() {
    for (ClauseModel.Scoped<Compare> scoped : clause.comparisons()) {
      Compare compare = scoped.item();
      if (compare.right() instanceof Expression.Variable variable
          && variable.name().equalsIgnoreCase("null")
          && compare.operator() == Compare.Operator.EQUAL
          && uses(variable.name()) == 1) {
        readings.remove(variable.name());
        String absent = "not " + clause.text(compare.left().span()) + " = _";
        Diagnostic warning =
            clause.diagnostic(
                Code.UNQUOTED_STRING,
                variable.span(),
                matchesAnything(variable.name()),
                "there is no null: " + Wording.code(absent) + " says that there is no value");
        clause.report(warning.withFix("Change to " + Wording.code(absent), compare.span(), absent));
      }
    }
  }

  /** A name that stands twice joins, so it takes more than a capital to doubt it. */
  private boolean isConvincing(String name, List<BareWords.Reading> found) {
    return found.size() == uses(name)
        && (found.size() == 1
            || BareWords.isCode(name)
            || found.stream().anyMatch(BareWords.Reading::known));
  }

  private long uses(String name) {
    return clause.body().literals().stream()
        .flatMap(literal -> literal.formula().variables().stream())
        .filter(variable -> variable.name().equals(name))
        .count();
  }

  private Diagnostic warning(String name, List<BareWords.Reading> found) {
    return withAdvice(
        clause.diagnostic(
            Code.UNQUOTED_STRING, found.get(0).variable().span(), matchesAnything(name)),
        found);
  }

  private static String matchesAnything(String name) {
    return Wording.code(name) + " is a new variable, so it matches anything";
  }

  private static Diagnostic withAdvice(Diagnostic diagnostic, List<BareWords.Reading> found) {
    String literal = found.get(0).literal();
    String noun =
        literal.startsWith("\"") ? "string" : literal.startsWith(":") ? "label" : "truth value";
    List<Diagnostic.Edit> edits =
        found.stream()
            .map(reading -> new Diagnostic.Edit(reading.variable().span(), reading.literal()))
            .toList();
    return diagnostic
        .withHelp("a name is a variable; for a " + noun + ", write " + Wording.code(literal))
        .withFix("Change to the " + noun + " " + Wording.code(literal), edits);
  }
}
