package org.hashdl.check.datalog;

import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.hashdl.check.Literals;
import org.hashdl.check.Operand;
import org.hashdl.check.SchemaChecks;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.Compare;
import org.hashdl.syntax.datalog.Term;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/** {@code incomparable}: a comparison whose outcome the kinds of its sides already decide. */
final class IncomparableCheck {
  private IncomparableCheck() {}

  static void check(Clause clause, Consumer<Diagnostic> report) {
    for (Clause.Scoped<Compare> scoped : clause.comparisons()) {
      if (!clause.binds(scoped.item())) {
        check(clause, scoped.item(), scoped.variables()).ifPresent(report);
      }
    }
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
