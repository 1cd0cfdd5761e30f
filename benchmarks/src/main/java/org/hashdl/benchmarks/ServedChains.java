package org.hashdl.benchmarks;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.hashdl.graph.Graph;

/**
 * Increasing chains in a new language server that has only loaded the graph, run by run. The query
 * is the one in GQL, whose answer is a count, as the peers' is.
 */
final class ServedChains {
  private static final int RUNS = 12;

  /** The runs in which indexes are built and the JVM compiles. */
  private static final int EARLY_RUNS = 2;

  private static final int LIMIT_SECONDS = 90;
  private static final Question QUESTION = ChainQuestions.FROM_ONE_IN_GQL;

  /** The milliseconds of each contender. */
  private record Round(double ours, double duckDb, double byHand) {
    double speedUp() {
      return duckDb / ours;
    }
  }

  private ServedChains() {}

  static void measure(Dataset dataset, PrintStream out) throws Exception {
    Graph graph = new HashdlEngine(dataset).graph();
    HandWrittenPass pass = new HandWrittenPass(graph);
    int account = graph.indexOfId(ChainQuestions.ACCOUNT);
    long expected = pass.reached(account);
    Path folder = dataset.transfers().resolveSibling("server");
    try (DuckDb duckDb = new DuckDb(dataset);
        HashdlServer server =
            new HashdlServer(
                folder, Map.of("transfers", dataset.tables().values()), LIMIT_SECONDS)) {
      server.load("transfers", HashdlServer.COUNT_NODES);
      Path file = server.write("chains.gql", "USE transfers " + QUESTION.program());
      Callable<Long> ours =
          expecting(expected, "hashdl", () -> server.run(file).finished().number());
      Callable<Long> theirs =
          expecting(expected, "DuckDB", () -> duckDb.number(QUESTION.sql().get(0), LIMIT_SECONDS));
      Callable<Long> byHand = () -> pass.reached(account);

      out.println(
          "| run | hashdl, ms | DuckDB, ms | hand-written pass, ms | DuckDB / hashdl | hashdl / hand-written |");
      out.println("| --- | ---: | ---: | ---: | ---: | ---: |");
      List<Round> rounds = new ArrayList<>();
      for (int run = 1; run <= RUNS; run++) {
        Round round = new Round(once(ours), once(theirs), once(byHand));
        rounds.add(round);
        print(Integer.toString(run), round, out);
      }
      List<Round> later = rounds.subList(EARLY_RUNS, RUNS);
      print(
          "median from the third on",
          new Round(
              median(later, Round::ours),
              median(later, Round::duckDb),
              median(later, Round::byHand)),
          out);
      print(
          "warm",
          new Round(
              Timing.of(ours).millis(), Timing.of(theirs).millis(), Timing.of(byHand).millis()),
          out);
      out.printf(
          Locale.ROOT,
          "%nFrom the third run on, hashdl has at least %.2f times DuckDB's speed. The answer is %,d.%n%n",
          later.stream().mapToDouble(Round::speedUp).min().orElseThrow(),
          expected);
    }
  }

  private static Callable<Long> expecting(long expected, String name, Callable<Long> work) {
    return () -> {
      long answer = work.call();
      if (answer != expected) {
        throw new IllegalStateException(
            name + " says " + answer + ", the hand-written pass " + expected);
      }
      return answer;
    };
  }

  private static double once(Callable<Long> work) throws Exception {
    long start = System.nanoTime();
    work.call();
    return Timing.millisSince(start);
  }

  private static double median(List<Round> rounds, ToDoubleFunction<Round> time) {
    return Timing.median(rounds.stream().map(time::applyAsDouble).toList());
  }

  private static void print(String run, Round round, PrintStream out) {
    out.printf(
        Locale.ROOT,
        "| %s | %,.1f | %,.1f | %,.1f | %.2f | %.2f |%n",
        run,
        round.ours(),
        round.duckDb(),
        round.byHand(),
        round.speedUp(),
        round.ours() / round.byHand());
  }
}
