package org.hashdl.benchmarks;

import java.util.List;

/** Questions that standard engines are built for. */
final class PlainQuestions {
  static final Question REACHABILITY =
      new Question(
              "reachable from one account",
              "?- (_x) ((_)[_](_))* (y), id(_x) = \"6\".",
              """
      WITH RECURSIVE seen(node) AS (SELECT 6::BIGINT UNION SELECT target FROM seen JOIN edge ON source = node)
      SELECT count(*) FROM seen
      """)
          .withKuzu("MATCH (a:A {id: 6})-[:T* SHORTEST 1..30]->(b:A) RETURN count(*) + 1");

  static final List<Question> ALL =
      List.of(
          REACHABILITY,
          new Question(
                  "shortest paths from one account, total length",
                  "MATCH p = ANY SHORTEST (a)->*(b) WHERE element_id(a) = '6' RETURN sum(path_length(p))",
                  """
          WITH RECURSIVE seen(node, hops) USING KEY (node) AS (
            SELECT 6::BIGINT, 0
            UNION ALL SELECT DISTINCT target, hops + 1 FROM seen JOIN edge ON source = node
              WHERE target NOT IN (SELECT node FROM recurring.seen))
          SELECT sum(hops) FROM seen
          """)
              .withKuzu("MATCH (a:A {id: 6})-[e:T* SHORTEST 1..30]->(b:A) RETURN sum(length(e))"),
          new Question(
                  "3-hop chains from 100 accounts or so, distinct ends",
                  "?- (x) (_)[_](_)[_](_)[_](_) (y), x.balance < 10.",
                  "SELECT count(*) FROM (SELECT DISTINCT id, c.target FROM " + threeHops(10) + ")")
              .withKuzu(
                  "MATCH (a:A)-[:T]->(:A)-[:T]->(:A)-[:T]->(d:A) WHERE a.balance < 10 WITH DISTINCT a.id AS x, d.id AS y RETURN count(*)"),
          new Question(
                  "3-hop chains from 1,000 accounts or so, counted",
                  "MATCH (a)->()->()->() WHERE a.balance < 100 RETURN count(*)",
                  "SELECT count(*) FROM " + threeHops(100))
              .withKuzu(
                  "MATCH (a:A)-[:T]->(:A)-[:T]->(:A)-[:T]->(:A) WHERE a.balance < 100 RETURN count(*)"),
          new Question(
                  "triangles",
                  "MATCH (a)->()->()->(a) RETURN count(*)",
                  "SELECT count(*) FROM edge a JOIN edge b ON a.target = b.source JOIN edge c ON b.target = c.source AND c.target = a.source")
              .withKuzu("MATCH (a:A)-[:T]->(:A)-[:T]->(:A)-[:T]->(a) RETURN count(*)"),
          new Question(
                  "transfers never answered (anti-join)",
                  "MATCH (a)->(b) WHERE NOT EXISTS { (b)->(a) } RETURN count(*)",
                  "SELECT count(*) FROM edge a ANTI JOIN edge b ON a.source = b.target AND a.target = b.source")
              .withKuzu(
                  "MATCH (a:A)-[:T]->(b:A) WHERE NOT EXISTS { MATCH (b)-[:T]->(a) } RETURN count(*)"));

  static final Question DUAL_GRAPH =
      new Question(
          "the dual graph, elements",
          """
      N(e) :- edge(e).
      E(e, f) :- tgt(e, n), src(f, n).
      update {
        node(h) :- #N(_, h).
        edge(h) :- #E(_, _, h).
        src(h, u) :- #E(e, _, h), #N(e, u).
        tgt(h, u) :- #E(_, f, h), #N(f, u).
      }
      """,
          """
      CREATE OR REPLACE TABLE dual_node AS SELECT rowid AS id FROM edge;
      CREATE OR REPLACE TABLE dual_edge AS
        SELECT row_number() OVER () AS id, e.rowid AS source, f.rowid AS target
        FROM edge e JOIN edge f ON e.target = f.source;
      SELECT (SELECT count(*) FROM dual_node) + (SELECT count(*) FROM dual_edge)
      """);

  private PlainQuestions() {}

  private static String threeHops(int balanceBelow) {
    return "account JOIN edge a ON a.source = id JOIN edge b ON a.target = b.source JOIN edge c ON b.target = c.source WHERE balance < "
        + balanceBelow;
  }
}
