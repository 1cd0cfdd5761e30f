package org.hashdl.check.datalog.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hashdl.check.Spelling;
import org.hashdl.check.Suggestions;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.Definition;
import org.hashdl.check.datalog.inference.PredicateCatalog;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Rule;

/** {@code unknown-predicate}: an atom whose predicate is not defined, or not yet. */
final class UnknownPredicateCheck {
  /** Each search reads every name, so a file full of unknown names gets only the first ones. */
  private static final int MOST_SUGGESTIONS = 50;

  private final PredicateCatalog predicates;
  private final boolean importMissing;

  /** Without its parenthesis, the head {@code Path(x)} has the name {@code Pathx}. */
  private final List<String> brokenHeads;

  private int suggestions;

  UnknownPredicateCheck(PredicateCatalog predicates, boolean importMissing) {
    this.predicates = predicates;
    this.importMissing = importMissing;
    this.brokenHeads =
        predicates.all().stream().filter(d -> d.arity() < 0).map(Definition::name).toList();
  }

  void run(ClauseModel clause) {
    clause.atoms().forEach(atom -> atom(clause, atom));
  }

  private void atom(ClauseModel clause, Atom atom) {
    String name = atom.name().text();
    GraphRelation relation = atom.graphRelation();
    Definition definition = predicates.named(name);
    int stage = clause.site().stage();
    if (relation != null) {
      if (atom.hashed()) {
        clause.report(
            Code.UNKNOWN_PREDICATE,
            atom.titleSpan(),
            "the graph predicate `" + name + "` has no hash form",
            "define a predicate over `" + name + "`, and use its hash form");
      }
    } else if (predicates.isDoubtful(name, stage)) {
      return;
    } else if (definition == null) {
      if (!importMissing && brokenHeads.stream().noneMatch(head -> head.startsWith(name))) {
        clause.report(unknown(clause, atom));
      }
    } else if (definition.stage() > stage) {
      Diagnostic error =
          clause.diagnostic(
              Code.UNKNOWN_PREDICATE,
              atom.titleSpan(),
              Wording.code(name) + " is not defined until a later stage",
              "move its rules above that `update` block, or this statement below it");
      clause.report(error.withRelated(definition.location(), "defined here, after an `update`"));
    }
  }

  private Diagnostic unknown(ClauseModel clause, Atom atom) {
    String name = atom.name().text();
    Diagnostic error =
        clause.diagnostic(
            Code.UNKNOWN_PREDICATE,
            atom.titleSpan(),
            "no rule defines the predicate " + Wording.code(name));
    if (UnknownFunctionCheck.FUNCTIONS.contains(name)) {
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
    Optional<String> nearest = Spelling.nearest(name, visible);
    if (nearest.isPresent()) {
      return Suggestions.suggest(error, hash + nearest.get());
    }
    if (clause.schema().labels(null).contains(name)) {
      Diagnostic label =
          error.withHelp(
              Wording.code(name)
                  + " is a label: write "
                  + Wording.code("lab(x, \"" + name + "\")"));
      if (atom.hashed() || atom.arguments().size() != 1) {
        return label;
      }
      String test = "lab(%s, \"%s\")".formatted(clause.text(atom.arguments().get(0).span()), name);
      return Suggestions.change(label, atom.span(), test);
    }
    List<String> fitting = new ArrayList<>();
    for (String other : visible) {
      Definition definition = predicates.named(other);
      if (definition != null && definition.arity() + hash.length() == atom.arguments().size()) {
        fitting.add(hash + other);
      }
    }
    return fitting.size() == 1
        ? Suggestions.suggest(error, fitting.get(0))
        : error.withHelp("write a rule for it, or `import` the file that has one");
  }
}
