package org.hashdl.check.datalog.rules;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.hashdl.check.Wording;
import org.hashdl.check.datalog.inference.ProgramInference;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.datalog.ast.Item;
import org.hashdl.syntax.datalog.ast.Program;
import org.hashdl.syntax.datalog.ast.Query;
import org.hashdl.syntax.datalog.ast.Rule;

/** {@code unused-predicate}. A file with no query and no update is a library, and gets none. */
final class UnusedPredicateCheck {
  private UnusedPredicateCheck() {}

  static void check(Program program, ProgramInference inference, Consumer<Diagnostic> report) {
    if (program.items().stream()
        .noneMatch(item -> item instanceof Query || item instanceof Item.Update)) {
      return;
    }
    Set<String> used = new HashSet<>();
    inference.clauses.forEach(
        clause -> clause.atoms().forEach(atom -> used.add(atom.name().text())));
    for (Item item : program.items()) {
      if (item instanceof Rule rule && used.add(rule.head().name().text())) {
        Name name = rule.head().name();
        report.accept(
            Diagnostic.of(
                Code.UNUSED_PREDICATE,
                rule.source().at(name.span()),
                "no rule or query uses " + Wording.code(name.text())));
      }
    }
  }
}
