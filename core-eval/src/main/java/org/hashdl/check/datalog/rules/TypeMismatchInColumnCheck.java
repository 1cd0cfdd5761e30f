package org.hashdl.check.datalog.rules;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.Definition;
import org.hashdl.check.datalog.inference.ProgramInference;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;

/** {@code type-mismatch} for a column that is a list in only some of a predicate's rules. */
final class TypeMismatchInColumnCheck {
  private TypeMismatchInColumnCheck() {}

  static void check(ProgramInference program, Consumer<Diagnostic> report) {
    for (Definition definition : program.predicates.all()) {
      List<ClauseModel> clauses = program.clausesOf(definition.rules());
      clauses.removeIf(clause -> clause.headArguments().size() != definition.arity());
      for (int column = 0; column < definition.arity() && clauses.size() > 1; column++) {
        check(definition, column, clauses).ifPresent(report);
      }
    }
  }

  private static Optional<Diagnostic> check(
      Definition definition, int column, List<ClauseModel> clauses) {
    ClauseModel first = null;
    for (ClauseModel clause : clauses) {
      Type type = clause.column(column);
      if (type.mayBeList() && !type.isList()) {
        continue;
      }
      if (first == null) {
        first = clause;
      } else if (first.column(column).isList() != type.isList()) {
        Location earlier = first.at(first.headArguments().get(column).span());
        Location later = clause.at(clause.headArguments().get(column).span());
        boolean branches = earlier.equals(later);
        String message =
            "column %d of %s is %s in one %s, but %s in another"
                .formatted(
                    column + 1,
                    Wording.code(definition.name()),
                    first.column(column).describe(),
                    branches ? "branch" : "rule",
                    type.describe());
        return Optional.of(
            Diagnostic.of(Code.TYPE_MISMATCH, later, message)
                .withRelated(
                    branches ? first.at(first.body().span()) : earlier,
                    "here it is " + first.column(column).describe())
                .withHelp(
                    "a column is a list in all rules or in none; `last(z)` takes one element of a list"));
      }
    }
    return Optional.empty();
  }
}
