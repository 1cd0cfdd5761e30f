package org.hashdl.lower.gql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hashdl.api.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The graph that a program of one language leaves is an input for the other. */
final class AcrossLanguagesTest {
  @Test
  void gqlQueriesAndExtendsTheGraphThatRulesBuild(@TempDir Path folder) throws IOException {
    Files.copy(Programs.WORKSPACE.resolve("graphs/bank.json"), folder.resolve("bank.json"));
    Files.writeString(
        folder.resolve("rich.hashdl"),
        """
        input "bank.json".
        Rich(x) :- node(x), x.balance > 170.
        update {
          node(h) :- #Rich(_, h).
          prop(h, "owner", x.owner) :- #Rich(x, h).
        }
        """);
    String query = "USE \"rich.hashdl\" INSERT ({owner: 'Zoe'}) MATCH (n) RETURN n, n.owner";
    assertThat(Programs.rows(Programs.gql(query).directory(folder)))
        .containsExactlyInAnyOrder("#Rich(a4), \"Rebecca\"", "#Rich(a6), \"Mike\"", "_n1, \"Zoe\"");
  }

  @Test
  void rulesReadWhatGqlInsertedAndNotWhatItOnlyCreated(@TempDir Path folder) throws IOException {
    Files.copy(Programs.WORKSPACE.resolve("graphs/bank.json"), folder.resolve("bank.json"));
    Files.writeString(
        folder.resolve("refunds.gql"),
        """
        USE "bank.json"
        CREATE EDGE (t.destination) -[:Refund]-> (t.source) FROM MATCH -[t]->
        MATCH ({owner: 'Mike'}) -[r:Refund]-> INSERT ()-[r]->()
        """);
    String program = "input \"refunds.gql\". ?- (x) (_)[:Refund](_) (y).";
    assertThat(Programs.rows(Programs.datalog(program).directory(folder)))
        .containsExactly("a6, a5");
  }

  @Test
  void twoSpellingsOfOneFileAreOneGraph() {
    String file =
        """
        USE "graphs/bank.json" INSERT (:Account);
        USE "./graphs/bank.json" MATCH (a:Account) RETURN count(*) AS n
        """;
    assertThat(Programs.rows(Programs.gql(file))).containsExactly("7");
  }
}
