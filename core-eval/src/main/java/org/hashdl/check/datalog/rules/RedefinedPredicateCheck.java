package org.hashdl.check.datalog.rules;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.Definition;
import org.hashdl.check.datalog.inference.ProgramInference;
import org.hashdl.check.datalog.inference.Stage;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.ast.Rule;

/** {@code redefined-predicate}: a rule for a predicate of an earlier stage. */
final class RedefinedPredicateCheck {
  private RedefinedPredicateCheck() {}

  static void check(ProgramInference program, Consumer<Diagnostic> report) {
    for (Stage stage : program.stages) {
      Set<String> reported = new HashSet<>();
      for (Rule rule : stage.undamagedRules()) {
        Definition definition = program.predicates.definedBy(rule);
        if (definition != null
            && definition.stage() != stage.index()
            && reported.add(definition.name())) {
          report.accept(redefined(rule, definition));
        }
      }
    }
  }

  private static Diagnostic redefined(Rule rule, Definition definition) {
    return Diagnostic.of(
            Code.REDEFINED_PREDICATE,
            Definition.headOf(rule),
            Wording.code(definition.name()) + " is already defined in an earlier stage")
        .withRelated(definition.location(), "defined here, and still visible after the `update`")
        .withHelp("give this predicate another name");
  }
}
