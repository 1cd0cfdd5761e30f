package org.hashdl.naive.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.InMemory;
import org.hashdl.engine.Outcome;
import org.hashdl.engine.QueryResult;
import org.hashdl.graph.Graph;
import org.hashdl.graph.Schema;
import org.hashdl.naive.PlainGraph;
import org.hashdl.naive.RandomGraphs;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Tuning;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.hashdl.syntax.datalog.ast.Query;
import org.hashdl.value.Value;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** The engine, with its optimizations on and off, against the naive evaluator of #Datalog. */
class DatalogAgreementTest {
  /** For a longer hunt, run with {@code -Dhashdl.rounds=50}. */
  private static final int ROUNDS = Integer.getInteger("hashdl.rounds", 1);

  private static final int FIRST_SEED = Integer.getInteger("hashdl.seed", 0);

  private static int agreeingQueries;
  private static int unfinished;

  @AfterAll
  static void report() {
    System.out.printf("%9d queries agree, %d did not finish%n", agreeingQueries, unfinished);
  }

  @Test
  void patternsAgree() {
    assertThat(casesWithRows(1000 * ROUNDS, RandomPrograms::patternQuery))
        .isGreaterThan(280 * ROUNDS);
  }

  @Test
  void programsAgree() {
    assertThat(casesWithRows(250 * ROUNDS, RandomPrograms::program)).isGreaterThan(75 * ROUNDS);
  }

