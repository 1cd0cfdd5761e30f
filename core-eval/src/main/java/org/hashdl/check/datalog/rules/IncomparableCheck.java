package org.hashdl.check.datalog.rules;

import java.util.List;
import java.util.Set;
import org.hashdl.check.LiteralAdvice;
import org.hashdl.check.Operand;
import org.hashdl.check.SchemaChecks;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.VariableUse;
import org.hashdl.check.datalog.types.NameScope;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/** {@code incomparable}: a comparison whose outcome the types of its sides already decide. */
record IncomparableCheck(ClauseModel clause) {
  private static final String NEVER_EQUAL = "values of different kinds are never equal";
  private static final Set<Compare.Operator> UNORDERED =
      Set.of(Compare.Operator.IN, Compare.Operator.EQUAL, Compare.Operator.NOT_EQUAL);

  void run() {
    for (ClauseModel.Scoped<Compare> scoped : clause.comparisons()) {
      if (!clause.binds(scoped.item())) {
        check(scoped.item(), scoped.variables());
      }
    }
    for (int i = 0; i < clause.atoms().size(); i++) {
      Atom atom = clause.atoms().get(i);
      for (int column = 0; column < atom.arguments().size(); column++) {
        if (!(atom.arguments().get(column) instanceof Expression.Variable)) {
          argument(atom, column, clause.argumentTypes().get(i).get(column));
        }
      }
    }
    clause.occurrences().forEach(this::join);
  }

  /** An expression in an atom is compared with its column. */
  private void argument(Atom atom, int index, Type given) {
    Expression argument = atom.arguments().get(index);
    Type own = clause.typeOf(argument);
    Type read =
        index == 2 && !clause.site().inUpdate()
            ? clause.variables().propertyOf(atom, clause.site().graph())
            : null;
    Type column = read == null ? given : read;
    if (!areIncomparable(own, column)) {
      return;
    }
    String message =
        "%s is %s, but column %d of %s is %s"
            .formatted(
                clause.code(argument.span()),
                own.describe(),
                index + 1,
                Wording.code(atom.title()),
                column.describe());
    Diagnostic found = clause.diagnostic(Code.INCOMPARABLE, argument.span(), message, NEVER_EQUAL);
    Operand wrong = new Operand(found.location(), own.values().types());
    Operand other = new Operand(clause.at(atom.span()), column.values().types());
    clause.report(LiteralAdvice.DATALOG.adapt(found, wrong, other).orElse(found));
  }

  /** A variable in two atoms compares their columns. */
  private void join(List<VariableUse> occurrences) {
    VariableUse first = null;
    for (VariableUse later : occurrences) {
      if (first == null) {
        first = later.literal().negated() ? null : later;
      } else if (areIncomparable(first.type(), later.type())) {
        clause.report(later.conflictWith(first, Code.INCOMPARABLE, clause).withHelp(NEVER_EQUAL));
        return;
      }
    }
  }

  private static boolean areIncomparable(Type a, Type b) {
    return a.isValue()
        && b.isValue()
        && SchemaChecks.areIncomparable(a.values().types(), b.values().types());
  }

  private void check(Compare compare, NameScope variables) {
    Compare.Operator operator = compare.operator();
    Type left = variables.typeOf(compare.left());
    Type whole = variables.typeOf(compare.right());
    Type right = operator == Compare.Operator.IN ? whole.item() : whole;
    if (left.excludes(right)) {
      String help = "an element never equals a value: compare one of its properties, or `id(x)`";
      clause.report(Code.INCOMPARABLE, compare.span(), clause.contrast(compare, left, right), help);
    } else if (!UNORDERED.contains(operator) && (left.isElement() || right.isElement())) {
      clause.report(
          Code.INCOMPARABLE,
          compare.span(),
          "elements have no order, so this is never true",
          "compare their properties, or their ids, as in `id(x) < id(y)`");
    } else if (left.isValue() && right.isValue()) {
      Operand first = new Operand(clause.at(compare.left().span()), left.values().types());
      Operand second = new Operand(clause.at(compare.right().span()), right.values().types());
      SchemaChecks.comparable(first, second, LiteralAdvice.DATALOG).ifPresent(clause::report);
      checkDate(compare, compare.left(), right);
      checkDate(compare, compare.right(), left);
    }
  }

  private void checkDate(Compare compare, Expression side, Type other) {
    Set<ValueType> types = other.values().types();
    if (side instanceof Expression.Constant constant
        && constant.value() instanceof Value.Str
        && Temporals.instant(constant.value()) == null
        && !types.isEmpty()
        && types.stream().allMatch(type -> type.family() == ValueType.DATETIME)) {
      clause.report(
          Code.INCOMPARABLE,
          compare.span(),
          "%s is compared with %s, but is not in ISO 8601 form"
              .formatted(clause.code(side.span()), other.describe()),
          "write it as `\"2026-01-31\"` or `\"2026-01-31T09:30:00\"`");
    }
  }
}
