package org.hashdl.check.datalog.rules;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.Definition;
import org.hashdl.check.datalog.inference.PredicateCatalog;
import org.hashdl.check.datalog.inference.ProgramInference;
import org.hashdl.check.datalog.inference.Stage;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.Rule;

/** {@code arity}: a head, an atom or a call has the wrong number of arguments. */
record ArityCheck(ClauseModel clause, PredicateCatalog predicates) {
  static void checkHeads(ProgramInference program, Consumer<Diagnostic> report) {
    for (Stage stage : program.stages) {
      for (Rule rule : stage.undamagedRules()) {
        Definition definition = program.predicates.definedBy(rule);
        if (definition != null
            && definition.stage() == stage.index()
            && definition.arity() != rule.head().arguments().size()) {
          report.accept(otherArity(rule, definition));
        }
      }
      for (Rule rule : stage.undamagedUpdateRules()) {
        graphArity(rule.source(), rule.head(), false).ifPresent(report);
      }
    }
  }

  void run() {
    for (Atom atom : clause.atoms()) {
      graphArity(clause.source, atom, true).ifPresent(clause::report);
      Definition definition = predicates.visible(atom, clause.site().stage());
      int columns = atom.arguments().size() - (atom.hashed() ? 1 : 0);
      // Where the heads disagree, that is the mistake, and this atom may follow the right one.
      if (definition != null
          && definition.rules().stream()
              .noneMatch(
                  rule ->
                      rule.head().arguments().size() == columns
                          && rule.damage() != Rule.Damage.HEAD)) {
        clause.report(arity(atom, definition));
      }
    }
    for (ClauseModel.Scoped<Expression> term : clause.terms()) {
      if (term.item() instanceof Expression.Call call
          && call.function() != null
          && call.operands().size() != 1) {
        String message =
            "`" + call.name().text() + "` takes 1 argument, but is given " + call.operands().size();
        clause.report(clause.diagnostic(Code.ARITY, call.name().span(), message));
      }
    }
  }

  private Diagnostic arity(Atom atom, Definition definition) {
    int given = atom.arguments().size();
    int wanted = definition.arity() + (atom.hashed() ? 1 : 0);
    String name = Wording.code(definition.name());
    Diagnostic error =
        clause
            .diagnostic(Code.ARITY, atom.titleSpan(), mismatch(atom, wanted))
            .withRelated(definition.location(), name + " is defined here");
    if (atom.hashed()) {
      error =
          error.withHelp(
              "%s has one more column than %s: the id, which comes last"
                  .formatted(Wording.code(atom.title()), name));
    } else if (given == wanted + 1) {
      return error
          .withHelp("for the id as one more column, write " + Wording.code("#" + definition.name()))
          .withFix("Use the hash form", atom.titleSpan(), "#" + definition.name());
    } else if (given < wanted) {
      error = error.withHelp("write `_` for each column that you do not need");
    }
    return withBlanks(error, atom, wanted);
  }

  private static Diagnostic withBlanks(Diagnostic error, Atom atom, int wanted) {
    int given = atom.arguments().size();
    if (given >= wanted) {
      return error;
    }
    Span closer = new Span(atom.span().end() - 1, atom.span().end() - 1);
    String blanks =
        (given == 0 ? "" : ", ") + String.join(", ", Collections.nCopies(wanted - given, "_"));
    return error.withFix("Fill up with `_`", closer, blanks);
  }

  private static Optional<Diagnostic> graphArity(SourceFile source, Atom atom, boolean inBody) {
    GraphRelation relation = atom.graphRelation();
    if (relation == null || atom.hashed() || GraphPredicates.of(atom) != null) {
      return Optional.empty();
    }
    List<String> columns = GraphPredicates.columnNames(relation);
    Diagnostic error =
        Diagnostic.of(Code.ARITY, source.at(atom.titleSpan()), mismatch(atom, columns.size()))
            .withHelp("it is `" + relation.id() + "(" + String.join(", ", columns) + ")`");
    return Optional.of(inBody ? withBlanks(error, atom, columns.size()) : error);
  }

  private static String mismatch(Atom atom, int wanted) {
    return "%s has %s, but is given %d"
        .formatted(
            Wording.code(atom.title()), Wording.count(wanted, "column"), atom.arguments().size());
  }

  private static Diagnostic otherArity(Rule rule, Definition definition) {
    Rule first =
        definition.rules().stream().filter(own -> !own.damaged()).findFirst().orElseThrow();
    String message =
        "%s has %s, but this rule gives it %d"
            .formatted(
                Wording.code(definition.name()),
                Wording.count(definition.arity(), "column"),
                rule.head().arguments().size());
    return Diagnostic.of(Code.ARITY, rule.source().at(rule.head().titleSpan()), message)
        .withRelated(Definition.headOf(first), "its first rule")
        .withHelp("all rules of a predicate have the same number of columns");
  }
}
