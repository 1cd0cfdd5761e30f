package org.hashdl.benchmarks;

import java.util.List;
import java.util.stream.Stream;

/** Chains of transfers whose timestamps increase. */
final class ChainQuestions {
  static final String ACCOUNT = "6";

  private static final String RISING = "a.timestamp < b.timestamp";
  private static final String FROM_ACCOUNT = "?- Chain(x, y), id(x) = \"" + ACCOUNT + "\".";
  private static final String AT_ACCOUNT = "WHERE source = " + ACCOUNT;
  private static final int WINDOW = Dataset.TIMESTAMPS / 5;

  static final Question FROM_ONE =
      new Question(
          "chains from one account",
          chain(RISING) + FROM_ACCOUNT,
          bestArrival("edge", AT_ACCOUNT),
          everyArrival("edge", "arrival < timestamp").get(0));

  static final Question FROM_ONE_IN_GQL =
      new Question(
          "the same in GQL",
          "MATCH COLLAPSE (s) ((-[a]->()-[b]-> WHERE "
              + RISING
              + ")+ | ->) (t) WHERE element_id(s) = '"
              + ACCOUNT
              + "' RETURN count(DISTINCT t)",
          FROM_ONE.sql(),
          null);

  private static final String TURNED =
      "(SELECT target AS source, source AS target, -timestamp AS timestamp FROM edge)";

  static final Question TO_ONE =
      new Question(
          "chains to one account",
          chain(RISING) + FROM_ACCOUNT.replace("id(x)", "id(y)"),
          bestArrival(TURNED, AT_ACCOUNT),
          everyArrival(TURNED, "arrival < timestamp").get(0));

  static final Question WITHIN_A_WINDOW =
      new Question(
          "chains with a window between hops",
          chain(RISING + " and b.timestamp <= a.timestamp + " + WINDOW) + FROM_ACCOUNT,
          everyArrival("edge", "arrival < timestamp AND timestamp <= arrival + " + WINDOW),
          null);

  private static final String UPHILL =
      "(SELECT edge.* FROM edge JOIN account s ON s.id = source JOIN account t ON t.id = target WHERE s.balance < t.balance)";

  static final Question NODES_AND_EDGES =
      new Question(
          "rising on nodes and edges, from 10 accounts or so",
          """
      Chain(x, y) :- (x) (u)[a] ((v) <u.balance < v.balance> (u)[b] <%s> [a])* (v) <u.balance < v.balance> (y).
      ?- Chain(x, y), x.balance = 0.
      """
              .formatted(RISING),
          bestArrival(UPHILL, "WHERE source IN (SELECT id FROM account WHERE balance = 0)"));

  static final Question ALL_PAIRS =
      new Question("chains, all pairs", chain(RISING) + "?- Chain(x, y).", bestArrival("edge", ""));

  /** A program whose rows are the chains themselves. */
  static final String LISTED =
      "?- (x) (_)[a] ((_)[_b] <a.timestamp < _b.timestamp> [a])* (_) (y), id(x) = \""
          + ACCOUNT
          + "\".";

  private ChainQuestions() {}

  private static String chain(String condition) {
    return "Chain(x, y) :- (x) (_)[a] ((_)[b] <" + condition + "> [a])* (_) (y).\n";
  }

  /** Keeps only the earliest arrival at each account. With several starts, for each. */
  private static String bestArrival(String edges, String start) {
    String origin = start.equals(AT_ACCOUNT) ? "" : "origin, ";
    return """
        WITH RECURSIVE e AS %5$s (FROM %1$s),
        best(%3$s node, arrival) USING KEY (%3$s node) AS (
          SELECT %3$s target, min(timestamp) FROM (SELECT source AS origin, * FROM e %2$s) GROUP BY ALL
          UNION ALL
          SELECT step.*
          FROM (SELECT %3$s target, min(timestamp) AS arrival
                FROM best JOIN e ON source = node AND arrival < timestamp GROUP BY ALL) step
          LEFT JOIN recurring.best known ON known.node = step.target %4$s
          WHERE known.arrival IS NULL OR step.arrival < known.arrival)
        SELECT count(*) FROM best
        """
        .formatted(
            edges,
            start,
            origin,
            origin.isEmpty() ? "" : "AND known.origin = step.origin",
            edges.equals(UPHILL) ? "MATERIALIZED" : "NOT MATERIALIZED");
  }

  /** Keeps every arrival: by a join, or by a semi-join. */
  private static List<String> everyArrival(String edges, String condition) {
    return Stream.of("JOIN", "SEMI JOIN")
        .map(
            join ->
                """
        WITH RECURSIVE seen(node, arrival) AS (
          SELECT target, timestamp FROM %1$s %2$s
          UNION SELECT target, timestamp FROM %1$s %3$s seen ON source = node AND %4$s)
        SELECT count(DISTINCT node) FROM seen
        """
                    .formatted(edges, AT_ACCOUNT, join, condition))
        .toList();
  }
}
