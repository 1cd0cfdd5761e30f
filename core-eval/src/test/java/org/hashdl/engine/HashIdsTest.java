package org.hashdl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.value.Element;
import org.junit.jupiter.api.Test;

/** The text and the identity of hash ids. */
class HashIdsTest {
  @Test
  void idsAreQuotedUnlessTheyCannotBeMistaken() {
    assertThat(
            firstColumn(
                "A(x) :- node(x). ?- #A(_, h).", nodes("a_1", "6", "true", "a`b", "#B(c)", "é")))
        .containsExactly("#A(a_1)", "#A(`6`)", "#A(`true`)", "#A(`a``b`)", "#A(#B(c))", "#A(`é`)");
  }

  @Test
  void equalRowsHaveOneId() {
    assertThat(
            firstColumn(
                "A(2.0). A(2). A(2.5). A(\"2\"). A(date(\"2026-01-31\")). ?- #A(_, h).",
                Graph.EMPTY))
        .containsExactly("#A(2)", "#A(2.5)", "#A(\"2\")", "#A({\"date\":\"2026-01-31\"})");
  }

  @Test
  void anIdEqualsAnInputElementWithItsText() {
    Graph graph = nodes("a", "b", "#A(a)", "#A(c)");
    assertThat(firstColumn("A(x) :- node(x). ?- #A(_, h), node(h).", graph))
        .containsExactly("#A(a)");
    assertThat(firstColumn("A(x) :- node(x). ?- #A(x, _h), node(_h), id(_h) = \"#A(a)\".", graph))
        .containsExactly("a");
  }

  private static Graph nodes(String... ids) {
    GraphBuilder builder = new GraphBuilder();
    Arrays.stream(ids).forEach(id -> builder.addNode(List.of(), Map.of()));
    return builder.buildWithIds(List.of(ids), List.of());
  }

  private static List<String> firstColumn(String program, Graph graph) {
    return InMemory.run(program, graph).results().get(0).rows().stream()
        .map(row -> ((Element) row.get(0)).id())
        .toList();
  }
}
