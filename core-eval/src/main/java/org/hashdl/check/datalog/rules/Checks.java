package org.hashdl.check.datalog.rules;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hashdl.check.datalog.inference.ClauseCache;
import org.hashdl.check.datalog.inference.ClauseModel;
import org.hashdl.check.datalog.inference.PredicateCatalog;
import org.hashdl.check.datalog.inference.ProgramInference;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.syntax.datalog.ast.Program;

/** Lists the checks of a program, and runs them. A body with an error gets no further warnings. */
public final class Checks {
  private record Place(Code code, Location location) {}

  private Checks() {}

  /** With {@code importMissing}, any predicate may be defined in the file that was not read. */
  public static List<Diagnostic> run(
      Program program, ProgramInference inference, boolean importMissing) {
    // The branches of an `or` share their head, and so can find the same fault in it.
    Map<Place, Diagnostic> found = new LinkedHashMap<>();
    Consumer<Diagnostic> report =
        each -> found.putIfAbsent(new Place(each.code(), each.location()), each);
    InvalidHeadCheck.check(inference, report);
    RedefinedPredicateCheck.check(inference, report);
    ArityCheck.checkHeads(inference, report);
    RecursionCheck.check(inference, report);
    MissingEndpointCheck.check(inference, report);
    TypeMismatchInColumnCheck.check(inference, report);
    UnknownPredicateCheck names = new UnknownPredicateCheck(inference.predicates, importMissing);
    ClauseCache cache = inference.cache;
    boolean failed = found.values().stream().anyMatch(Diagnostic::isError);
    for (ClauseModel clause : inference.clauses) {
      inference.inputs.checkpoint();
      // A half-typed body lacks literals, so whatever is said of it could be wrong.
      if (!clause.site().damaged() && !cache.renew(clause)) {
        names.run(clause);
        failed |= !passes(clause, inference.predicates);
        clause.diagnostics.forEach(report);
        if (clause.diagnostics.isEmpty()) {
          cache.note(clause);
        }
      }
    }
    cache.close();
    if (!failed && program.diagnostics().isEmpty()) {
      UnusedPredicateCheck.check(program, inference, report);
    }
    return List.copyOf(found.values());
  }

  /** Checks one body, and tells whether it has no error. */
  private static boolean passes(ClauseModel clause, PredicateCatalog predicates) {
    new ArityCheck(clause, predicates).run();
    new UnknownFunctionCheck(clause, predicates).run();
    new PatternInUpdateCheck(clause).run();
    UnboundVariableCheck.run(clause);
    new BoundaryAsListCheck(clause).run();
    new ListJoinCheck(clause).run();
    new BoundaryTypeCheck(clause).run();
    new TypeMismatchInJoinCheck(clause).run();
    UnmarkedVariableCheck.run(clause);
    UnmarkedVariableInCostCheck.run(clause);
    new UnanchoredExistsCheck(clause).run();
    TypeMismatchCheck.run(clause);
    new TypeMismatchInAtomCheck(clause).run();
    new UnknownLabelCheck(clause).run();
    new UnknownPropertyCheck(clause).run();
    new AmbiguousPlusCheck(clause).run();
    if (clause.diagnostics.stream().anyMatch(Diagnostic::isError)) {
      return false;
    }
    if (clause.diagnostics.stream().noneMatch(Checks::explainsNoMatch)) {
      new ImpossiblePatternCheck(clause).run();
    }
    TypeMismatchOfValueCheck.run(clause);
    new IncomparableCheck(clause).run();
    new ForeignElementCheck(clause).run();
    new MaybeInfiniteCheck(clause).run();
    new UnusedVariableCheck(clause).run(UnquotedStringCheck.run(clause));
    return clause.diagnostics.stream().noneMatch(Diagnostic::isError);
  }

  private static boolean explainsNoMatch(Diagnostic found) {
    return found.code() == Code.UNKNOWN_LABEL || found.code() == Code.AMBIGUOUS_PLUS;
  }
}
