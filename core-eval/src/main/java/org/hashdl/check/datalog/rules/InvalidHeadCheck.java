package org.hashdl.check.datalog.rules;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.hashdl.check.Spelling;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.Definition;
import org.hashdl.check.datalog.inference.ProgramInference;
import org.hashdl.check.datalog.inference.Stage;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Rule;

/** {@code invalid-head}: a rule defines a predicate that cannot be defined where it stands. */
final class InvalidHeadCheck {
  private static final List<String> GRAPH_PREDICATES =
      Arrays.stream(GraphRelation.values()).map(GraphRelation::id).toList();

  private InvalidHeadCheck() {}

  static void check(ProgramInference program, Consumer<Diagnostic> report) {
    for (Stage stage : program.stages) {
      for (Rule rule : stage.undamagedRules()) {
        if (program.predicates.definedBy(rule) == null) {
          report.accept(invalidInComputation(rule));
        }
      }
      for (Rule rule : stage.undamagedUpdateRules()) {
        if (rule.head().graphRelation() == null || rule.head().hashed()) {
          report.accept(invalidInUpdate(rule));
        }
      }
    }
  }

  private static Diagnostic invalidInComputation(Rule rule) {
    Atom head = rule.head();
    String name = Wording.code(head.name().text());
    if (head.graphRelation() != null) {
      return Diagnostic.of(
              Code.INVALID_HEAD,
              Definition.headOf(rule),
              name + " is a graph predicate, which only an `update` block can define")
          .withHelp(
              "put the rule in `update { … }` to build a graph, or give the predicate another name");
    }
    return Diagnostic.of(
            Code.INVALID_HEAD, Definition.headOf(rule), "a hash predicate has no rules of its own")
        .withHelp(
            "define %s; then %s holds its rows, each with an id as the last column"
                .formatted(name, Wording.code(head.title())));
  }

  private static Diagnostic invalidInUpdate(Rule rule) {
    Atom head = rule.head();
    Diagnostic error =
        Diagnostic.of(
            Code.INVALID_HEAD,
            Definition.headOf(rule),
            "an `update` block defines only %s, not %s"
                .formatted(Wording.codes(GRAPH_PREDICATES), Wording.code(head.title())));
    return Spelling.nearest(head.title(), GRAPH_PREDICATES)
        .map(
            name ->
                error
                    .withHelp("did you mean `" + name + "`?")
                    .withFix("Change to `" + name + "`", head.titleSpan(), name))
        .orElseGet(
            () ->
                error.withHelp(
                    "move this rule above the block; the block's rules can still use it"));
  }
}
