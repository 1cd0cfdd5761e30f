package org.hashdl.naive;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.value.Value;

/** Small graphs with cycles, self-loops, parallel edges, ties and missing properties. */
final class RandomGraphs {
  private RandomGraphs() {}

  static Graph next(Random random) {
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
