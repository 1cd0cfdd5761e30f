package org.hashdl.check.datalog.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.hashdl.check.Spelling;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.Definition;
import org.hashdl.check.datalog.inference.ProgramInference;
import org.hashdl.check.datalog.inference.Stage;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.ast.Item;
import org.hashdl.syntax.datalog.ast.Rule;

/** {@code missing-endpoint}: an update makes edges without a {@code src} or {@code tgt} rule. */
final class MissingEndpointCheck {
  private MissingEndpointCheck() {}

  static void check(ProgramInference program, Consumer<Diagnostic> report) {
    for (Stage stage : program.stages) {
      Item.Update update = stage.update();
      if (update == null || update.damaged()) {
        continue;
      }
      List<String> missing = new ArrayList<>(List.of("src", "tgt"));
      for (Rule rule : update.rules()) {
        // A misspelt head is an error already.
        String name = rule.head().name().text();
        missing.remove(
            rule.head().graphRelation() != null
                ? name
                : Spelling.nearest(name, missing).orElse(""));
      }
      Optional<Rule> edge =
          update.rules().stream().filter(rule -> rule.head().title().equals("edge")).findFirst();
      if (edge.isPresent() && !missing.isEmpty()) {
        String rules = Wording.joined(missing.stream().map(Wording::code).toList(), "and no");
        report.accept(
            Diagnostic.of(
                    Code.MISSING_ENDPOINT,
                    Definition.headOf(edge.get()),
                    "this `update` makes edges, but has no " + rules + " rule")
                .withHelp(
                    "each edge needs one source, `src(edge, node)`, and one target, `tgt(edge, node)`"));
      }
    }
  }
}