  @Test
  void valuesAgree() {
    assertThat(casesWithRows(700 * ROUNDS, RandomValuePrograms::program))
        .isGreaterThan(250 * ROUNDS);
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

  @Test
  void cheapestPicksOneOfTheCheapestPathsFromEitherEnd() {
    int withRows = 0;
    for (int seed = 0; seed < 500 * ROUNDS; seed++) {
      Random random = new Random(seed * 7919L);
      Map<String, RandomGraphs.Content> keys = new TreeMap<>();
      keys.put("k", RandomGraphs.Content.INTEGERS);
      keys.put("j", RandomGraphs.Content.NUMBERS);
      Graph graph = RandomGraphs.mixed(random, keys).graph();
      String pattern = RandomPrograms.cheapestPattern(random);
      try {
        withRows += picksCheapest(pattern, graph) ? 1 : 0;
      } catch (NaivePatterns.TooLarge skipped) {
        // The count below shows if this happens too often.
      }
    }
    assertThat(withRows).isGreaterThan(150 * ROUNDS);
  }

  private static boolean picksCheapest(String text, Graph graph) {
    String program = "?- %s. ?- %1$s, id(y) != \"\". ?- %1$s, y.k > 1.".formatted(text);
    DatalogAnalysis analysis = InMemory.analyse(program);
    List<Code> errors =
        analysis.diagnostics().stream().filter(Diagnostic::isError).map(Diagnostic::code).toList();
    assertThat(errors).as(program).isSubsetOf(Code.BOUNDARY_TYPE, Code.UNMARKED_VARIABLE);
    if (!errors.isEmpty()) {
      return false;
    }
    Query query = (Query) analysis.program().items().get(0);
    PathPattern pattern = (PathPattern) query.body().literals().get(0).formula();
    Set<String> observed = query.body().observedLists(query.columns()).get(pattern);
    List<String> columns = Stream.concat(Stream.of("x", "y"), observed.stream()).toList();
    NaiveTerms terms = new NaiveTerms(List.of(PlainGraph.of(graph)));
    boolean hasRows = false;
    for (Tuning tuning : List.of(Tuning.DEFAULT, Tuning.NONE, Tuning.LOW_THRESHOLDS)) {
      String description = program + "\n" + PlainGraph.of(graph) + "\n" + tuning;
      List<List<List<Value>>> answers =
          InMemory.run(program, graph, tuning).results().stream()
              .map(
                  result ->
                      result.rows().stream()
                          .map(
                              row ->
                                  columns.stream()
                                      .map(name -> row.get(query.columns().indexOf(name)))
                                      .toList())
                          .toList())
              .toList();
      assertThat(answers).as(description).hasSize(3);
      int longest =
          answers.stream()
              .flatMap(List::stream)
              .flatMap(List::stream)
              .mapToInt(value -> value instanceof Value.Array list ? list.items().size() : 0)
              .max()
              .orElse(0);
      Set<List<Value>> choices =
          NaivePatterns.cheapest(pattern, observed, terms, Math.max(longest, 4));
      answers.forEach(rows -> assertThat(rows).as(description).isSubsetOf(choices));
      assertThat(answers.get(0).stream().map(row -> row.subList(0, 2)))
          .as(description)
          .containsExactlyInAnyOrderElementsOf(
              choices.stream().map(row -> row.subList(0, 2)).distinct().toList());
      // One path may be marked in several ways, so only the edges that are paid for are compared.
      int paid = columns.indexOf(pattern.mode().variables().get(0).name());
      List<List<List<Value>>> routes =
          answers.stream()
              .map(
                  rows ->
                      rows.stream()
                          .map(row -> List.of(row.get(0), row.get(1), row.get(paid)))
                          .toList())
              .toList();
      assertThat(routes.get(1)).as(description).containsExactlyInAnyOrderElementsOf(routes.get(0));
      assertThat(routes.get(2)).as(description).isSubsetOf(routes.get(0));
      hasRows |= !choices.isEmpty();
    }
    return hasRows;
  }

  private static List<List<Value>> ends(QueryResult result) {
    return result.rows().stream().map(row -> List.of(row.get(0), row.get(row.size() - 1))).toList();
  }

  private static int casesWithRows(int count, Function<Random, String> programs) {
    int withRows = 0;
    for (int seed = FIRST_SEED; seed < FIRST_SEED + count; seed++) {
      // Neighbouring seeds begin with nearly the same numbers.
      Random random = new Random(seed * 7919L);
      Graph graph =
          switch (random.nextInt(6)) {
            case 0 -> RandomGraphs.fromCsv(random, RandomGraphs.anyKeys(random)).graph();
            case 1, 2 -> RandomGraphs.mixed(random, RandomGraphs.anyKeys(random)).graph();
            default -> RandomGraphs.next(random);
          };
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
    Random random = new Random(seed * 7919L);
    DatalogAnalysis onGraph = InMemory.analyse(program, Schema.of(graph));
    Set<Optimization> some = EnumSet.allOf(Optimization.class);
    some.removeIf(optimization -> random.nextInt(3) == 0);
    for (Tuning tuning :
        List.of(
            Tuning.DEFAULT,
            Tuning.NONE,
            Tuning.LOW_THRESHOLDS,
            new Tuning(some, random.nextBoolean()))) {
      Outcome outcome = InMemory.run(onGraph, graph, tuning);
      // Restrictors take exponential time, so a long run meets a few cases that exceed their steps.
      if (outcome.diagnostics().stream().anyMatch(found -> found.code() == Code.LIMIT_EXCEEDED)) {
        assertThat(++unfinished).as(description + tuning).isLessThan(ROUNDS);
        return false;
      }
      compare(outcome, naive, tuning, description + tuning);
    }
    agreeingQueries += naive.answers.size();
    return naive.answers.stream().anyMatch(rows -> !rows.isEmpty());
  }

  private static void compare(
      Outcome outcome, NaiveEvaluator naive, Tuning tuning, String description) {
    List<List<String>> answers =
        new ArrayList<>(outcome.results().stream().map(DatalogAgreementTest::text).toList());
    outcome.diagnostics().stream()
        .filter(Diagnostic::isError)
        .forEach(error -> answers.add(List.of(error.code().id())));
    // Unless the ends are joined first, endless paths are listed for pairs that are no answer.
    if (!tuning.uses(Optimization.ENDS_FIRST) && answers.contains(NaiveEvaluator.INFINITE)) {
      return;
    }
    assertThat(answers).as(description).isEqualTo(naive.answers);
    if (!outcome.failed()) {
      assertThat(PlainGraph.of(outcome.graph()).toString())
          .as(description)
          .isEqualTo(naive.finalGraph().toString());
    }
  }

  private static List<String> text(QueryResult result) {
    return result.rows().stream().map(NaiveEvaluator::text).sorted().toList();
  }
}
