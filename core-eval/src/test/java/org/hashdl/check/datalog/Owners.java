package org.hashdl.check.datalog;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.graph.Schema;
import org.hashdl.value.Value;

/** People own accounts, which pay each other and are tagged; people know each other, undirected. */
public final class Owners {
  public static final Graph GRAPH = build();
  static final Schema SCHEMA = Schema.of(GRAPH);

  private Owners() {}

  private static Graph build() {
    GraphBuilder graph = new GraphBuilder();
    int ann = graph.addNode(List.of("Person"), Map.of("name", Value.of("Ann"), "no", Value.of(1)));
    int bo = graph.addNode(List.of("Person", "Admin"), Map.of("name", Value.of("Bo")));
    int aus =
        graph.addNode(List.of("Account"), Map.of("code", Value.of("AUS"), "no", Value.of("7")));
    int wlg = graph.addNode(List.of("Account"), Map.of("code", Value.of("open")));
    int tag = graph.addNode(List.of(), Map.of("text", Value.of("new")));
    Value noon = new Value.DateTime(LocalDateTime.of(2026, 3, 1, 12, 0), null);
    graph.addEdge(ann, aus, true, List.of("Owns"), Map.of());
    graph.addEdge(bo, wlg, true, List.of("Owns"), Map.of());
    graph.addEdge(
        aus, wlg, true, List.of("Pays"), Map.of("amount", Value.of(3), "dep", noon, "arr", noon));
    graph.addEdge(ann, bo, false, List.of("Knows"), Map.of());
    graph.addEdge(wlg, tag, true, List.of("Tagged"), Map.of());
    graph.alias("Amount", "amount");
    return graph.buildWithIds(ids("n"), ids("e"));
  }

  private static List<String> ids(String prefix) {
    return IntStream.range(0, 5).mapToObj(i -> prefix + i).toList();
  }

  /** Checks each line of snippets against this graph. */
  public static void check(String cases) {
    cases.lines().forEach(line -> Snippets.check("input \"owners\". " + line));
  }

  public static String help(String text) {
    return Snippets.only("input \"owners\". " + text).help();
  }
}
