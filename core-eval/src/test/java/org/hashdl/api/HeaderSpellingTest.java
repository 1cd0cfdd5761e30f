package org.hashdl.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With the header {@code Source,Target,Amount}, {@code Amount} and {@code amount} are one key. */
class HeaderSpellingTest {
  @TempDir Path folder;

  @BeforeEach
  void writeGraph() throws IOException {
    Files.writeString(folder.resolve("g.csv"), "Source,Target,Amount\na,b,5\nb,c,7\n");
  }

  @Test
  void rulesLookAGivenKeyUpAndListOnlyTheStoredOne() {
    for (String body :
        List.of(
            "edge(e), e.Amount = 5",
            "prop(e, \"Amount\", 5)",
            "prop(e, _k, 5), _k = \"Amount\"",
            "Key(_k), prop(e, _k, 5)",
            "_j = \"Amount\", _k = _j, prop(e, _k, 5)",
            "prop(e, \"Amount\", _v), prop(e, _k, _v), _k = lower(\"Amount\"), _v = 5",
            "prop(e, \"Am\" + \"ount\", 5)",
            "edge(e), Key(_k), not prop(e, _k, 7)")) {
      assertThat(Programs.rows(datalog("Key(\"Amount\"). ?- " + body + "."))).as(body).hasSize(1);
    }
    assertThat(Programs.rows(datalog("?- prop(_, lower(v), v)."))).isEmpty();
    assertThat(Programs.rows(datalog("?- prop(_, _k, _), k = _k."))).containsExactly("\"amount\"");
  }

  @Test
  void newElementsHaveBothSpellingsAtOnce() {
    assertThat(
            Programs.rows(
                gql("INSERT ()-[e {Amount: 1}]->()-[f {amount: 2}]->() RETURN e.amount, f.Amount")))
        .containsExactly("1, 2");
    assertThat(
            Programs.rows(
                gql("INSERT ()-[{Amount: 5}]->(); MATCH -[e {amount: 5}]-> RETURN count(*)")))
        .containsExactly("2");
  }

  @Test
  void anElementThatIsGivenBothKeepsBoth() throws IOException {
    String insert = "INSERT ()-[:New {Amount: 1, amount: 2}]->()";
    assertThat(Programs.rows(gql(insert + "; MATCH -[e]-> RETURN e.Amount, e.amount")))
        .containsExactly("5, 5", "7, 7", "1, 2");
  }

  @Test
  void anInsertAddsNoSecondKeyToWhatIsWritten() {
    Graph graph = Programs.HASHDL.run(gql("INSERT ()-[:New {Amount: 9}]->()").withGraph()).graph();
    assertThat(graph.keys(ElementKind.EDGE)).containsExactly("amount");
  }

  @Test
  void anotherTablesOwnKeyHidesNothing() throws IOException {
    Files.writeString(folder.resolve("h.csv"), "source,target,Amount\nc,d,9\n");
    Request sum = Programs.gql("MATCH -[e]-> RETURN sum(e.Amount)", file("g.csv"), file("h.csv"));
    assertThat(Programs.rows(sum)).containsExactly("21");
  }

  @Test
  void aProgramHandsTheSpellingOnWithItsGraph() throws IOException {
    Files.writeString(
        folder.resolve("more.gql"),
        "USE 'g.csv' INSERT ()-[:New {Amount: 9}]->()".replace('\'', '"'));
    Files.writeString(folder.resolve("h.csv"), "id\nz\n");
    Request sum =
        Programs.gql("MATCH -[e]-> RETURN sum(e.Amount)", file("more.gql"), file("h.csv"));
    assertThat(Programs.rows(sum)).containsExactly("21");
  }

  private Request gql(String text) {
    return Programs.gql(text, file("g.csv"));
  }

  private Request datalog(String text) {
    return Programs.datalog(text, file("g.csv"));
  }

  private String file(String name) {
    return folder.resolve(name).toString();
  }
}
