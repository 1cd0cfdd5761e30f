package org.hashdl.naive;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.export.JsonGraphWriter;
import org.hashdl.formats.load.GraphReader;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.value.Value;
import org.hashdl.value.ValueText;

/** Small graphs with cycles, self-loops, parallel edges, ties and missing properties. */
public final class RandomGraphs {
  /** What a key holds throughout one graph. */
  public enum Content {
    INTEGERS,
    FLOATS,
    /** Integers and floats, some of them equal. */
    NUMBERS,
    DATES,
    LOCAL_DATETIMES,
    /** Among them one moment in several zones. */
    ZONED_DATETIMES,
    /** Dates and date-times with and without an offset, some of them equal. */
    MOMENTS,
    /** Those, and ISO strings that equal them. */
    MOMENTS_AND_STRINGS,
    STRINGS,
    ANYTHING;

    public Value next(Random random) {
      int number = random.nextInt(5);
      LocalDateTime moment = LocalDateTime.of(2026, 1, 1, 0, 0).plusHours(12L * number);
      return switch (this) {
        case INTEGERS -> Value.of(number);
        case FLOATS -> Value.of(number / 2.0);
        case NUMBERS -> random.nextBoolean() ? Value.of(number % 3) : FLOATS.next(random);
        case DATES -> new Value.Date(LocalDate.of(2026, 1, 1 + number % 3));
        case LOCAL_DATETIMES -> new Value.DateTime(moment, null);
        case ZONED_DATETIMES -> {
          int hours = List.of(0, 2, -13).get(random.nextInt(3));
          yield new Value.DateTime(moment.plusHours(hours), ZoneOffset.ofHours(hours));
        }
        case MOMENTS -> anyOf(random, DATES, LOCAL_DATETIMES, ZONED_DATETIMES);
        case MOMENTS_AND_STRINGS ->
            random.nextInt(3) == 0
                ? Value.of(ValueText.plain(MOMENTS.next(random)))
                : MOMENTS.next(random);
        case STRINGS -> Value.of("s" + number);
        case ANYTHING ->
            random.nextInt(10) == 0
                ? Value.of(random.nextBoolean())
                : anyOf(random, NUMBERS, NUMBERS, MOMENTS_AND_STRINGS, STRINGS);
      };
    }

    private static Value anyOf(Random random, Content... contents) {
      return contents[random.nextInt(contents.length)].next(random);
    }
  }

  /**
   * A graph, and what went into it.
   *
   * @param spellings for each kind of element, the keys by their spelling in a header
   * @param files the names and texts of the CSV files that it was read from, if any
   */
  public record Sample(
      Graph graph, Map<ElementKind, Map<String, String>> spellings, Map<String, String> files) {
    /** As files from which the command line reads the same graph. */
    @Override
    public String toString() {
      if (files.isEmpty()) {
        StringWriter json = new StringWriter();
        try {
          JsonGraphWriter.write(graph, json);
        } catch (IOException impossible) {
          throw new UncheckedIOException(impossible);
        }
        return json.toString();
      }
      return files.entrySet().stream()
          .map(file -> file.getKey() + ":\n" + file.getValue())
          .collect(Collectors.joining());
    }
  }

  private RandomGraphs() {}

  /** Keys {@code k} and {@code j} with any content each. */
  public static Map<String, Content> anyKeys(Random random) {
    Map<String, Content> keys = new LinkedHashMap<>();
    for (String key : List.of("k", "j")) {
      keys.put(key, Content.values()[random.nextInt(Content.values().length)]);
    }
    return keys;
  }

  /** A graph whose nodes and edges have these keys, and the labels {@code A} and {@code B}. */
  public static Sample mixed(Random random, Map<String, Content> keys) {
    GraphBuilder builder = new GraphBuilder();
    int nodes = 2 + random.nextInt(4);
    int edges = 2 + random.nextInt(6);
    boolean mixedDirections = random.nextInt(5) == 0;
    for (int i = 0; i < nodes; i++) {
      builder.addNode(labels(random), properties(random, keys, false));
    }
    for (int[] ends : ends(random, nodes, edges)) {
      boolean directed = !mixedDirections || random.nextBoolean();
      builder.addEdge(ends[0], ends[1], directed, labels(random), properties(random, keys, false));
    }
    return new Sample(builder.buildWithIds(ids("n", nodes), ids("e", edges)), Map.of(), Map.of());
  }

