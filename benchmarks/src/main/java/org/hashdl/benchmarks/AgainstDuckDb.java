package org.hashdl.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Random;
import org.hashdl.api.Hashdl;
import org.hashdl.api.Language;
import org.hashdl.api.Request;
import org.hashdl.engine.Outcome;
import org.hashdl.value.Value;

/** Times hashdl and DuckDB on one graph in one process, after checking that they agree. */
public final class AgainstDuckDb {
  private static final long NANOS_PER_MEASUREMENT = 3_000_000_000L;
  private static final int PATIENCE_SECONDS = 120;
  private static final int FEWEST_RUNS = 3;
  private static final int GENERATED_NODES = 5_000;
  private static final int GENERATED_EDGES = 35_000;

  private interface Counter {
    long count() throws SQLException;
  }

  private record Measurement(long rows, double medianMillis) {}

  private AgainstDuckDb() {}

  public static void main(String[] args) throws IOException, SQLException {
    String given = System.getProperty("graph", "");
    Path graph = given.isEmpty() ? generatedGraph() : Path.of(given);
    String from = System.getProperty("from", "6");
    Hashdl hashdl = new Hashdl();
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:", offline)) {
      execute(duckDb, "CREATE TABLE edge AS FROM read_csv(?)", graph.toString());
      execute(duckDb, "SET VARIABLE origin = CAST(? AS BIGINT)", from);
      System.out.println("| question | rows | hashdl, ms | DuckDB, ms | DuckDB / hashdl |");
      System.out.println("| --- | ---: | ---: | ---: | ---: |");
      for (Question question : Question.ALL) {
        compare(question, measure(() -> count(hashdl, question.program(), graph, from)), duckDb);
      }
    }
  }

  private static void compare(Question question, Measurement ours, Connection duckDb)
      throws SQLException {
    String above = "";
    Measurement theirs;
    long start = System.nanoTime();
    try {
      theirs = measure(() -> count(duckDb, question.sql()));
    } catch (SQLException failure) {
      if (System.nanoTime() - start < PATIENCE_SECONDS * 1_000_000_000L) {
        throw failure;
      }
      above = "> ";
      theirs = new Measurement(ours.rows(), PATIENCE_SECONDS * 1e3);
    }
    if (ours.rows() != theirs.rows()) {
      throw new IllegalStateException(question.title() + ": " + ours + " against " + theirs);
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %,.1f | %s%,.1f | %s%.1f |%n",
        question.title(),
        ours.rows(),
        ours.medianMillis(),
        above,
        theirs.medianMillis(),
        above,
        theirs.medianMillis() / ours.medianMillis());
  }

  /** The first run is not timed: it loads the graph and warms the code up. */
  private static Measurement measure(Counter counter) throws SQLException {
    long rows = counter.count();
    List<Long> times = new ArrayList<>();
    long deadline = System.nanoTime() + NANOS_PER_MEASUREMENT;
    while (times.size() < FEWEST_RUNS || System.nanoTime() < deadline) {
      long start = System.nanoTime();
      rows = counter.count();
      times.add(System.nanoTime() - start);
    }
    Collections.sort(times);
    return new Measurement(rows, times.get(times.size() / 2) / 1e6);
  }

  private static long count(Hashdl hashdl, String program, Path graph, String from) {
    Outcome outcome =
        hashdl.run(
            Request.ofText(program, Language.DATALOG)
                .graphs(List.of(graph.toString()))
                .parameter("from", Value.of(from))
                .countOnly());
    if (outcome.failed()) {
      throw new IllegalStateException(outcome.diagnostics().toString());
    }
    return outcome.results().get(0).rowCount();
  }

  private static long count(Connection database, String sql) throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      statement.setQueryTimeout(PATIENCE_SECONDS);
      try (ResultSet result = statement.executeQuery()) {
        result.next();
        return result.getLong(1);
      }
    }
  }

  private static void execute(Connection database, String sql, String argument)
      throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(sql)) {
      statement.setString(1, argument);
      statement.execute();
    }
  }

  /** Transfers in time order, among accounts of which the low-numbered ones are much busier. */
  private static Path generatedGraph() throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("source,target,timestamp"));
    for (int time = 0; time < GENERATED_EDGES; time++) {
      lines.add(account(random) + "," + account(random) + "," + time);
    }
    Path file = Files.createTempFile("hashdl-benchmark", ".csv");
    file.toFile().deleteOnExit();
    return Files.write(file, lines);
  }

  private static int account(Random random) {
    return (int) (GENERATED_NODES * Math.pow(random.nextDouble(), 3));
  }
}
