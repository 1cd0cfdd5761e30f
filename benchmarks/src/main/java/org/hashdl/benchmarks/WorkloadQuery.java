package org.hashdl.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A program among the resources in {@code workload}, and the SQL file of the same name. In both, a
 * comment {@code repeat N: text} stands for N lines of that text, with <code>{i}</code> counted up.
 *
 * @param sql the statements, of which the last gives the answer
 */
record WorkloadQuery(String name, String fileName, String graph, String program, List<String> sql) {
  private static final Pattern GRAPH = Pattern.compile("(?m)^(?:USE|input) \"?(\\w+)");
  private static final Pattern REPEAT = Pattern.compile("(?m)^(?://|--) repeat (\\d+): (.*)$");

  static List<WorkloadQuery> all() throws IOException, URISyntaxException {
    Path folder =
        Path.of(Objects.requireNonNull(WorkloadQuery.class.getResource("workload")).toURI());
    List<WorkloadQuery> queries = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(each -> !each.toString().endsWith(".sql")).sorted().toList()) {
        queries.add(read(file));
      }
    }
    return queries;
  }

  private static WorkloadQuery read(Path file) throws IOException {
    String fileName = file.getFileName().toString();
    String name = fileName.substring(0, fileName.lastIndexOf('.'));
    String program = expanded(file);
    String graph =
        GRAPH
            .matcher(program)
            .results()
            .findFirst()
            .orElseThrow(() -> new IllegalStateException(fileName + " names no graph"))
            .group(1);
    String script = expanded(file.resolveSibling(name + ".sql")).replaceAll("--.*", "");
    List<String> sql = Stream.of(script.split(";", -1)).filter(part -> !part.isBlank()).toList();
    return new WorkloadQuery(name, fileName, graph, program, sql);
  }

  private static String expanded(Path file) throws IOException {
    return REPEAT
        .matcher(Files.readString(file))
        .replaceAll(comment -> Matcher.quoteReplacement(repeated(comment)));
  }

  private static String repeated(MatchResult comment) {
    return IntStream.range(0, Integer.parseInt(comment.group(1)))
        .mapToObj(i -> comment.group(2).replace("{i}", Integer.toString(i)))
        .collect(joining("\n"));
  }
}
