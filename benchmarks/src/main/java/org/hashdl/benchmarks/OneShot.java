package org.hashdl.benchmarks;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.hashdl.benchmarks.editor.Commands;

/** Increasing chains from CSV files, each time in a new process, from its start to its exit. */
final class OneShot {
  private static final int RUNS = 5;

  /** A command whose last line of output is the answer. */
  private record Contender(String name, List<String> command, List<Double> times) {
    Contender(String name, List<String> command) {
      this(name, command, new ArrayList<>());
    }

    String run() throws IOException {
      long start = System.nanoTime();
      String output = Commands.run(command).strip();
      times.add(Timing.millisSince(start));
      return output.substring(output.lastIndexOf('\n') + 1);
    }
  }

  private OneShot() {}

  static void measure(Dataset dataset, PrintStream out) throws IOException, SQLException {
    Commands.prepareLauncher();
    Contender duckDb =
        new Contender(
            "DuckDB in a new JVM",
            DuckDbOnce.command(dataset, ChainQuestions.FROM_ONE.sql().get(0)));
    List<Contender> ours =
        List.of(
            new Contender(
                "`hashdl run`, GQL",
                hashdl(dataset, "chains.gql", ChainQuestions.FROM_ONE_IN_GQL, "csv")),
            new Contender(
                "`hashdl run`, #Datalog",
                hashdl(dataset, "chains.hashdl", ChainQuestions.FROM_ONE, "count")));
    for (int run = 0; run < RUNS; run++) {
      String expected = duckDb.run();
      for (Contender contender : ours) {
        String answer = contender.run();
        if (!answer.equals(expected)) {
          throw new IllegalStateException(
              contender.name() + " says " + answer + ", DuckDB " + expected);
        }
      }
    }
    out.println("| start to exit | median, ms | least | most | over DuckDB's |");
    out.println("| --- | ---: | ---: | ---: | ---: |");
    ours.forEach(contender -> print(contender, duckDb, out));
    print(duckDb, duckDb, out);
    out.println();
  }

  private static List<String> hashdl(
      Dataset dataset, String fileName, Question question, String format) throws IOException {
    Path file = Files.writeString(dataset.transfers().resolveSibling(fileName), question.program());
    List<String> command =
        new ArrayList<>(Commands.hashdl("run", file.toString(), "--format", format));
    dataset.files().forEach(graph -> command.addAll(List.of("--graph", graph)));
    return command;
  }

  private static void print(Contender contender, Contender duckDb, PrintStream out) {
    List<Double> times = contender.times();
    out.printf(
        Locale.ROOT,
        "| %s | %,.0f | %,.0f | %,.0f | %.2f |%n",
        contender.name(),
        Timing.median(times),
        Collections.min(times),
        Collections.max(times),
        Timing.median(times) / Timing.median(duckDb.times()));
  }
}
