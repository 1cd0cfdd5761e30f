package org.hashdl.lower.gql;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hashdl.engine.InMemory;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.graph.Ids;
import org.hashdl.value.Value;
import org.junit.jupiter.api.Test;

/** A search may drop a path only for one that is sure to be no worse for the steps after it. */
final class PathPreferencesTest {
  private static final String LAST_EDGE =
      "MATCH ({k: 1}) (-[l:R]-> | -[:R]->+()-[l:R]->) (b {k: 2}) ";
  private static final Graph GRAPH = graph();

  @Test
  void anAggregateSkipsTheUnknownOfAConnective() {
    assertThat(gql("RETURN max(l.w > 7 AND b.missing > 0)")).containsExactly("false");
    assertThat(gql("RETURN min(l.w > 7 OR b.missing > 0)")).containsExactly("true");
  }

  @Test
  void ofTwoZerosThePlainerStays() {
    assertThat(gql("RETURN min(l.z)")).containsExactly("0.0");
    assertThat(gql("RETURN max(l.z)")).containsExactly("0.0");
  }

  @Test
  void addingMonthsCanTurnTwoMomentsAround() {
    assertThat(
            datalog(
                "?- (x) ((_)[_z:R](_))+ (y), first(_z).t + last(_z).d > datetime(\"2026-02-28T12:00:00\")."))
        .containsExactly("[n0, n2]");
  }

  @Test
  void aBoundDoesNotMakeASearchWaitForACallOfItsEnd() {
    String program =
        """
        D(y, length(w)) :- (y) ((_)[w:Q](_))+ (_) or (y) ((_)[w:R](_))+ (_).
        ?- _x.k = 1, (_x) ((_)[_z:R](_)){1,3} (y), D(y, _n), length(_z) <= _n + 1.
        """;
    assertThat(datalog(program)).containsExactly("[n1]");
  }

  private static List<String> gql(String result) {
    return World.rows(World.of(GRAPH).run(LAST_EDGE + result));
  }

  private static List<String> datalog(String program) {
    return InMemory.run(program, GRAPH).results().get(0).rows().stream()
        .map(Object::toString)
        .toList();
  }

  private static Graph graph() {
    GraphBuilder builder = new GraphBuilder();
    IntStream.rangeClosed(1, 4).forEach(k -> builder.addNode(List.of(), Map.of("k", Value.of(k))));
    Value late = new Value.DateTime(LocalDateTime.of(2026, 1, 30, 23, 0), null);
    Value later = new Value.DateTime(LocalDateTime.of(2026, 1, 31, 1, 0), null);
    builder.addEdge(
        0, 1, true, List.of("R"), Map.of("t", late, "w", Value.of(9), "z", Value.of(-0.0)));
    builder.addEdge(
        0, 1, true, List.of("R"), Map.of("t", later, "w", Value.of(5), "z", Value.of(0.0)));
    builder.addEdge(1, 2, true, List.of("R"), Map.of("d", new Value.Duration(1, Duration.ZERO)));
    builder.addEdge(3, 3, true, List.of("Q"), Map.of());
    return builder.build(Ids.of(4, row -> "n" + row), Ids.of(4, row -> "e" + row));
  }
}
