package org.hashdl.check.datalog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.hashdl.check.Nearest;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Function;
import org.hashdl.syntax.datalog.Rule;
import org.hashdl.syntax.datalog.Term;

/** {@code unknown-predicate}, {@code unknown-function}, and {@code arity} of atoms and calls. */
final class NameCheck {
  private static final List<String> FUNCTIONS =
      Arrays.stream(Function.values()).map(Function::id).toList();

  /** Each search reads every name, so a file full of unknown names gets only the first ones. */
  private static final int MOST_SUGGESTIONS = 50;

  private final Predicates predicates;
  private final boolean importMissing;
  private final Consumer<Diagnostic> report;

  /** Without its parenthesis, the head {@code Path(x)} has the name {@code Pathx}. */
  private final List<String> brokenHeads;

  private int suggestions;

  NameCheck(Predicates predicates, boolean importMissing, Consumer<Diagnostic> report) {
    this.predicates = predicates;
    this.importMissing = importMissing;
    this.report = report;
    this.brokenHeads =
        predicates.all().stream().filter(d -> d.arity() < 0).map(Definition::name).toList();
  }

  void check(Clause clause) {
    clause.atoms().forEach(atom -> atom(clause, atom));
    for (Clause.Scoped<Term> term : clause.terms()) {
      if (term.item() instanceof Term.Call call) {
        call(clause, call);
      }
    }
  }

  private void atom(Clause clause, Atom atom) {
    String name = atom.name().text();
    GraphRelation relation = atom.graphRelation();
    Definition definition = predicates.named(name);
    int stage = clause.site().stage();
    if (relation != null) {
      if (atom.hashed()) {
        report.accept(
            clause
                .report(
                    Code.UNKNOWN_PREDICATE,
                    atom.titleSpan(),
                    "the graph predicate `" + name + "` has no hash form")
                .withHelp("define a predicate over `" + name + "`, and use its hash form"));
      } else if (GraphPredicates.of(atom) == null) {
        report.accept(
            withBlanks(
                graphArity(clause.site().source(), atom, relation),
                atom,
                GraphPredicates.arity(relation)));
      }
    } else if (predicates.isDoubtful(name, stage)) {
      return;
    } else if (definition == null) {
      if (!importMissing && brokenHeads.stream().noneMatch(head -> head.startsWith(name))) {
        report.accept(unknown(clause, atom));
      }
    } else if (definition.stage() > stage) {
      report.accept(
          clause
              .report(
                  Code.UNKNOWN_PREDICATE,
                  atom.titleSpan(),
                  Wording.code(name) + " is not defined until a later stage")
              .withRelated(
                  HeadCheck.headOf(definition.rules().get(0)), "defined here, after an `update`")
              .withHelp("move its rules above that `update` block, or this statement below it"));
    } else if (definition.arity() >= 0
        && atom.arguments().size() != definition.arity() + (atom.hashed() ? 1 : 0)) {
      // Where the heads disagree, that is the mistake, and this atom may follow the right one.
      int columns = atom.arguments().size() - (atom.hashed() ? 1 : 0);
      if (definition.rules().stream()
          .noneMatch(
              rule ->
                  rule.head().arguments().size() == columns && rule.damage() != Rule.Damage.HEAD)) {
        report.accept(arity(clause, atom, definition));
      }
    }
  }

