package org.hashdl.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.hashdl.benchmarks.editor.EditorBenchmark;

/**
 * Times hashdl beside its peers. The module's {@code pom.xml} describes the system properties:
 * {@code only}, {@code graph}, {@code air}, {@code queries} and {@code size}.
 */
public final class Benchmarks {
  private static final int ACCOUNTS = 100_000;
  private static final int TRANSFERS = 2_000_000;
  private static final Path FOLDER = Path.of("benchmarks", "target", "data");

  private final Report report = new Report(System.out);

  private Benchmarks() {}

  public static void main(String[] args) throws Exception {
    String only = System.getProperty("only", "");
    Predicate<String> wanted =
        part -> only.isEmpty() || List.of(only.split(",", -1)).contains(part);
    String graph = System.getProperty("graph", "");
    double size = Double.parseDouble(System.getProperty("size", "1"));
    if (wanted.test("workload")) {
      Workload.generate(FOLDER.resolve("workload"), size, graph, System.getProperty("air", ""))
          .measure(System.getProperty("queries", ""), System.out);
    }
    if (wanted.test("server")) ServedChains.measure(uniform(size), System.out);
    if (wanted.test("oneshot")) OneShot.measure(uniform(size), System.out);
    Benchmarks benchmarks = new Benchmarks();
    if (wanted.test("chains")) benchmarks.chains();
    if (wanted.test("shapes")) benchmarks.shapes();
    if (wanted.test("pairs")) benchmarks.allPairs(graph);
    if (wanted.test("plain")) benchmarks.plain();
    if (wanted.test("build")) benchmarks.construction();
    if (wanted.test("load")) benchmarks.loading();
    if (wanted.test("scale")) benchmarks.scale();
    if (wanted.test("editor")) {
      System.out.println();
      EditorBenchmark.run(System.out);
    }
  }

  private static Dataset uniform(double size) throws IOException {
    return Dataset.generate(
        "uniform", (int) (size * ACCOUNTS), (int) (size * TRANSFERS), 1, FOLDER);
  }

  private void chains() throws Exception {
    Dataset uniform = uniform(1);
    HashdlEngine ours = new HashdlEngine(uniform);
    againstDuckDb(
        uniform,
        ours,
        ChainQuestions.FROM_ONE,
        ChainQuestions.FROM_ONE_IN_GQL,
        ChainQuestions.TO_ONE,
        ChainQuestions.WITHIN_A_WINDOW,
        ChainQuestions.NODES_AND_EDGES);
    HandWrittenPass pass = new HandWrittenPass(ours.graph());
    int account = ours.graph().indexOfId(ChainQuestions.ACCOUNT);
    report.compare(
        uniform,
        ChainQuestions.FROM_ONE.title(),
        time(ours, ChainQuestions.FROM_ONE),
        Map.of("hand-written pass", Timing.of(() -> pass.reached(account))));
    report.row(
        uniform,
        "the first 100 chains, listed",
        Timing.of(() -> ours.firstRows(ChainQuestions.LISTED, 100)),
        "hashdl's reachability",
        time(ours, PlainQuestions.REACHABILITY));
  }

  private void shapes() throws Exception {
    for (Dataset dataset :
        List.of(
            Dataset.generate("skewed", ACCOUNTS, TRANSFERS, 3, FOLDER),
            Dataset.generate("sparse", 2 * ACCOUNTS, TRANSFERS, 1, FOLDER),
            Dataset.generate("dense", ACCOUNTS / 50, TRANSFERS, 1, FOLDER))) {
      againstDuckDb(
          dataset, new HashdlEngine(dataset), ChainQuestions.FROM_ONE, ChainQuestions.TO_ONE);
    }
  }

  private void allPairs(String given) throws Exception {
    Path file = Path.of(given);
    Dataset dataset =
        given.isEmpty()
            ? Dataset.generate("small skewed", 5000, 35_000, 3, FOLDER)
            : new Dataset(file.getFileName().toString(), null, file);
    againstDuckDb(dataset, new HashdlEngine(dataset), ChainQuestions.ALL_PAIRS);
  }

  private void plain() throws Exception {
    Dataset uniform = uniform(1);
    HashdlEngine ours = new HashdlEngine(uniform);
    try (DuckDb duckDb = new DuckDb(uniform);
        Kuzu kuzu = new Kuzu(uniform)) {
      for (Question question : PlainQuestions.ALL) {
        String cypher = Objects.requireNonNull(question.cypher());
        report.compare(
            uniform,
            question.title(),
            time(ours, question),
            Map.of(
                "DuckDB",
                duckDb.best(question.sql()),
                "Kuzu",
                Timing.of(() -> kuzu.number(cypher))));
      }
    }
  }

  private void construction() throws Exception {
    Dataset dataset = Dataset.generate("500K transfers", 55_000, 500_000, 1, FOLDER);
    againstDuckDb(dataset, new HashdlEngine(dataset), PlainQuestions.DUAL_GRAPH);
  }

  private void loading() throws Exception {
    Dataset uniform = uniform(1);
    Dataset edges = new Dataset(uniform.name(), null, uniform.transfers());
    Timing theirs =
        Timing.of(
            () -> {
              try (DuckDb duckDb = new DuckDb(edges)) {
                return duckDb.number("SELECT count(*) FROM edge", 10);
              }
            });
    report.compare(
        edges,
        "loading the transfers",
        Timing.of(() -> (long) new HashdlEngine(edges).graph().edgeCount()),
        Map.of("DuckDB", theirs));
  }

  private void scale() throws Exception {
    Dataset uniform = uniform(1);
    Dataset large = Dataset.generate("20M transfers", 10 * ACCOUNTS, 10 * TRANSFERS, 1, FOLDER);
    String program = ChainQuestions.FROM_ONE.program();
    Timing small = Timing.of(() -> new HashdlEngine(uniform).number(program));
    report.row(
        large,
        "loading, then chains from one account",
        Timing.of(() -> new HashdlEngine(large).number(program)),
        "hashdl on 2M",
        small);
    Files.delete(large.transfers());
  }

  private void againstDuckDb(Dataset dataset, HashdlEngine ours, Question... questions)
      throws Exception {
    try (DuckDb duckDb = new DuckDb(dataset)) {
      for (Question question : questions) {
        report.compare(
            dataset,
            question.title(),
            time(ours, question),
            Map.of("DuckDB", duckDb.best(question.sql())));
      }
    }
  }

  private static Timing time(HashdlEngine ours, Question question) throws Exception {
    return Timing.of(() -> ours.number(question.program()));
  }
}
