package org.hashdl.benchmarks;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hashdl.benchmarks.data.Bank;
import org.hashdl.benchmarks.data.Flights;

/**
 * An analyst's ordinary queries, through the language server and in DuckDB.
 *
 * @param graphs for each graph, its files by the names that they have in SQL
 */
record Workload(Path folder, Map<String, Map<String, Path>> graphs) {
  /**
   * Builds the indexes that most queries on the bank share, so that the first is not charged for
   * all.
   */
  private static final String BANK_WARM_UP =
      """
      MATCH ({key: 'a0'}) -[:Transfer]-> (b) RETURN count(b) AS n;
      MATCH ({key: 'a0'}) <-[:Transfer]- (b) RETURN count(b) AS n;
      MATCH COLLAPSE ({key: 'a0'}) (-[a:Transfer]->()-[b:Transfer]-> WHERE a.time < b.time)+ (t)
      RETURN count(DISTINCT t) AS n
      """;

  /**
   * Writes the generated graphs.
   *
   * @param size a factor on the bank and the flights; below 0.1, some queries miss their accounts
   * @param bitcoin the CSV file of Bitcoin OTC, or empty
   * @param air the folder of air-routes, or empty
   */
  static Workload generate(Path folder, double size, String bitcoin, String air)
      throws IOException {
    Map<String, Map<String, Path>> graphs = new TreeMap<>();
    if (!bitcoin.isEmpty()) {
      graphs.put("bitcoin", Map.of("Rating", Path.of(bitcoin)));
    }
    if (!air.isEmpty()) {
      graphs.put("air", tablesIn(Path.of(air)));
    }
    Bank.write(folder.resolve("bank"), (int) (size * 100_000), (int) (size * 1_000_000));
    // For programs that build a dual graph, which is far larger than its input.
    Bank.write(folder.resolve("small"), 2500, 20_000);
    Flights.write(folder.resolve("flights"), 3000, (int) (size * 300_000));
    for (String name : List.of("bank", "small", "flights")) {
      graphs.put(name, tablesIn(folder.resolve(name)));
    }
    return new Workload(folder, graphs);
  }

  /** A table's name is the last word of its file's, as in {@code air-routes-latest-edges.csv}. */
  private static Map<String, Path> tablesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".csv"))
          .collect(
              toMap(
                  file -> file.getFileName().toString().replaceAll(".*-|\\.csv$", ""),
                  file -> file));
    }
  }

  /** Runs the queries whose graph is there, and in whose name the expression is found. */
  void measure(String names, PrintStream out) throws Exception {
    Pattern wanted = Pattern.compile(names);
    List<WorkloadQuery> queries =
        WorkloadQuery.all().stream()
            .filter(
                query -> graphs.containsKey(query.graph()) && wanted.matcher(query.name()).find())
            .toList();
    if (queries.isEmpty()) {
      throw new IllegalArgumentException(
          "no query on the graphs " + graphs.keySet() + " matches " + names);
    }
    Map<String, Collection<Path>> files = new HashMap<>();
    graphs.forEach((name, tables) -> files.put(name, tables.values()));
    try (HashdlServer server = new HashdlServer(folder, files, Trial.LIMIT_SECONDS)) {
      WorkloadReport report = new WorkloadReport(out);
      for (Map.Entry<String, Map<String, Path>> graph : graphs.entrySet()) {
        String name = graph.getKey();
        List<WorkloadQuery> own =
            queries.stream().filter(query -> query.graph().equals(name)).toList();
        if (!own.isEmpty()) {
          try (DuckDb duckDb = new DuckDb(graph.getValue())) {
            server.load(name, name.equals("bank") ? BANK_WARM_UP : HashdlServer.COUNT_NODES);
            compare(own, server, duckDb, report);
          }
        }
      }
      report.summarise();
    }
  }

  private static void compare(
      List<WorkloadQuery> queries, HashdlServer server, DuckDb duckDb, WorkloadReport report)
      throws Exception {
    for (WorkloadQuery query : queries) {
      Path file = server.write(query.fileName(), query.program());
      Trial ours = new Trial(() -> server.run(file));
      Trial theirs = new Trial(() -> duckDb.run(query.sql(), Trial.LIMIT_SECONDS));
      Trial.inTurns(ours, theirs);
      report.compare(query.name(), ours, theirs);
    }
  }
}
