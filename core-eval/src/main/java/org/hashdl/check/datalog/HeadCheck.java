package org.hashdl.check.datalog;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hashdl.check.Nearest;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.plan.GraphRelation;
import org.hashdl.source.Location;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Item;
import org.hashdl.syntax.datalog.Rule;

/** {@code invalid-head}, {@code redefined-predicate}, and {@code arity} among heads. */
final class HeadCheck {
  private static final List<String> GRAPH_PREDICATES =
      Arrays.stream(GraphRelation.values()).map(GraphRelation::id).toList();

  private HeadCheck() {}

  static void check(Inference program, Consumer<Diagnostic> report) {
    for (Stage stage : program.stages()) {
      Set<String> redefined = new HashSet<>();
      for (Rule rule : sound(stage.rules())) {
        Definition definition = program.predicates().named(rule.head().name().text());
        if (definition == null || rule.head().hashed()) {
          report.accept(invalidInComputation(rule));
        } else if (definition.stage() != stage.index()) {
          if (redefined.add(definition.name())) {
            report.accept(redefined(rule, definition));
          }
        } else if (definition.arity() != rule.head().arguments().size()) {
          report.accept(otherArity(rule, definition));
        }
      }
      Item.Update update = stage.update();
      for (Rule rule : update == null ? List.<Rule>of() : sound(update.rules())) {
        GraphRelation relation = rule.head().graphRelation();
        if (relation == null || rule.head().hashed()) {
          report.accept(invalidInUpdate(rule));
        } else if (GraphPredicates.of(rule.head()) == null) {
          report.accept(NameCheck.graphArity(rule.source(), rule.head(), relation));
        }
      }
    }
  }

  private static List<Rule> sound(List<Rule> rules) {
    return rules.stream().filter(rule -> !rule.damaged()).toList();
  }

  private static Diagnostic invalidInComputation(Rule rule) {
    Atom head = rule.head();
    String name = Wording.code(head.name().text());
    if (head.graphRelation() != null) {
      return Diagnostic.of(
              Code.INVALID_HEAD,
              headOf(rule),
              name + " is a graph predicate, which only an `update` block can define")
          .withHelp(
              "put the rule in `update { … }` to build a graph, or give the predicate another name");
    }
    return Diagnostic.of(
            Code.INVALID_HEAD, headOf(rule), "a hash predicate has no rules of its own")
        .withHelp(
            "define "
                + name
                + "; then "
                + Wording.code(head.title())
                + " holds its rows, each with an id as the last column");
  }

  private static Diagnostic invalidInUpdate(Rule rule) {
    Atom head = rule.head();
    Diagnostic error =
        Diagnostic.of(
            Code.INVALID_HEAD,
            headOf(rule),
            "an `update` block defines only "
                + Wording.codes(GRAPH_PREDICATES)
                + ", not "
                + Wording.code(head.title()));
    return Nearest.to(head.title(), GRAPH_PREDICATES)
        .map(
            name ->
                error
                    .withHelp("did you mean `" + name + "`?")
                    .withFix("Change to `" + name + "`", Checks.replace(head.titleSpan(), name)))
        .orElseGet(
            () ->
                error.withHelp(
                    "move this rule above the block; the block's rules can still use it"));
  }

  private static Diagnostic redefined(Rule rule, Definition definition) {
    return Diagnostic.of(
            Code.REDEFINED_PREDICATE,
            headOf(rule),
            Wording.code(definition.name()) + " is already defined in an earlier stage")
        .withRelated(
            headOf(definition.rules().get(0)), "defined here, and still visible after the `update`")
        .withHelp("give this predicate another name");
  }

  private static Diagnostic otherArity(Rule rule, Definition definition) {
    String message =
        "%s has %s, but this rule gives it %d"
            .formatted(
                Wording.code(definition.name()),
                Wording.count(definition.arity(), "column"),
                rule.head().arguments().size());
    return Diagnostic.of(Code.ARITY, rule.source().at(rule.head().titleSpan()), message)
        .withRelated(headOf(sound(definition.rules()).get(0)), "its first rule")
        .withHelp("all rules of a predicate have the same number of columns");
  }

  static Location headOf(Rule rule) {
    return rule.source().at(rule.head().span());
  }
}
