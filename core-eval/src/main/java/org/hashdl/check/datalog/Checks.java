package org.hashdl.check.datalog;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.Program;

/**
 * Lists the checks and runs them. Each reads the inferred program, and none sees another's
 * findings.
 */
final class Checks {
  private record Place(Code code, Location location) {}

  private final Map<Place, Diagnostic> found = new LinkedHashMap<>();
  private int reports;
  private int errors;

  /** Findings that tell why a pattern matches nothing. */
  private int explanations;

  private Checks() {}

  /** With {@code importMissing}, any predicate may be defined in the file that was not read. */
  static List<Diagnostic> run(Program program, Inference inference, boolean importMissing) {
    Checks checks = new Checks();
    Consumer<Diagnostic> report = checks::add;
    HeadCheck.check(inference, report);
    RecursionCheck.check(inference, report);
    MissingEndpointCheck.check(inference, report);
    ListColumnCheck.check(inference, report);
    NameCheck names = new NameCheck(inference.predicates(), importMissing, report);
    CleanClauses clean = inference.clean();
    for (Clause clause : inference.clauses()) {
      // A half-typed body lacks literals, so whatever is said of it could be wrong.
      if (!clause.site().damaged() && !clean.renew(clause) && checks.passes(clause, names)) {
        clean.note(clause);
      }
    }
    clean.close();
    if (checks.errors == 0 && program.diagnostics().isEmpty()) {
      UnusedPredicateCheck.check(program, inference, report);
    }
    return List.copyOf(checks.found.values());
  }

  /** Checks one body, and tells whether nothing was found. */
  private boolean passes(Clause clause, NameCheck names) {
    Consumer<Diagnostic> report = this::add;
    int reportsBefore = reports;
    int errorsBefore = errors;
    int explanationsBefore = explanations;
    names.check(clause);
    PatternInUpdateCheck.check(clause, report);
    SafetyCheck.check(clause, report);
    ListJoinCheck.check(clause, report);
    BoundaryCheck.check(clause, report);
    KindConflictCheck.check(clause, report);
    ConditionCheck.check(clause, report);
    OperandCheck.check(clause, report);
    ArgumentCheck.check(clause, report);
    SchemaNameCheck.check(clause, report);
    AmbiguousPlusCheck.check(clause, report);
    if (errors == errorsBefore) {
      if (explanations == explanationsBefore) {
        ImpossiblePatternCheck.check(clause, report);
      }
      ValueTypeCheck.check(clause, report);
      IncomparableCheck.check(clause, report);
      ForeignElementCheck.check(clause, report);
      MaybeInfiniteCheck.check(clause, report);
      UnusedVariableCheck.check(clause, UnquotedStringCheck.check(clause, report), report);
    }
    return reports == reportsBefore;
  }

  /** The branches of an {@code or} share their head, and so can find the same fault in it. */
  private void add(Diagnostic diagnostic) {
    reports++;
    errors += diagnostic.isError() ? 1 : 0;
    Code code = diagnostic.code();
    explanations += code == Code.UNKNOWN_LABEL || code == Code.AMBIGUOUS_PLUS ? 1 : 0;
    found.putIfAbsent(new Place(code, diagnostic.location()), diagnostic);
  }

  static List<Diagnostic.Edit> replace(Span span, String text) {
    return List.of(new Diagnostic.Edit(span, text));
  }
}
