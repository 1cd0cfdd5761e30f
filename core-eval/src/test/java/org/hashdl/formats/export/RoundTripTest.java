package org.hashdl.formats.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hashdl.formats.GraphFixture;
import org.hashdl.formats.io.LoadedGraph;
import org.hashdl.formats.load.GraphFolder;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.value.Value;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RoundTripTest {
  private static final List<String> TAME =
      List.of(
          "a",
          "\"",
          "'",
          "\\",
          "\n",
          "\t",
          ",",
          "#",
          "<&]]>",
          "é",
          "🏦",
          "007",
          "{",
          "(",
          "date",
          "2026-01-31",
          "NULL");
  private static final List<String> WILD =
      List.of("", " ", ";", ":", "\r", "\0", "\uD800", "\uFFFF", "\\N", "labelV", ":ID");

  private GraphFixture graphs;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    graphs = new GraphFixture(folder);
  }

  @ParameterizedTest
  @EnumSource
  void aGraphReadsBackEqualUnlessALossIsReported(GraphFormat format) throws IOException {
    Random random = new Random(7);
    int equal = 0;
    for (int round = 0; round < 150; round++) {
      boolean wild = round % 2 == 1;
      Graph graph = graph(random, wild);
      Path target = graphs.folder().resolve("out");
      List<String> losses = format.write(graph, target);
      if (losses.stream().anyMatch(loss -> !loss.contains("hashdl reads"))) {
        assertThat(wild && format != GraphFormat.JSON).as("%s", losses).isTrue();
        continue;
      }
      LoadedGraph back =
          graphs.load(
              format == GraphFormat.NEO4J_CSV
                  ? GraphFolder.filesIn(target, folder -> {}).toArray(Path[]::new)
                  : new Path[] {target});
      assertThat(description(back.graph())).as("round %d", round).isEqualTo(description(graph));
      assertThat(back.warnings()).isEmpty();
      equal++;
    }
    assertThat(equal).isGreaterThan(75);
  }

  @Test
  void whatCsvCannotHoldIsCounted() throws IOException {
    GraphBuilder builder = new GraphBuilder();
    builder.addNode(List.of(), Map.of("k", Value.of("x")));
    builder.addNode(List.of(), Map.of("k", Value.of(1)));
    builder.addNode(List.of(), Map.of("k", Value.of(2)));
    Path target = graphs.folder().resolve("out.csv");
    assertThat(
            GraphFormat.NEO4J_CSV.write(
                builder.buildWithIds(List.of("a", "b", "c"), List.of()), target))
        .containsExactly(
            "in `k`, a value of type integer is written as a string (2 times, first at `b`)");
    assertThat(target.resolve("nodes.csv"))
        .hasContent(":ID,:LABEL,k:string\n\"a\",,\"x\"\n\"b\",,\"1\"\n\"c\",,\"2\"\n");
  }

  @Test
  void aFolderIsReplacedWholeAndOnlyIfItHasNothingElse() throws IOException {
    Path nodes = graphs.write("out/nodes.csv", "old");
    Map<String, AtomicFile.Content> failing =
        Map.of(
            "nodes.csv",
            out -> {
              throw new IOException("No space");
            });
    assertThatThrownBy(() -> AtomicFile.writeFolder(nodes.getParent(), failing))
        .hasMessage("No space");
    graphs.write("out/mine.txt", "mine");
    assertThatThrownBy(() -> GraphFormat.NEO4J_CSV.write(Graph.EMPTY, nodes.getParent()))
        .hasMessageContaining("other files");
    assertThat(nodes).hasContent("old");
    assertThat(graphs.folder().toFile().list()).containsExactly("out");
  }

  private static List<List<Object>> description(Graph graph) {
    return IntStream.range(0, graph.size())
        .mapToObj(
            index ->
                List.<Object>of(
                    graph.id(index),
                    graph.labels(index),
                    graph.properties(index),
                    graph.isNode(index)
                        ? "node"
                        : List.of(
                            graph.source(index), graph.target(index), graph.isDirected(index))))
        .toList();
  }

  /** A tame graph has one type for each key, and names that every format can hold. */
  private static Graph graph(Random random, boolean wild) {
    List<String> pieces = wild ? Stream.concat(TAME.stream(), WILD.stream()).toList() : TAME;
    Supplier<String> text =
        () ->
            random
                .ints(1 + random.nextInt(2), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
    List<String> keys = Stream.generate(text).distinct().limit(3).toList();
    int[] types = random.ints(keys.size(), 0, wild ? 12 : 9).toArray();
    Supplier<Map<String, Value>> properties =
        () -> {
          Map<String, Value> values = new LinkedHashMap<>();
          for (int key : random.ints(2, 0, keys.size()).toArray()) {
            values.put(
                keys.get(key),
                value(
                    random,
                    wild && random.nextInt(9) == 0 ? random.nextInt(12) : types[key],
                    text));
          }
          return values;
        };
    Supplier<List<String>> labels =
        () ->
            Stream.generate(() -> wild ? text.get() : "L" + text.get() + "x")
                .limit(random.nextInt(3))
                .toList();
    int nodes = 1 + random.nextInt(4);
    List<String> ids = Stream.generate(text).distinct().limit(nodes + random.nextInt(4)).toList();
    GraphBuilder builder = new GraphBuilder();
    for (int index = 0; index < ids.size(); index++) {
      if (index < nodes) {
        builder.addNode(labels.get(), properties.get());
      } else {
        builder.addEdge(
            random.nextInt(nodes),
            random.nextInt(nodes),
            random.nextBoolean(),
            labels.get(),
            properties.get());
      }
    }
    return builder.buildWithIds(ids.subList(0, nodes), ids.subList(nodes, ids.size()));
  }

  private static Value value(Random random, int type, Supplier<String> text) {
    int year = random.nextBoolean() ? 2026 : random.nextInt(20_000) - 100;
    LocalDateTime moment = LocalDateTime.of(year, 2, 28, 23, 59, 0, random.nextInt(1_000_000_000));
    ZoneOffset offset = random.nextBoolean() ? null : ZoneOffset.ofHours(random.nextInt(10) - 5);
    return switch (type) {
      case 0 -> Value.of(random.nextLong());
      case 1 -> Value.of(Math.scalb(random.nextGaussian(), random.nextInt(200) - 100));
      case 2 -> Value.of(text.get());
      case 3 -> Value.of(random.nextBoolean());
      case 4 -> new Value.Date(moment.toLocalDate());
      case 5 -> new Value.DateTime(moment, offset);
      case 6 -> new Value.Time(moment.toLocalTime(), offset);
      case 7 ->
          new Value.Duration(random.nextInt(30), java.time.Duration.ofMillis(random.nextInt()));
      case 8 -> new Value.Array(List.of(Value.of(text.get()), Value.of(text.get())));
      case 9 -> new Value.Bytes("00ff");
      case 10 -> new Value.Array(List.of(value(random, random.nextInt(10), text), Value.NULL));
      default ->
          new Value.Struct(
              Map.of(
                  random.nextBoolean() ? "date" : "record",
                  value(random, random.nextInt(12), text)));
    };
  }
}
