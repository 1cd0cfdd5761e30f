package org.hashdl.benchmarks;

import java.util.List;

/**
 * One question, put to both systems. Each counts the rows of its answer.
 *
 * @param program #Datalog, in which {@code $from} is the id of a node
 * @param sql over the table {@code edge}, with the variable {@code origin} for that node
 */
record Question(String title, String program, String sql) {
  private static final String CHAIN =
      "Chain(x, y) :- (x) (_)[a] ((_)[b] <a.timestamp < b.timestamp> [a])* (_) (y). ";

  // The SQL for chains keeps only the best time for each node, as hashdl does.
  static final List<Question> ALL =
      List.of(
          new Question(
              "reachable from one node",
              "?- (_x) ((_)[_](_))+ (y), id(_x) = $from.",
              """
              WITH RECURSIVE seen(node) AS (
                SELECT target FROM edge WHERE source = getvariable('origin')
                UNION SELECT target FROM seen JOIN edge ON source = node)
              SELECT count(*) FROM seen
              """),
          new Question(
              "increasing chains from one node",
              CHAIN + "?- Chain(x, y), id(x) = $from.",
              chains("WHERE source = getvariable('origin')")),
          new Question("increasing chains, all pairs", CHAIN + "?- Chain(x, y).", chains("")),
          new Question(
              "two hops, all pairs",
              "?- (x) (_)[_](_)[_](_) (y).",
              """
              SELECT count(*) FROM
                (SELECT DISTINCT a.source, b.target FROM edge a JOIN edge b ON a.target = b.source)
              """));

  private static String chains(String start) {
    return """
        WITH RECURSIVE best(origin, node, arrival) USING KEY (origin, node) AS (
          SELECT source, target, min(timestamp) FROM edge %s GROUP BY source, target
          UNION ALL
          SELECT step.origin, step.target, step.arrival
          FROM (SELECT origin, target, min(timestamp) AS arrival
                FROM best JOIN edge ON source = node AND arrival < timestamp
                GROUP BY origin, target) step
          LEFT JOIN recurring.best known ON known.origin = step.origin AND known.node = step.target
          WHERE known.arrival IS NULL OR step.arrival < known.arrival)
        SELECT count(*) FROM best
        """
        .formatted(start);
  }
}
