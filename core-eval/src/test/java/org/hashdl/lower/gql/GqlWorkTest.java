package org.hashdl.lower.gql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.hashdl.check.Inputs;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Outcome;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.graph.GraphReference;
import org.hashdl.graph.Ids;
import org.hashdl.graph.Schema;
import org.hashdl.plan.Tuning;
import org.hashdl.source.Limits;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.testing.FakeInputs;
import org.hashdl.value.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Queries that only finish within their number of steps if no path and no pair is listed. */
final class GqlWorkTest {
  private static final int CHECKPOINTS = 2000;
  private static final String ENDS = "({k: 0})-[e]->+({k: 40})";
  private static final String MANY_NODES =
      "FOR a IN %1$s FOR b IN %1$s FOR c IN %1$s FOR d IN %1$s INSERT (:P {k: a * 1000 + b * 100 + c * 10 + d});"
          .formatted("[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]");

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      value = {
        "MATCH " + ENDS + " RETURN count(*) ==> 1099511627776",
        "MATCH " + ENDS + " RETURN min(sum(e.w)), max(sum(e.w)) ==> 40, 80",
        "MATCH " + ENDS + " RETURN sum(e.w) AS cost ORDER BY cost LIMIT 1 ==> 40",
        "MATCH p = ALL SHORTEST " + ENDS + " RETURN DISTINCT path_length(p) ==> 40",
        "MATCH p = " + ENDS + " RETURN min(path_length(p)) ==> 40",
        "MATCH p = TRAIL " + ENDS + " RETURN min(path_length(p)) ==> 40",
        "MATCH p = ACYCLIC "
            + ENDS
            + " RETURN path_length(p) AS n ORDER BY n OFFSET 2 LIMIT 1 ==> 40",
        "MATCH ANY CHEAPEST ({k: 0})-[e COST e.w]->+({k: 40}) RETURN sum(e.w) ==> 40",
        "MATCH ACYCLIC ({k: 0})-[e]->+() WHERE sum(e.w) <= 3 RETURN count(*) ==> 6"
      })
  void summariesNeedNoListOfPaths(String query, String row) {
    GraphBuilder builder = nodes(41);
    for (int edge = 0; edge < 80; edge++) {
      builder.addEdge(edge / 2, edge / 2 + 1, true, List.of(), Map.of("w", Value.of(1 + edge % 2)));
    }
    assertThat(rows(query, built(builder))).containsExactly(row);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "WHERE sum(e.w) <= 10",
        "WHERE path_length(p) <= $hops + 1",
        "FILTER path_length(p) <= 2 * 2",
        "WHERE path_length(p) IN [0, 1, 2, 3, 4]",
        "WHERE sum(e.w) / 2 <= 4",
        "WHERE sum(e.w * 0.01) <= 0.1",
        "WHERE sum(e.w * 10000000000000000) <= 100000000000000000",
        "WHERE sum(e.w * DURATION 'P10D') <= DURATION 'P100D'",
        "LET n = path_length(p) FILTER n < 6"
      })
  void aBoundMakesTheWalksRoundACycleFinite(String bound) {
    GraphBuilder builder = nodes(3);
    builder.addEdge(0, 1, true, List.of(), Map.of("w", Value.of(2)));
    builder.addEdge(1, 0, true, List.of(), Map.of("w", Value.of(2)));
    builder.addEdge(1, 2, true, List.of(), Map.of("w", Value.of(3)));
    assertThat(
            rows("MATCH p = ({k: 0})-[e]->+({k: 2}) " + bound + " RETURN sum(e.w)", built(builder)))
        .containsExactlyInAnyOrder("5", "9");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      value = {
        "MATCH (y:P) RETURN collect_list(y.k * 2) AS ks NEXT MATCH (x:P) WHERE x.k IN ks ==> 5000",
        "MATCH (x:P) MATCH (y:P) WHERE same(x, y) ==> 10000",
        "MATCH (x:P) WHERE x.k > VALUE { MATCH (y:P) RETURN avg(y.k) } ==> 5000"
      })
  void joinsAndSubqueriesAreNotQuadratic(String query, String count) {
    assertThat(rows(MANY_NODES + query + " RETURN count(*)", Graph.EMPTY)).containsExactly(count);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, 1e8, 1e300})
  void valuesThatThePatternRulesOutDoNotSpoilABound(double elsewhere) {
    GraphBuilder builder = nodes(4);
    builder.addEdge(0, 1, true, List.of(), Map.of("w", Value.of(0.01)));
    builder.addEdge(1, 0, true, List.of(), Map.of("w", Value.of(0.01)));
    builder.addEdge(2, 3, true, List.of(), Map.of("w", Value.of(elsewhere)));
    String match = "MATCH ({k: 0})-[e WHERE e.w > 0 AND e.w < 1e9]->+() ";
    assertThat(rows(match + "WHERE sum(e.w) <= 0.035 RETURN count(*)", built(builder)))
        .containsExactly("3");
    assertThat(rows(match + "RETURN min(sum(e.w))", built(builder))).containsExactly("0.01");
  }

  @Test
  void aCountOverflowsOnlyIfItsRowIsCounted() {
    GraphBuilder builder = nodes(71);
    for (int edge = 0; edge < 140; edge++) {
      builder.addEdge(edge / 2, edge / 2 + 1, true, List.of(), Map.of());
    }
    String query = "MATCH ({k: 0})->+(t) FILTER %s RETURN count(*)";
    assertThat(rows(query.formatted("t.k < 3"), built(builder))).containsExactly("6");
    assertThat(World.of(built(builder)).run(query.formatted("t.k > 69")).diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.ARITHMETIC);
  }

  @Test
  void aCheckEndsWhenItsTimeIsUp() {
    Inputs late =
        new Inputs() {
          @Override
          public SourceFile imported(String path, Location at) {
            return FakeInputs.UNKNOWN_GRAPH.imported(path, at);
          }

          @Override
          public Schema schema(GraphReference reference) {
            return Schema.UNKNOWN;
          }

          @Override
          public Limits limits() {
            return FakeInputs.UNKNOWN_GRAPH.limits();
          }

          @Override
          public void checkpoint() {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(() -> GqlAnalysis.of(new SourceFile("late.gql", null, "RETURN 1"), late))
        .isInstanceOf(CancellationException.class);
    assertThatThrownBy(
            () -> DatalogAnalysis.of(new SourceFile("late.hashdl", null, "?- node(x)."), late))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void aKeyWithManyStringsIsComparedByItsDictionary() {
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(0, 70_000)
        .forEach(k -> builder.addNode(List.of(), Map.of("s", Value.of("s" + k))));
    assertThat(
            rows(
                "FOR i IN [1, 2, 3] MATCH (n) FILTER (n.s > 's9998' OR i = 0) RETURN n.s AS s, count(*) GROUP BY s",
                built(builder)))
        .containsExactly("\"s9999\", 3");
  }

  @Test
  void listingShortestPathsTriesADeadEndOnce() {
    // From node 0, 2^30 paths lead to an edge that the pattern rules out, and one does not.
    GraphBuilder builder = nodes(62);
    for (int node = 0; node < 30; node++) {
      builder.addEdge(node, node + 1, true, List.of(), Map.of("w", Value.of(1)));
      builder.addEdge(node, node + 1, true, List.of(), Map.of("w", Value.of(1)));
      builder.addEdge(
          node == 0 ? 0 : 30 + node, 31 + node, true, List.of(), Map.of("w", Value.of(1)));
    }
    builder.addEdge(30, 61, true, List.of(), Map.of("w", Value.of(0)));
    builder.addEdge(60, 61, true, List.of(), Map.of("w", Value.of(1)));
    assertThat(
            rows(
                "MATCH p = ALL SHORTEST ({k: 0})-[e WHERE e.w > 0]->+({k: 61}) RETURN size(e), p IS NULL",
                built(builder)))
        .containsExactly("31, false");
  }

  @Test
  void aCountGoesThroughAHubOnceAndNeverWrapsAround() {
    GraphBuilder builder = nodes(400);
    IntStream.range(0, 40_000)
        .forEach(i -> builder.addEdge(i / 100, i % 400, true, List.of(), Map.of()));
    Graph regular = built(builder);
    assertThat(rows("MATCH ({k: 0})" + "->()".repeat(8) + " RETURN count(*)", regular))
        .containsExactly("10000000000000000");
    Outcome tooMany =
        World.of(regular)
            .run(
                "MATCH ({k: 0})" + "->()".repeat(10) + " RETURN count(*)",
                Tuning.DEFAULT,
                CHECKPOINTS);
    assertThat(tooMany.diagnostics())
        .singleElement()
        .matches(error -> error.message().contains("64-bit"));
  }

  private static List<String> rows(String query, Graph graph) {
    World world = new World(Map.of("", graph), Map.of("hops", Value.of(3)));
    return World.rows(world.run(query, Tuning.DEFAULT, CHECKPOINTS));
  }

  private static GraphBuilder nodes(int count) {
    GraphBuilder builder = new GraphBuilder();
    IntStream.range(0, count).forEach(k -> builder.addNode(List.of(), Map.of("k", Value.of(k))));
    return builder;
  }

  private static Graph built(GraphBuilder builder) {
    return builder.build(
        Ids.of(builder.count(ElementKind.NODE), row -> "n" + row),
        Ids.of(builder.count(ElementKind.EDGE), row -> "e" + row));
  }
}