  /**
   * Such a graph as read from CSV with capitalised headers, so that {@code K} names {@code k} too.
   * Some have no table of nodes. The reader may give a column one type for all its cells.
   */
  public static Sample fromCsv(Random random, Map<String, Content> keys) {
    Map<String, String> spelled = new LinkedHashMap<>();
    keys.keySet()
        .forEach(key -> spelled.put(Character.toUpperCase(key.charAt(0)) + key.substring(1), key));
    String header = "Label," + String.join(",", spelled.keySet()) + "\n";
    int nodes = 2 + random.nextInt(4);
    Map<String, String> files = new LinkedHashMap<>();
    Map<ElementKind, Map<String, String>> spellings = new EnumMap<>(ElementKind.class);
    if (random.nextInt(4) > 0) {
      StringBuilder text = new StringBuilder("Id," + header);
      for (int i = 0; i < nodes; i++) {
        text.append("n" + i + cells(random, keys, i == 0));
      }
      files.put("nodes.csv", text.toString());
      spellings.put(ElementKind.NODE, spelled);
    }
    StringBuilder text = new StringBuilder("Id,Source,Target," + header);
    int row = 0;
    for (int[] ends : ends(random, nodes, 2 + random.nextInt(6))) {
      text.append("e" + row + ",n" + ends[0] + ",n" + ends[1] + cells(random, keys, row == 0));
      row++;
    }
    files.put("edges.csv", text.toString());
    spellings.put(ElementKind.EDGE, spelled);
    return new Sample(read(files), spellings, files);
  }

  /** Some graphs have no cycle, so that all their walks can be listed. */
  private static List<int[]> ends(Random random, int nodes, int edges) {
    boolean acyclic = random.nextInt(4) == 0;
    List<int[]> all = new ArrayList<>();
    for (int i = 0; i < edges; i++) {
      int source = random.nextInt(acyclic ? nodes - 1 : nodes);
      all.add(new int[] {source, random.nextInt(acyclic ? source + 1 : 0, nodes)});
    }
    return all;
  }

  private static String cells(Random random, Map<String, Content> keys, boolean complete) {
    Map<String, Value> properties = properties(random, keys, complete);
    StringBuilder cells = new StringBuilder("," + String.join(";", labels(random)));
    for (String key : keys.keySet()) {
      Value value = properties.get(key);
      cells.append(',').append(value == null ? "" : ValueText.plain(value));
    }
    return cells + "\n";
  }

  private static Graph read(Map<String, String> files) {
    try {
      Path folder = Files.createTempDirectory("hashdl-graph");
      try {
        GraphReader reader = new GraphReader(() -> {});
        for (Map.Entry<String, String> file : files.entrySet()) {
          reader.add(
              GraphFile.of(Files.writeString(folder.resolve(file.getKey()), file.getValue())));
        }
        return reader.finish().graph();
      } finally {
        for (String name : files.keySet()) {
          Files.deleteIfExists(folder.resolve(name));
        }
        Files.delete(folder);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static Map<String, Value> properties(
      Random random, Map<String, Content> keys, boolean complete) {
    Map<String, Value> properties = new LinkedHashMap<>();
    keys.forEach(
        (key, content) -> {
          if (complete || random.nextInt(8) > 0) {
            properties.put(key, content.next(random));
          }
        });
    return properties;
  }

  public static Graph next(Random random) {
    GraphBuilder builder = new GraphBuilder();
    int nodes = 2 + random.nextInt(4);
    int edges = 2 + random.nextInt(7);
    boolean mixedKinds = random.nextInt(5) == 0;
    boolean mixedDirections = random.nextInt(5) == 0;
    for (int i = 0; i < nodes; i++) {
      builder.addNode(labels(random), properties(random, mixedKinds));
    }
    for (int i = 0; i < edges; i++) {
      boolean directed = !mixedDirections || random.nextBoolean();
      builder.addEdge(
          random.nextInt(nodes),
          random.nextInt(nodes),
          directed,
          labels(random),
          properties(random, mixedKinds));
    }
    return builder.buildWithIds(ids("n", nodes), ids("e", edges));
  }

  private static List<String> ids(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
  }

  private static List<String> labels(Random random) {
    return Stream.of("A", "B").filter(label -> random.nextInt(5) < 3).toList();
  }

  private static Map<String, Value> properties(Random random, boolean mixedKinds) {
    Map<String, Value> properties = new LinkedHashMap<>();
    for (String key : List.of("k", "j")) {
      int number = random.nextInt(5);
      if (random.nextInt(7) > 0) {
        properties.put(
            key,
            switch (mixedKinds ? random.nextInt(4) : 3) {
              case 0 -> Value.of("s" + number);
              case 1 -> Value.of(number / 2.0);
              default -> Value.of(number);
            });
      }
    }
    return properties;
  }
}
