package org.hashdl.check.datalog;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Literal;
import org.hashdl.syntax.datalog.Rule;
import org.hashdl.syntax.datalog.Term;

/**
 * Expressions that do not fit their column, in an atom of a body or in the head of an update rule.
 */
final class ArgumentCheck {
  private ArgumentCheck() {}

  static void check(Clause clause, Consumer<Diagnostic> report) {
    Iterator<List<Kind>> given = clause.given().iterator();
    for (Literal literal : clause.body().literals()) {
      if (literal.formula() instanceof Atom atom) {
        List<Kind> columns = given.next();
        for (int i = 0; i < columns.size(); i++) {
          argument(clause, atom, i, columns.get(i), literal.negated()).ifPresent(report);
        }
      }
    }
    Rule rule = clause.site().rule();
    GraphRelation relation = rule == null ? null : GraphPredicates.of(rule.head());
    if (rule != null && relation != null && clause.site().inUpdate()) {
      for (int i = 0; i < rule.head().arguments().size(); i++) {
        head(clause, rule.head(), relation, i).ifPresent(report);
      }
    }
  }

  /** Under {@code not} a misfit is merely true, but a list can never be written out. */
  private static Optional<Diagnostic> argument(
      Clause clause, Atom atom, int index, Kind column, boolean negated) {
    Term argument = atom.arguments().get(index);
    if (argument instanceof Term.Variable || (negated && !column.is(Sort.LIST))) {
      return Optional.empty();
    }
    Kind kind = clause.variables().kindOf(argument);
    if (kind.excludes(column)) {
      return Optional.of(
          mismatch(clause, Code.TYPE_MISMATCH, atom, index, "is " + column.describe())
              .withHelp(
                  "put a variable here, and compare what you need of it, such as a property or `id(x)`"));
    }
    if (kind.is(Sort.ELEMENT) && kind.elements().clash(column.elements()).isPresent()) {
      return Optional.of(
          mismatch(clause, Code.BOUNDARY_TYPE, atom, index, "is " + column.describe())
              .withHelp(KindConflictCheck.NOTHING_IS_BOTH));
    }
    return Optional.empty();
  }

  private static Optional<Diagnostic> head(
      Clause clause, Atom head, GraphRelation relation, int column) {
    Kind kind = clause.column(column);
    if (column < GraphPredicates.elementColumns(relation)) {
      return kind.mayBe(Sort.ELEMENT)
          ? Optional.empty()
          : Optional.of(
              mismatch(clause, Code.TYPE_MISMATCH, head, column, "needs an id")
                  .withHelp(
                      "a hash predicate makes an id for each row: with `A(x)` above the block, `#A(x, h)` binds `h`"));
    }
    if (kind.mayBe(Sort.VALUE)) {
      return Optional.empty();
    }
    // An element here is the fault that a run would stop at, so it has the run's code.
    return Optional.of(
        mismatch(
                clause,
                kind.is(Sort.LIST) ? Code.TYPE_MISMATCH : Code.INVALID_GRAPH,
                head,
                column,
                column == 1 ? "needs a string" : "needs a value")
            .withHelp(
                kind.is(Sort.LIST)
                    ? "store something about the list, such as `length(z)` or `sum(z.amount)`"
                    : "store one of its properties, or `id(x)`"));
  }

  private static Diagnostic mismatch(Clause clause, Code code, Atom atom, int column, String need) {
    Term argument = atom.arguments().get(column);
    String message =
        "%s is %s, but column %d of %s %s"
            .formatted(
                clause.code(argument.span()),
                clause.variables().kindOf(argument).describe(),
                column + 1,
                Wording.code(atom.title()),
                need);
    return clause.report(code, argument.span(), message);
  }
}
