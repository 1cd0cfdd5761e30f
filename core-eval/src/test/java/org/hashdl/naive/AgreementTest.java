package org.hashdl.naive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.InMemory;
import org.hashdl.engine.Outcome;
import org.hashdl.engine.QueryResult;
import org.hashdl.graph.Graph;
import org.hashdl.value.Value;
import org.junit.jupiter.api.Test;

/** The engine against the naive evaluator, on seeded random programs and graphs. */
class AgreementTest {
  /** For a longer hunt, run with {@code -Dhashdl.rounds=50}. */
  private static final int ROUNDS = Integer.getInteger("hashdl.rounds", 1);

  @Test
  void patternsAgree() {
    assertThat(casesWithRows(1500 * ROUNDS, RandomPrograms::patternQuery))
        .isGreaterThan(600 * ROUNDS);
  }

  @Test
  void programsAgree() {
    assertThat(casesWithRows(400 * ROUNDS, RandomPrograms::program)).isGreaterThan(150 * ROUNDS);
  }

  @Test
  void anyShortestPicksTheSameShortestPathFromEitherEnd() {
    for (int seed = 0; seed < 400 * ROUNDS; seed++) {
      Random random = new Random(seed * 7919L);
      Graph graph = RandomGraphs.next(random);
      String pattern =
          "shortest "
              + RandomPatterns.pick(random, "", "trail ")
              + "(x) "
              + (random.nextBoolean()
                  ? new RandomPatterns(random, "").chain()
                  : new RandomPatterns(random, "").edgeLoop())
              + " (y)";
      String program = "?- %s. ?- any %1$s. ?- any %1$s, id(y) != \"\".".formatted(pattern);
      if (InMemory.analyse(program).diagnostics().stream().anyMatch(Diagnostic::isError)) {
        continue;
      }
      List<QueryResult> results = InMemory.run(program, graph).results();
      assertThat(results.get(0).rows()).as(program).containsAll(results.get(1).rows());
      assertThat(ends(results.get(1)))
          .as(program)
          .containsExactlyInAnyOrderElementsOf(Set.copyOf(ends(results.get(0))));
      assertThat(text(results.get(2))).as(program).isEqualTo(text(results.get(1)));
    }
  }

  private static List<List<Value>> ends(QueryResult result) {
    return result.rows().stream().map(row -> List.of(row.get(0), row.get(row.size() - 1))).toList();
  }

  private static int casesWithRows(int count, Function<Random, String> programs) {
    int withRows = 0;
    for (int seed = 0; seed < count; seed++) {
      // Neighbouring seeds begin with nearly the same numbers.
      Random random = new Random(seed * 7919L);
      Graph graph = RandomGraphs.next(random);
      withRows += agreeOnRows(programs.apply(random), graph, seed) ? 1 : 0;
    }
    return withRows;
  }

  private static boolean agreeOnRows(String program, Graph graph, int seed) {
    String description = "seed " + seed + "\n" + program + "\n" + PlainGraph.of(graph) + "\n";
    DatalogAnalysis analysis = InMemory.analyse(program);
    List<Code> errors =
        analysis.diagnostics().stream().filter(Diagnostic::isError).map(Diagnostic::code).toList();
    assertThat(errors).as(description).isSubsetOf(Code.BOUNDARY_TYPE, Code.UNMARKED_VARIABLE);
    if (!errors.isEmpty()) {
      return false;
    }
    NaiveEvaluator naive;
    try {
      naive = new NaiveEvaluator(analysis.stages(), graph);
    } catch (NaivePatterns.TooLarge skipped) {
      return false;
    }
    Outcome outcome = InMemory.run(program, graph);
    List<List<String>> answers =
        new ArrayList<>(outcome.results().stream().map(AgreementTest::text).toList());
    outcome.diagnostics().stream()
        .filter(Diagnostic::isError)
        .forEach(error -> answers.add(List.of(error.code().id())));
    assertThat(answers).as(description).isEqualTo(naive.answers);
    if (!outcome.failed()) {
      assertThat(withWholeNumbers(PlainGraph.of(outcome.graph())))
          .as(description)
          .isEqualTo(withWholeNumbers(naive.finalGraph()));
    }
    return answers.stream().anyMatch(rows -> !rows.isEmpty());
  }

  /** Which of 1 and 1.0 a set keeps is left open. */
  private static String withWholeNumbers(PlainGraph graph) {
    return graph.toString().replace(".0", "");
  }

  private static List<String> text(QueryResult result) {
    return result.rows().stream().map(NaiveEvaluator::text).sorted().toList();
  }
}
