package org.hashdl.lower.gql;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.value.Value;

/** The graphs of the GQL tests. */
public final class SampleGraphs {
  private final GraphBuilder builder = new GraphBuilder();
  private final List<String> nodes = new ArrayList<>();
  private final List<String> edges = new ArrayList<>();

  private SampleGraphs() {}

  /** An edge's id is that of its source, then that of its target. */
  public static Graph people() {
    SampleGraphs graph = new SampleGraphs();
    graph.node("a", List.of("Person"), person("Ann", 30, "Oslo"));
    graph.node("b", List.of("Person", "Admin"), person("Bob", 25, "Oslo"));
    graph.node("c", List.of("Person"), person("Cy", 41, "Rome"));
    graph.node("d", List.of("Person"), Map.of("name", Value.of("Di")));
    graph.node("k", List.of("Company"), Map.of("name", Value.of("Kiwi")));
    graph.node("z", List.of(), Map.of());
    List<String> byWeight = List.of("ab", "bc", "ca", "cd", "ac");
    for (int i = 0; i < byWeight.size(); i++) {
      graph.edge(byWeight.get(i), true, "Knows", Map.of("w", Value.of(i + 1L)));
    }
    graph.edge("ak", true, "Works", Map.of("source", Value.of("ad")));
    graph.edge("bk", true, "Works", Map.of());
    graph.edge("dd", true, "Likes", Map.of());
    graph.edge("bd", false, "Near", Map.of());
    return graph.build();
  }

  /** Its node {@code _n1} has the id that a first new node would get. */
  public static Graph pets() {
    SampleGraphs graph = new SampleGraphs();
    graph.node("r", List.of("Pet"), Map.of("name", Value.of("Rex"), "owner", Value.of("Ann")));
    graph.node("_n1", List.of("Pet"), Map.of("name", Value.of("Tom"), "owner", Value.of("Cy")));
    return graph.build();
  }

  /** With cycles, self-loops, parallel edges, ties in {@code v}, and elements that lack it. */
  static Graph random(Random random, int nodeCount, int edgeCount, boolean someUndirected) {
    SampleGraphs graph = new SampleGraphs();
    for (int i = 0; i < nodeCount; i++) {
      graph.node("n" + i, List.of(label(random)), values(random));
    }
    for (int i = 0; i < edgeCount; i++) {
      graph.edges.add("e" + i);
      graph.builder.addEdge(
          random.nextInt(nodeCount),
          random.nextInt(nodeCount),
          !someUndirected || random.nextInt(5) > 0,
          List.of(label(random)),
          values(random));
    }
    return graph.build();
  }

  private static String label(Random random) {
    return random.nextInt(3) == 0 ? "B" : "A";
  }

  private static Map<String, Value> values(Random random) {
    return random.nextInt(8) == 0 ? Map.of() : Map.of("v", Value.of(random.nextInt(5)));
  }

  private static Map<String, Value> person(String name, long age, String city) {
    return new TreeMap<>(
        Map.of("name", Value.of(name), "age", Value.of(age), "city", Value.of(city)));
  }

  private void node(String id, List<String> labels, Map<String, Value> properties) {
    nodes.add(id);
    builder.addNode(labels, properties);
  }

  private void edge(String id, boolean directed, String label, Map<String, Value> properties) {
    edges.add(id);
    int source = nodes.indexOf(id.substring(0, 1));
    builder.addEdge(source, nodes.indexOf(id.substring(1)), directed, List.of(label), properties);
  }

  private Graph build() {
    return builder.buildWithIds(nodes, edges);
  }
}
