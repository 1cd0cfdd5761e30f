package org.hashdl.lower.gql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.hashdl.api.Language;
import org.hashdl.api.Programs;
import org.hashdl.api.Request;
import org.hashdl.engine.Outcome;
import org.hashdl.value.Value;
import org.junit.jupiter.api.Test;

/** Joins of hops that count by degree, or close a cycle by marks, against sums over the edges. */
class CyclesTest {
  private static final int NODES = 9;

  @Test
  void countsAgreeWithTheAdjacencyMatrix() {
    for (int seed = 0; seed < 25; seed++) {
      Random random = new Random(seed * 7919L);
      long[][] edges = new long[NODES][NODES];
      StringJoiner insert = new StringJoiner(", ", "INSERT ", ";");
      IntStream.range(0, NODES).forEach(node -> insert.add("(n" + node + ")"));
      for (int edge = 0; edge < 30; edge++) {
        int source = random.nextInt(NODES);
        int target = random.nextInt(NODES);
        edges[source][target]++;
        insert.add("(n%d)-[:T]->(n%d)".formatted(source, target));
      }
      assertThat(count(insert, "(a)->()->()"))
          .isEqualTo(sum((a, b, c) -> edges[a][b] * edges[b][c]));
      assertThat(count(insert, "(a)->()->()->(a)"))
          .isEqualTo(sum((a, b, c) -> edges[a][b] * edges[b][c] * edges[c][a]));
      assertThat(count(insert, "(a)->()<-(c), (a)->(c)"))
          .isEqualTo(sum((a, b, c) -> edges[a][b] * edges[c][b] * edges[a][c]));
      assertThat(count(insert, "(a)->(b)->(c) WHERE NOT EXISTS { (c)->(a) }"))
          .isEqualTo(sum((a, b, c) -> edges[c][a] > 0 ? 0 : edges[a][b] * edges[b][c]));
    }
  }

  private interface Weight {
    long of(int a, int b, int c);
  }

  private static long sum(Weight weight) {
    return IntStream.range(0, NODES * NODES * NODES)
        .mapToLong(i -> weight.of(i % NODES, i / NODES % NODES, i / NODES / NODES))
        .sum();
  }

  private static long count(StringJoiner insert, String pattern) {
    Outcome outcome =
        Programs.HASHDL.run(
            Request.ofText(insert + "MATCH " + pattern + " RETURN count(*)", Language.GQL));
    return ((Value.Int) outcome.results().get(0).rows().get(0).get(0)).value();
  }
}
