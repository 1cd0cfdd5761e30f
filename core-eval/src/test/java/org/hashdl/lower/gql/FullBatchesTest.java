package org.hashdl.lower.gql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.hashdl.engine.Outcome;
import org.hashdl.graph.Graph;
import org.hashdl.graph.GraphBuilder;
import org.hashdl.graph.Ids;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Tuning;
import org.hashdl.value.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The random tests lower the thresholds. Here a graph is large enough for the usual ones: full
 * batches, several zones of a column, covering columns and threads.
 */
final class FullBatchesTest {
  private static final World WORLD = World.of(bank());

  private static final Tuning PLAIN =
      without(
          Optimization.BATCHES,
          Optimization.TYPED_EVALUATION,
          Optimization.PARALLELISM,
          Optimization.SUBQUERY_CACHE,
          Optimization.RANGE_SCAN,
          Optimization.TOP_K);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MATCH ()-[t:Pays]->() RETURN t.kind AS k, t.ts % 7 AS d, count(*), sum(t.amount), min(t.fee) GROUP BY k, d",
        "MATCH (a)-[t:Pays]->(b) RETURN a, count(DISTINCT b), count(t.fee), collect_list(DISTINCT t.ts > 99999) GROUP BY a",
        "MATCH ()-[t]->(b) RETURN t.mixed AS m, count(DISTINCT t), count(DISTINCT b.city) GROUP BY m",
        "MATCH (a)-[t:Pays]->(b) RETURN a.city, b, t.amount AS x ORDER BY x DESC, t.ts LIMIT 9",
        "MATCH ()-[t]->() RETURN t ORDER BY t.fee NULLS LAST, t.ts LIMIT 9",
        "MATCH ()-[t]->() RETURN upper(t.kind) AS k, coalesce(t.fee, -1) AS f, sum(floor(t.amount / 7)), count(DISTINCT t.amount), count(DISTINCT t.mixed) GROUP BY k, f",
        "MATCH ()-[t]->() WHERE nullif(t.kind, 'a') IS NULL AND t.fee IN [1, 2, 3, 4, 5, 6, 7, 8, 9, NULL] RETURN t, sqrt(t.fee)",
        "MATCH ()-[t]->() RETURN sum(ln(11000 - t.ts))",
        "MATCH (a)-[t]->() RETURN t ORDER BY t.amount DESC, a.city OFFSET 5000 LIMIT 2000",
        "FOR one IN [1] MATCH (x)-[:Knows]->+(y) WHERE x.k < 40 MATCH (y)-[:Knows]->(z) MATCH (z)-[:Knows]->(u) WHERE mod(u.k * z.k + x.k, 97) = 3 RETURN x, count(DISTINCT u.k)",
        "MATCH (a)-[:Pays]->()-[:Pays]->(c)-[t]->(d) WHERE a.k < 30 AND d.city = 'c1' AND t.amount > 9 RETURN count(*)",
        "MATCH ()-[t]->() RETURN t.fee AS f, percentile_cont(t.amount, 0.3), percentile_disc(t.kind, 0.5), stddev_pop(t.amount), max(t.mixed) GROUP BY f",
        "MATCH ()-[t]->() RETURN t.kind AS k, sum(t.amount * 1e-20 + CASE WHEN t.ts % 7 = 0 THEN 1e20 ELSE 0.5 END), avg(t.ts * 700000000000000) GROUP BY k",
        "MATCH (a)-[t]->(b) RETURN a, b, count(*) AS n GROUP BY a, b NEXT FILTER n > 1 MATCH (b)-[:Knows]->(c) RETURN a, c, n",
        "MATCH ()-[t]->(b) WHERE t.fee > 9 RETURN b.k AS k, t.mixed AS m EXCEPT MATCH (a)-[t]->() RETURN a.k AS k, t.mixed AS m",
        "MATCH ({k: 1})-[:Pays]->+(b) RETURN b.city AS c, count(DISTINCT b), min(10000 / (b.k - 2000)) GROUP BY c",
        "CREATE NODE (:Copy, fee: e.fee, kind: e.kind) FROM MATCH ()-[e]->() MATCH (n:Copy) WHERE n@e.amount > 90 RETURN n, n.fee, n.kind, n@e.source.k",
        "MATCH ()-[t:Pays]->() WHERE t.ts >= 3070 AND t.ts < 3080 RETURN t",
        "MATCH ()-[t]->() WHERE t.fee > 97 AND t.amount <= 10 RETURN t",
        "MATCH ()-[t]->() WHERE t.kind IN ['a', 'x'] OR NOT t.fee < 50 OR t.kind > 'bb' RETURN count(*)",
        "MATCH ()-[t]->() RETURN CASE WHEN t.fee < 9 THEN 'low' WHEN t.fee > 90 THEN 'high' END AS band, sum(CASE WHEN t.kind = 'a' THEN t.amount ELSE 0 END) GROUP BY band",
        "MATCH (a:Account)-[x:Pays]->()-[y:Pays]->(c) WHERE a.city = 'c1' AND y.ts > x.ts AND y.amount < x.amount RETURN count(*), sum(y.fee), max(c.city)",
        "MATCH (a)-[t:Pays]->() CALL (a) { MATCH (a)-[u:Pays]->() RETURN avg(u.amount) AS mean } FILTER t.amount > 2 * mean RETURN t, mean",
        "MATCH (a)-[t:Pays]->() WHERE t.amount > 90 OPTIONAL MATCH (a)-[:Knows]->(f) RETURN a.city AS c, count(*), count(f) GROUP BY c",
        "MATCH (a)-[t:Pays]->(b) WHERE EXISTS { (b)-[u:Pays]->(a) WHERE u.ts < t.ts } RETURN t",
        "MATCH ()-[t]->(b) RETURN DISTINCT t.kind, t.mixed, b.city, t.fee > 50",
        "MATCH ()-[t:Pays]->() RETURN sum(1 / (t.ts - 4321))",
        "MATCH ()-[t:Pays]->() LET x = 1 / (t.ts - 4321) RETURN count(x)",
        "MATCH (a {k: 1}) INSERT (a)-[:Pays {amount: 1000.5, ts: 3075, kind: 'new'}]->(:Account {k: 1}); MATCH ({k: 1})-[t:Pays]-(b) RETURN t, t.kind, b; MATCH ()-[t:Pays]->() WHERE t.ts = 3075 OR t.amount > 1000 RETURN t; MATCH ({k: 1})-[f:Knows]-() RETURN f",
        "CREATE NODE (:T, at: t.ts, kind: t.kind) FROM MATCH -[t:Pays]-> WHERE t.fee < 30 MATCH (n:T) WHERE n.at % 50 = 1 RETURN n.kind, n@t.amount"
      })
  void theFastRoutesAgreeWithThePlainOnes(String file) {
    List<List<String>> found = answers(file, Tuning.DEFAULT);
    assertThat(found).isNotEmpty().allSatisfy(rows -> assertThat(rows).isNotEmpty());
    assertThat(found)
        .as("in the same order")
        .isEqualTo(answers(file, without(Optimization.BATCHES)));
    assertThat(sorted(found)).isEqualTo(sorted(answers(file, PLAIN)));
  }

  @Test
  void aRowPastTheLimitRaisesNoError() {
    String query = "MATCH ()-[t:Pays]->() LET x = 1 / (t.ts - 4321) RETURN x LIMIT 4321";
    assertThat(World.rows(WORLD.run(query))).hasSize(4321);
  }

  private static List<List<String>> answers(String file, Tuning tuning) {
    Outcome outcome = WORLD.run(file, tuning, Integer.MAX_VALUE);
    return Stream.concat(
            outcome.results().stream().map(World::rows),
            outcome.diagnostics().stream().map(error -> List.of(error.message())))
        .toList();
  }

  private static List<List<String>> sorted(List<List<String>> answers) {
    return answers.stream().map(rows -> rows.stream().sorted().toList()).toList();
  }

  private static Tuning without(Optimization first, Optimization... others) {
    return new Tuning(EnumSet.complementOf(EnumSet.of(first, others)), false);
  }

  private static Graph bank() {
    Random random = new Random(1);
    GraphBuilder builder = new GraphBuilder();
    int nodes = 1500;
    int edges = 12_000;
    for (int k = 0; k < nodes; k++) {
      builder.addNode(List.of("Account"), Map.of("k", Value.of(k), "city", Value.of("c" + k % 9)));
    }
    List<Value> mixed = List.of(Value.of(1), Value.of(1.0), Value.of("1"), Value.NULL);
    for (int ts = 0; ts < edges; ts++) {
      builder.addEdge(
          random.nextInt(1 + random.nextInt(nodes)),
          random.nextInt(1 + random.nextInt(nodes)),
          true,
          List.of(ts < 10_000 ? "Pays" : "Knows"),
          Map.of(
              "ts", Value.of(ts),
              "amount", Value.of(random.nextInt(10_000) / 100.0),
              "fee", ts % 5 == 0 ? Value.NULL : Value.of(random.nextInt(100)),
              "kind", Value.of("abc".substring(ts % 3, ts % 3 + 1)),
              "mixed", mixed.get(ts < 3000 ? 1 : random.nextInt(4))));
    }
    return builder.build(Ids.of(nodes, row -> "n" + row), Ids.of(edges, row -> "e" + row));
  }
}
