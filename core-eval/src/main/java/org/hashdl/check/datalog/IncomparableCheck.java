package org.hashdl.check.datalog;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.hashdl.check.Literals;
import org.hashdl.check.Operand;
import org.hashdl.check.SchemaChecks;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Compare;
import org.hashdl.syntax.datalog.Term;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/** {@code incomparable}: a comparison whose outcome the kinds of its sides already decide. */
final class IncomparableCheck {
  private static final String NEVER_EQUAL = "values of different kinds are never equal";

  private IncomparableCheck() {}

  static void check(Clause clause, Consumer<Diagnostic> report) {
    for (Clause.Scoped<Compare> scoped : clause.comparisons()) {
      if (!clause.binds(scoped.item())) {
        check(clause, scoped.item(), scoped.variables()).ifPresent(report);
      }
    }
    for (int i = 0; i < clause.atoms().size(); i++) {
      Atom atom = clause.atoms().get(i);
      for (int column = 0; column < atom.arguments().size(); column++) {
        if (!(atom.arguments().get(column) instanceof Term.Variable)) {
          argument(clause, atom, column, clause.given().get(i).get(column)).ifPresent(report);
        }
      }
    }
    clause.occurrences().forEach(occurrences -> join(clause, occurrences).ifPresent(report));
  }

  /** An expression in an atom is compared with its column. */
  private static Optional<Diagnostic> argument(Clause clause, Atom atom, int index, Kind given) {
    Term argument = atom.arguments().get(index);
    Kind own = clause.variables().kindOf(argument);
    Kind read =
        index == 2 && !clause.site().inUpdate()
            ? clause.variables().propertyOf(atom, clause.site().graph())
            : null;
    Kind column = read == null ? given : read;
    if (!areIncomparable(own, column)) {
      return Optional.empty();
    }
    String message =
        "%s is %s, but column %d of %s is %s"
            .formatted(
                clause.code(argument.span()),
                own.describe(),
                index + 1,
                Wording.code(atom.title()),
                column.describe());
    Diagnostic found =
        clause.report(Code.INCOMPARABLE, argument.span(), message).withHelp(NEVER_EQUAL);
    return Literals.DATALOG
        .adapt(
            found,
            new Operand(found.location(), own.values().types()),
            new Operand(clause.at(atom.span()), column.values().types()))
        .or(() -> Optional.of(found));
  }

  /** A variable in two atoms compares their columns. */
  private static Optional<Diagnostic> join(Clause clause, List<Occurrence> occurrences) {
    Occurrence first = null;
    for (Occurrence later : occurrences) {
      if (first == null) {
        first = later.literal().negated() ? null : later;
      } else if (areIncomparable(first.kind(), later.kind())) {
        String message =
            "%s is %s in one place, and %s here"
                .formatted(
                    Wording.code(later.variable().name()),
                    first.kind().describe(),
                    later.kind().describe());
        return Optional.of(
            clause
                .report(Code.INCOMPARABLE, later.variable().span(), message)
                .withRelated(clause.at(first.variable().span()), first.explain())
                .withHelp(NEVER_EQUAL));
      }
    }
    return Optional.empty();
  }

  private static boolean areIncomparable(Kind a, Kind b) {
    return a.is(Sort.VALUE)
        && b.is(Sort.VALUE)
        && SchemaChecks.areIncomparable(a.values().types(), b.values().types());
  }

  private static Optional<Diagnostic> check(Clause clause, Compare compare, Variables variables) {
    boolean in = compare.operator() == Compare.Operator.IN;
    Kind left = variables.kindOf(compare.left());
    Kind right = in ? variables.kindOf(compare.right()).item() : variables.kindOf(compare.right());
    if (left.excludes(right)) {
      String message = clause.contrast(compare, left, right);
      return Optional.of(
          clause
              .report(Code.INCOMPARABLE, compare.span(), message)
              .withHelp(
                  "an element never equals a value: compare one of its properties, or `id(x)`"));
    }
    boolean orders =
        !in
            && compare.operator() != Compare.Operator.EQUAL
            && compare.operator() != Compare.Operator.UNEQUAL;
    if (orders && (left.is(Sort.ELEMENT) || right.is(Sort.ELEMENT))) {
      return Optional.of(
          clause
              .report(
                  Code.INCOMPARABLE,
                  compare.span(),
                  "elements have no order, so this is never true")
              .withHelp("compare their properties, or their ids, as in `id(x) < id(y)`"));
    }
    if (!left.is(Sort.VALUE) || !right.is(Sort.VALUE)) {
      return Optional.empty();
    }
    return SchemaChecks.comparable(
            new Operand(clause.at(compare.left().span()), left.values().types()),
            new Operand(clause.at(compare.right().span()), right.values().types()),
            Literals.DATALOG)
        .or(() -> noDate(clause, compare, compare.left(), right))
        .or(() -> noDate(clause, compare, compare.right(), left));
  }

  private static Optional<Diagnostic> noDate(
      Clause clause, Compare compare, Term side, Kind other) {
    Set<ValueType> types = other.values().types();
    if (side instanceof Term.Constant constant
        && constant.value() instanceof Value.Str
        && Temporals.instant(constant.value()) == null
        && !types.isEmpty()
        && types.stream().allMatch(type -> type.family() == ValueType.DATETIME)) {
      return Optional.of(
          clause
              .report(
                  Code.INCOMPARABLE,
                  compare.span(),
                  clause.code(side.span())
                      + " is compared with "
                      + other.describe()
                      + ", but is not in ISO 8601 form")
              .withHelp("write it as `\"2026-01-31\"` or `\"2026-01-31T09:30:00\"`"));
    }
    return Optional.empty();
  }
}
