package org.hashdl.benchmarks.editor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;

/**
 * Programs of any length in each language, about one bank. They repeat a block of ordinary
 * statements under new names, and have neither errors nor warnings.
 */
enum Sample {
  DATALOG(
      "#Datalog",
      "hashdl",
      "hashdl",
      "input \"bank.json\".\n\n",
      """
      /// Accounts that hold more than %1$d.
      Rich%1$d(x) :- (x:Account), x.balance > %1$d, not lab(x, "Trusted").
      Pays%1$d(x, y, n) :- edge(e), src(e, x), tgt(e, y), n = e.amount * 2 + %1$d.

      // Chains of transfers whose timestamps increase.
      Chain%1$d(x, y) :-
        (x) (_) [a:Transfer] ((_) [b:Transfer] <a.ts < b.ts and b.amount > %1$d> [a])* (_) (y).
      Route%1$d(x, y, z) :- shortest (x) ((_) [z:Transfer])+ (_) (y), Rich%1$d(x).
      Suspect%1$d(y) :- Chain%1$d(x, y), x.owner = "Owner %1$d", not Rich%2$d(y)
        or Pays%1$d(_, y, n), n >= 1000, Rich%1$d(y).

      ?- Suspect%1$d(y), name = upper(y.owner).
      ?- Route%1$d(x, y, z), total = sum(z.amount), length(z) <= 4.

      """,
      "?- Rich0(x), Chain0(x, y), y.balance > x.balance, name = y.owner.",
      "?- trail (x) ((_) [z])+ (_) (y), sum(z.amount) * sum(z.amount) < 0."),
  GQL(
      "GQL",
      "isogql",
      "gql",
      "USE \"bank.json\" RETURN 1 AS one;\n\n",
      """
      // Who pays most among the accounts that hold more than %1$d.
      MATCH (a:Account WHERE a.balance > %1$d)-[t:Transfer]->(b:Account)
      FILTER NOT EXISTS { (b)-[:Transfer]->(:Trusted) }
      RETURN a.owner AS payer, count(*) AS n, sum(t.amount) AS total%1$d
      ORDER BY total%1$d DESC LIMIT 10;

      MATCH COLLAPSE (s {owner: 'Owner %2$d'}) (-[x]->()-[y]-> WHERE x.ts < y.ts)+ (t)
      RETURN DISTINCT s, t;

      MATCH p = ANY SHORTEST (a:Account)-[e:Transfer]->{1,4}(b:Account)
      LET moved = sum(e.amount) * 2 + %1$d
      RETURN upper(b.owner) AS name, path_length(p) AS hops,
        CASE WHEN moved > 1000 THEN 'large' ELSE 'small' END AS kind;

      """,
      "MATCH (x:Account)-[t]->(y) WHERE y.balance > x.balance RETURN y.owner;",
      "MATCH TRAIL (x)-[z]->+(y) FILTER sum(z.amount) * sum(z.amount) < 0 RETURN count(*) AS n;");

  private static final int ACCOUNTS = 200;

  final String title;
  final String languageId;
  final String extension;

  /** A statement for the benchmark to type. */
  final String typed;

  /** A query that keeps a core busy until it is cancelled. */
  final String endless;

  private final String header;
  private final String block;

  Sample(
      String title,
      String languageId,
      String extension,
      String header,
      String block,
      String typed,
      String endless) {
    this.title = title;
    this.languageId = languageId;
    this.extension = extension;
    this.header = header;
    this.block = block;
    this.typed = typed;
    this.endless = endless;
  }

  /** A program of at least so many lines. */
  String program(int lines) {
    StringBuilder text = new StringBuilder(header);
    long each = block.lines().count();
    for (int i = 0; i * each < lines; i++) {
      text.append(block.formatted(i, i / 2));
    }
    return text.toString();
  }

  String endlessProgram() {
    return header + endless + "\n\n";
  }

  /** Writes the graph that the programs name. */
  static void writeBank(Path folder) throws IOException {
    Random random = new Random(1);
    StringBuilder json = new StringBuilder("{\"nodes\": [");
    for (int i = 0; i < ACCOUNTS; i++) {
      json.append(i == 0 ? "" : ",\n")
          .append(
              """
              {"id": "a%d", "labels": ["Account"%s], "properties": {"owner": "Owner %d", "balance": %d}}\
              """
                  .formatted(i, i % 10 == 0 ? ", \"Trusted\"" : "", i, random.nextInt(5000)));
    }
    json.append("], \"edges\": [");
    for (int i = 0; i < 5 * ACCOUNTS; i++) {
      json.append(i == 0 ? "" : ",\n")
          .append(
              """
              {"source": "a%d", "target": "a%d", "labels": ["Transfer"], "properties": {"ts": %d, "amount": %d}}\
              """
                  .formatted(
                      random.nextInt(ACCOUNTS), random.nextInt(ACCOUNTS), i, random.nextInt(900)));
    }
    Files.writeString(folder.resolve("bank.json"), json.append("]}"));
  }
}
