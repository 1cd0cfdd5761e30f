package org.hashdl.features.gql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class GqlHoverTest {
  private static void check(String marked, String... parts) {
    assertThat(Snippet.of(marked).hover()).as(marked).contains(parts);
  }

  @Test
  void aVariableIsOneElementAGroupOrAList() {
    check(
        "MATCH (a:Company)\nRETURN ¦a",
        "a node",
        "single element",
        "line 1",
        "(a:Company)",
        "founded");
    check("MATCH -[e]->{1,3} RETURN e¦", "a list of edges", "group variable");
    check("MATCH -[e WHERE ¦e.amount > 1]->{1,3} RETURN e", "an edge", "current iteration");
    check("MATCH ACCUMULATE (s)-[¦e]->()-[e]->(t) RETURN e", "a list of edges", "accumulated");
    check(
        "MATCH ACCUMULATE (s)-[e]->()-[WHERE ¦e.amount > 1]->(t) RETURN e",
        "an edge",
        "last one marked");
    check("MATCH (a) OPTIONAL MATCH (a)->(b) RETURN ¦b", "or null", "OPTIONAL MATCH");
    check(
        "MATCH p = (a) LET n = path_length(p) RETURN ¦n",
        "an integer",
        "LET",
        "n = path_length(p)");
  }

  @Test
  void aBrokenClauseStillBindsItsVariables() {
    check("MATCH (a:Company) WHERE a. RETURN ¦a", "a node", "founded");
  }

  @Test
  void labelsAndKeysShowTheGraph() {
    check("MATCH (a:Per¦son) RETURN a", "3 nodes", "name", "Pia");
    check("MATCH -[e]-> RETURN e.amo¦unt", "integer", "7", "50");
    check("CREATE NODE (:No¦te) FROM ROW", "new in this graph");
  }

  @Test
  void extensionsExplainThemselves() {
    String create = "CREATE NODE (:N) FROM MATCH -[e]-> MATCH (n:N) RETURN ";
    check("MATCH COLL¦APSE (a) RETURN a", "No node is inserted");
    check("MATCH ANY CHEAP¦EST -[e COST 1]-> RETURN e", "least total");
    check("MATCH ANY CHEAPEST -[e CO¦ST 1]-> RETURN e", "cannot be taken");
    check("MATCH p = accu¦mulate (a) RETURN a", "appends");
    check("CREATE NO¦DE (:N) FROM ROW", "one element for each");
    check(create + "n¦@e", "in the row from which");
    check(create + "n@¦e", "an edge", "-[e]->");
    check(create + "n@e.sou¦rce", "where the edge starts");
    check("MATCH coll¦apse = (a) RETURN a", "a path");
    check("RETURN sq¦rt(4)", "sqrt(number): number");
  }

  @Test
  void otherTextHasNoHover() {
    for (String marked :
        List.of("RETURN 'COLL¦APSE'", "RETURN {coll¦apse: 1}", "// TRA¦IL", "RETURN ¦b")) {
      assertThat(Snippet.of(marked).hover()).as(marked).isEmpty();
    }
  }
}
