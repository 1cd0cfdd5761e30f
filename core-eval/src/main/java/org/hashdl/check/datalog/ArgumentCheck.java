package org.hashdl.check.datalog;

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

  static void check(Clause clause, Inference program, Consumer<Diagnostic> report) {
    for (Literal literal : clause.body().literals()) {
      if (literal.formula() instanceof Atom atom
          && !atom.arguments().stream().allMatch(Term.Variable.class::isInstance)) {
        List<Kind> columns = program.argumentsOf(atom, clause.site());
        for (int i = 0; i < columns.size(); i++) {
          Term argument = atom.arguments().get(i);
          Kind column = columns.get(i);
          if (!(argument instanceof Term.Variable)
              && (!literal.negated() || column.is(Sort.LIST))
              && clause.variables().kindOf(argument).excludes(column)) {
            report.accept(
                mismatch(clause, Code.TYPE_MISMATCH, atom, i, "is " + column.describe())
                    .withHelp(
                        "put a variable here, and compare what you need of it, such as a property or `id(x)`"));
          }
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
