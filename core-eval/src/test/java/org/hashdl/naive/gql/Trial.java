package org.hashdl.naive.gql;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Tuning;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Program;
import org.jspecify.annotations.Nullable;

/** The comparison of the engine with the naive evaluator on one case. */
final class Trial {
  /** What came of it. */
  sealed interface Result {}

  /**
   * Under all tunings. With {@code error}, only the queries before the failing one were compared.
   */
  record Agreed(int queries, boolean hasRows, @Nullable Code error) implements Result {}

  record Skipped(String why) implements Result {}

  /** With {@code kind} saying how, in a few words. */
  record Disagreed(String kind, Tuning tuning, String right, String found) implements Result {}

  private Trial() {}

  /** The default, none, low thresholds, and some optimizations by chance. */
  static List<Tuning> tunings(long seed) {
    Random random = Case.random(seed * 31 + 7);
    Set<Optimization> some = EnumSet.allOf(Optimization.class);
    int odds = 2 + random.nextInt(5);
    some.removeIf(optimization -> random.nextInt(odds) == 0);
    return List.of(
        Tuning.DEFAULT, Tuning.NONE, Tuning.LOW_THRESHOLDS, new Tuning(some, random.nextBoolean()));
  }

  static Result run(Case tried, List<Tuning> tunings) {
    Given given = tried.given();
    GqlAnalysis analysis = given.analyze(tried.text());
    for (Diagnostic found : analysis.diagnostics()) {
      if (found.isError()) {
        return new Skipped("the checker reports " + found.code().id());
      }
    }
    try {
      return compare(analysis, given, tunings);
    } catch (OutOfReach tooLarge) {
      return new Skipped(String.valueOf(tooLarge.getMessage()));
    }
  }

  private static Result compare(GqlAnalysis analysis, Given given, List<Tuning> tunings) {
    Oracle oracle = new Oracle(analysis.program(), given);
    Answer right = oracle.answer();
    int queries = right.error() == null ? analysis.program().items().size() : right.tables().size();
    Result result = new Agreed(queries, right.hasRows(), right.error());
    Map<Answer, Oracle.Verdict> verdicts = new HashMap<>();
    for (Tuning tuning : tunings) {
      // Without some optimizations, a query may run into infinitely many paths.
      boolean mustFinish = tuning.enabled().equals(Tuning.DEFAULT.enabled());
      Answer found;
      try {
        found =
            Answer.of(
                given.run(analysis, tuning, mustFinish ? 20_000 : 30),
                given.graphs().apply("").graph());
      } catch (RuntimeException | AssertionError crash) {
        String where = crash + " at " + Arrays.stream(crash.getStackTrace()).limit(4).toList();
        return new Disagreed("crash", tuning, right.toString(), where);
      }
      boolean unfinished =
          found.error() == Code.INFINITE_RESULT || found.error() == Code.LIMIT_EXCEEDED;
      if (found.error() == Code.UNSUPPORTED) {
        result = new Skipped("the engine does not support it");
      } else if (mustFinish && tuning.lowThresholds() && found.error() == Code.LIMIT_EXCEEDED) {
        // These thresholds also cut the search for a join order short.
        result = new Skipped("too many steps under low thresholds");
      } else if (found.error() == null && mustFail(right, analysis.program())) {
        return new Disagreed("no error", tuning, right.toString(), found.toString());
      } else if (mustFinish || !unfinished) {
        Oracle.Verdict verdict = verdicts.computeIfAbsent(found, oracle::judge);
        if (verdict == Oracle.Verdict.WRONG) {
          String kind = found.error() == null ? "wrong answer" : "false " + found.error().id();
          return new Disagreed(kind, tuning, right.toString(), found.toString());
        }
        result = verdict == Oracle.Verdict.OPEN ? new Skipped("too many right answers") : result;
      }
    }
    return result;
  }

  /**
   * Whether no evaluation can miss the error: the query is one {@code MATCH} with infinitely many
   * rows, and returns them all or counts them.
   */
  private static boolean mustFail(Answer right, Program script) {
    if (right.error() != Code.INFINITE_RESULT || script.items().size() != 1) {
      return false;
    }
    List<Clause> clauses = script.items().get(0).query().clauses();
    return clauses.size() == 2
        && clauses.get(0) instanceof Clause.Match match
        && match.pattern().where() == null
        && match.pattern().paths().stream()
            .allMatch(
                path ->
                    Syntax.expressions(path.body()).stream()
                        .flatMap(e -> e.flattened().stream())
                        .noneMatch(Trial::isSubquery))
        && clauses.get(1) instanceof Clause.Return result
        && result.page() == null
        && Counting.counts(List.of(result), Scope.EMPTY.after(match), true);
  }

  private static boolean isSubquery(Expression expression) {
    return expression instanceof Expression.Exists || expression instanceof Expression.Scalar;
  }
}