  private Diagnostic unknown(Clause clause, Atom atom) {
    String name = atom.name().text();
    Diagnostic error =
        clause.report(
            Code.UNKNOWN_PREDICATE,
            atom.titleSpan(),
            "no rule defines the predicate " + Wording.code(name));
    if (FUNCTIONS.contains(name)) {
      return error.withHelp(
          "`" + name + "` is a function: compare its value, as in `n = " + name + "(z)`");
    }
    List<String> visible = new ArrayList<>();
    Rule rule = clause.site().rule();
    if (suggestions++ < MOST_SUGGESTIONS) {
      predicates.all().stream()
          .filter(d -> d.stage() <= clause.site().stage())
          .map(Definition::name)
          .forEach(visible::add);
      visible.remove(rule == null ? "" : rule.head().name().text());
    }
    if (!atom.hashed()) {
      Arrays.stream(GraphRelation.values()).map(GraphRelation::id).forEach(visible::add);
    }
    String hash = atom.hashed() ? "#" : "";
    Optional<String> nearest = Nearest.to(name, visible);
    if (nearest.isPresent()) {
      return Nearest.suggest(error, hash + nearest.get());
    }
    if (clause.variables().graphs().schema(clause.site().stage()).labels(null).contains(name)) {
      Diagnostic label =
          error.withHelp(
              Wording.code(name)
                  + " is a label: write "
                  + Wording.code("lab(x, \"" + name + "\")"));
      if (atom.hashed() || atom.arguments().size() != 1) {
        return label;
      }
      String test =
          "lab(%s, \"%s\")"
              .formatted(clause.site().source().text(atom.arguments().get(0).span()), name);
      return label.withFix("Change to " + Wording.code(test), Checks.replace(atom.span(), test));
    }
    List<String> fitting = new ArrayList<>();
    for (String other : visible) {
      Definition definition = predicates.named(other);
      if (definition != null && definition.arity() + hash.length() == atom.arguments().size()) {
        fitting.add(hash + other);
      }
    }
    return fitting.size() == 1
        ? Nearest.suggest(error, fitting.get(0))
        : error.withHelp("write a rule for it, or `import` the file that has one");
  }

  private static Diagnostic arity(Clause clause, Atom atom, Definition definition) {
    int given = atom.arguments().size();
    int wanted = definition.arity() + (atom.hashed() ? 1 : 0);
    String name = Wording.code(definition.name());
    Diagnostic error =
        clause
            .report(Code.ARITY, atom.titleSpan(), mismatch(atom, wanted))
            .withRelated(HeadCheck.headOf(definition.rules().get(0)), name + " is defined here");
    if (atom.hashed()) {
      error =
          error.withHelp(
              Wording.code(atom.title())
                  + " has one more column than "
                  + name
                  + ": the id, which comes last");
    } else if (given == wanted + 1) {
      return error
          .withHelp("for the id as one more column, write " + Wording.code("#" + definition.name()))
          .withFix("Use the hash form", Checks.replace(atom.titleSpan(), "#" + definition.name()));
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
    return error.withFix("Fill up with `_`", Checks.replace(closer, blanks));
  }

  static Diagnostic graphArity(SourceFile source, Atom atom, GraphRelation relation) {
    List<String> columns = GraphPredicates.columnNames(relation);
    return Diagnostic.of(Code.ARITY, source.at(atom.titleSpan()), mismatch(atom, columns.size()))
        .withHelp("it is `" + relation.id() + "(" + String.join(", ", columns) + ")`");
  }

  private static String mismatch(Atom atom, int wanted) {
    return "%s has %s, but is given %d"
        .formatted(
            Wording.code(atom.title()), Wording.count(wanted, "column"), atom.arguments().size());
  }

  private void call(Clause clause, Term.Call call) {
    String name = call.name().text();
    Span span = call.name().span();
    if (call.function() == null) {
      Diagnostic error =
          clause.report(Code.UNKNOWN_FUNCTION, span, "there is no function " + Wording.code(name));
      Optional<String> nearest =
          Set.of("count", "size", "len").contains(name)
              ? Optional.of("length")
              : Nearest.function(name, FUNCTIONS);
      if (predicates.named(name) != null || GraphRelation.byId(name).isPresent()) {
        report.accept(
            error.withHelp(
                Wording.code(name)
                    + " is a predicate: write it as a literal of its own, with a variable for each column"));
      } else {
        report.accept(
            nearest
                .map(other -> Nearest.suggest(error, other))
                .orElseGet(
                    () ->
                        error.withHelp(
                            "the functions are `" + String.join("`, `", FUNCTIONS) + "`")));
      }
    } else if (call.operands().size() != 1) {
      report.accept(
          clause.report(
              Code.ARITY,
              span,
              "`" + name + "` takes 1 argument, but is given " + call.operands().size()));
    }
  }
}
