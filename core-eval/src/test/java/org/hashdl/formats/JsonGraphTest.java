package org.hashdl.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hashdl.formats.Graphs.elements;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.value.Value;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonGraphTest {
  private Graphs graphs;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    graphs = new Graphs(folder);
  }

  @Test
  void readsMembersInAnyOrderAndLeavesNullsOut() throws IOException {
    String text =
        """
        {"edges": [{"undirected": true, "target": 2, "source": "a", "id": "e"}],
         "nodes": [{"properties": {"big": 9007199254740993, "gone": null}, "labels": ["A"], "id": "a"},
                   {"id": 2}]}
        """;
    assertThat(elements(graphs.load("g.json", text)))
        .containsExactly("a :A {\"big\":9007199254740993}", "2", "e a--2");
  }

  @Test
  void prefixesEdgeIdsUntilTheyDifferFromAllNodeIds() throws IOException {
    String text =
        """
        {"nodes": [{"id": "1"}, {"id": "e:1"}], "edges": [{"id": "1", "source": "1", "target": "1"}]}
        """;
    assertThat(elements(graphs.load("g.json", text))).containsExactly("1", "e:1", "e:e:1 1->1");
  }

  @Test
  void filesMayShareANodeOnlyIfTheyAgreeOnIt() throws IOException {
    Path first = graphs.write("a.json", "{\"nodes\": [{\"id\": \"a\", \"labels\": [\"A\"]}]}");
    Path same = graphs.write("b.json", Files.readString(first));
    Path other = graphs.write("c.json", "{\"nodes\": [{\"id\": \"a\"}]}");
    assertThat(elements(graphs.load(first, same))).containsExactly("a :A");
    assertThat(Graphs.problemOf(() -> graphs.load(first, other)).file()).isEqualTo(other);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"nodes": [{"id": "a"},/{"id": "a"/}]}                               | 2 | two nodes have the id `a`
          {"nodes": [{"id": "a"}],/"edges": [{"source": "a",/"target": "b"/}]} | 3 | ends at `b`, which is no node
          {"nodes": [/{"id": "a"}/{"id": "b"}]}                                | 3 | expected `,` or `]`
          {"nodes": [/{"id": "a"},                                             | 2 | ends before it is complete
          {"nodes": []}/{}                                                     | 2 | unexpected text
          {"nodes": [{"id": "a", "label": "A"}]}                               | 1 | unknown key `label`
          {"nodes": [{}]}                                                      | 1 | has no `id`
          {"nodes": {}}                                                        | 1 | must be an array
          {"nodes": [{"id": "a", "properties": {"k": 1, "k": 2}}]}             | 1 | `k` appears twice
          {"nodes": [{"id": "a", "properties": {"k": 99999999999999999999}}]}  | 1 | too large
          {"nodes": [{"id": "a", "properties": {"k": {"date": "2026-02-30"}}}]}| 1 | not an ISO 8601 date
          {"vertices": []}                                                     | 1 | neither `nodes` nor `edges`
          """)
  void refusesWithLineAndCause(String text, long line, String cause) {
    Problem problem = Graphs.problemOf(() -> graphs.load("g.json", text.replace('/', '\n')));
    assertThat(problem.cause()).contains(cause);
    assertThat(problem.line()).isEqualTo(line);
  }

  @Test
  void whatIsWrittenReadsBackTheSame() throws IOException {
    Random random = new Random(7);
    for (int round = 0; round < 40; round++) {
      GraphBuilder builder = new GraphBuilder();
      List<String> nodes =
          IntStream.rangeClosed(0, random.nextInt(4))
              .mapToObj(i -> "n" + i + text(random))
              .toList();
      List<String> edges =
          IntStream.range(0, random.nextInt(4)).mapToObj(i -> "e" + i + text(random)).toList();
      nodes.forEach(
          id -> builder.addNode(List.of(text(random)), Map.of(text(random), value(random, 0))));
      edges.forEach(
          id ->
              builder.addEdge(
                  random.nextInt(nodes.size()),
                  0,
                  random.nextBoolean(),
                  List.of(),
                  Map.of("k", value(random, 0))));
      Graph graph = builder.buildWithIds(nodes, edges);
      Path file = graphs.folder().resolve("out.json");
      JsonGraphWriter.write(graph, file);
      LoadedGraph back = graphs.load(file);
      assertThat(elements(back)).isEqualTo(elements(new LoadedGraph(graph, List.of())));
      for (int i = 0; i < graph.size(); i++) {
        assertThat(back.graph().properties(i)).isEqualTo(graph.properties(i));
      }
    }
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = graphs.write("out.json", "old");
    AtomicFile.Content failing =
        out -> {
          out.write("x".repeat(200_000));
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFile.write(file, failing)).hasMessageContaining("No space");
    assertThat(file).hasContent("old");
    assertThat(graphs.folder().toFile().list()).containsExactly("out.json");
  }

  private static String text(Random random) {
    List<String> pieces =
        List.of("a", "\"", "\\", "\n", "\0", "<&>", "é", "🏦", "\uD800", "date", "record");
    return random
        .ints(random.nextInt(3), 0, pieces.size())
        .mapToObj(pieces::get)
        .collect(Collectors.joining());
  }

  private static Value value(Random random, int depth) {
    LocalDateTime moment =
        LocalDateTime.of(
            random.nextInt(20_000) - 100, 2, 28, 23, 59, 0, random.nextInt(1_000_000_000));
    ZoneOffset offset = random.nextBoolean() ? null : ZoneOffset.ofHours(random.nextInt(10) - 5);
    return switch (random.nextInt(depth < 2 ? 12 : 9)) {
      case 0 -> Value.of(random.nextLong());
      case 1 -> Value.of(Math.scalb(random.nextGaussian(), random.nextInt(200) - 100));
      case 2 -> Value.of(text(random));
      case 3 -> Value.of(random.nextBoolean());
      case 4 -> new Value.Date(moment.toLocalDate());
      case 5 -> new Value.DateTime(moment, offset);
      case 6 -> new Value.Time(moment.toLocalTime(), offset);
      case 7 ->
          new Value.Duration(random.nextInt(30), java.time.Duration.ofMillis(random.nextInt()));
      case 8 -> new Value.Bytes("00ff");
      case 9 -> new Value.Array(List.of(value(random, depth + 1), Value.NULL));
      case 10 -> new Value.Struct(Map.of("date", Value.of(text(random))));
      default -> new Value.Struct(Map.of("record", value(random, depth + 1)));
    };
  }
}
