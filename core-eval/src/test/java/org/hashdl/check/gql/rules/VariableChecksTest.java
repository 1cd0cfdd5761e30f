package org.hashdl.check.gql.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.gql.Snippets.check;
import static org.hashdl.check.gql.Snippets.fix;
import static org.hashdl.check.gql.Snippets.one;

import java.util.List;
import org.hashdl.api.Programs;
import org.hashdl.check.gql.Snippets;
import org.hashdl.diagnostic.Diagnostic;
import org.junit.jupiter.api.Test;

class VariableChecksTest {
  private static final String UNBOUND = "unbound-variable";

  @Test
  void unboundVariablesAreReportedOnce() {
    check("MATCH (a) WHERE «b».value > 1 RETURN b, b.name", UNBOUND);
    fix("MATCH (person) RETURN «persn»", UNBOUND, "MATCH (person) RETURN person");
    check("LET a = «b», b = 1 RETURN a", UNBOUND);
    check("MATCH (a) RETURN a.value AS v, «v» + 1", UNBOUND);
  }

  @Test
  void aVariableThatLeftTheScopeShowsWhere() {
    Diagnostic gone = one("MATCH (a)->(b) RETURN a NEXT RETURN «b»", UNBOUND);
    assertThat(gone.related().get(0).location().text()).isEqualTo("RETURN");
    for (String marked :
        List.of(
            "MATCH (a)->(b) YIELD a RETURN «b»",
            "MATCH (a)->(b) RETURN a, b NEXT YIELD a AS c RETURN «a»",
            "MATCH (a)->(b) CALL (a) { RETURN «b» AS c } RETURN c",
            "MATCH (a) CALL { MATCH (a)->(b) RETURN 1 AS one } RETURN «b»",
            "MATCH (a) CREATE NODE (k: «a».value) FROM MATCH (b) RETURN a",
            "CREATE NODE (:N) FROM MATCH (b) RETURN «b»",
            "MATCH (a) CREATE NODE (:N) FROM ROW CREATE NODE () FROM MATCH () MATCH (n:N) RETURN «a»")) {
      assertThat(one(marked, UNBOUND).related()).as(marked).hasSize(1);
    }
    check("MATCH (a) WHERE EXISTS { (a)->(b) } RETURN «b»", UNBOUND);
    check("MATCH (a) RETURN a UNION RETURN «a»", UNBOUND);
    check("RETURN LET x = 1 IN x END AS v, «x»", UNBOUND);
    check("MATCH (a) CREATE NODE (:N) FROM ROW FILTER TRUE MATCH (n:N) RETURN a");
    check("MATCH (a) CREATE NODE (:N) FROM MATCH () MATCH (n:N) RETURN a");
  }

  @Test
  void listsDoNotJoin() {
    String code = "list-join";
    check("MATCH (a)-[e]->{1,2}(b)-[«e»]->(c) RETURN e.amount + 1", code);
    check("MATCH (a)-[e]->{1,2}(b) MATCH -[«e»]-> RETURN a", code);
    check("MATCH (a)-[e]->{1,2}(b) RETURN e NEXT MATCH -[«e»]-> RETURN e", code);
    check("MATCH (a) ((«a»)->()){1,2} RETURN a", code);
    check("MATCH (a) MATCH ((«a»)->()){1,2} RETURN a", code);
    check("MATCH -[e]->{2} | -[«e»]-> RETURN e", code);
    check("MATCH (a)-[e]->{1,2}(«e») RETURN a", code);
    check("MATCH ACCUMULATE (a)-[e]->(b) WHERE EXISTS { -[«e»]-> } RETURN a", code);
    check("MATCH -[e]->{2} | <-[e]-{2} RETURN e");
    check("MATCH ((a)-[e]->(b)<-[e]-(a) WHERE EXISTS { -[e]-> }){1,2} RETURN e");
    check("MATCH ACCUMULATE (a)-[e]->()-[e]->{1,2}(a), (a)->(c) RETURN e");
  }

  @Test
  void pathsDoNotJoin() {
    check("MATCH p = (a)->(b), «p» = (c)->(d) RETURN p", "list-join");
    check("MATCH p = (a)->(b) MATCH «p» = (c)->(d) RETURN p", "list-join");
    check("MATCH (q = ->)(«q» = ->) RETURN q", "list-join");
    check("MATCH p = («p» = ->) RETURN p", "list-join");
    check("MATCH (q = ->) | (q = <-) RETURN q");
  }

  @Test
  void anEndlessListNeedsEdges() {
    check("MATCH TRAIL (a)«((x))*»(b) RETURN x", "syntax");
    check("MATCH (a)«((x)->?)+»(b) RETURN x", "syntax");
    check("MATCH (a)((x)){0,3}(b) RETURN x");
  }

  @Test
  void definitionsLastToTheEndOfTheirQuery() {
    String query = "VALUE n = 1 RETURN 2 AS m NEXT MATCH (c:Admin) RETURN m + count(*) + n, m";
    assertThat(Programs.rows(Programs.gql(query, Snippets.GRAPH))).containsExactly("4, 2");
    check("CALL { VALUE n = 1 RETURN n AS m } RETURN «n»", UNBOUND);
  }

  @Test
  void aVariableHasOneKind() {
    check("MATCH (a)-[«a»]->(b)-[a]->() RETURN a.amount", "boundary-type");
    check("MATCH -[e]-> RETURN e AS n NEXT MATCH («n») RETURN n", "boundary-type");
    check("MATCH -[e]-> INSERT («e»)", "boundary-type");
    check("LET a = 1 MATCH («a») RETURN a", "type-mismatch");
    check("MATCH p = («p») RETURN p", "type-mismatch");
    check("MATCH (a) INSERT («a»:More)", "type-mismatch");
    check("MATCH (a)-[e]->{1,2}() FOR one IN e MATCH -[one]->(b) RETURN b");
  }

  @Test
  void accumulatedVariablesAreMarkedBeforeTheyAreRead() {
    check("MATCH ACCUMULATE (s)->(«s»)->(t) RETURN s", "boundary-as-list");
    check(
        "MATCH ACCUMULATE (s)-[a WHERE «b».value > 1]->()-[b]->(t) RETURN s", "unmarked-variable");
    check(
        "MATCH ACCUMULATE (s)(-[a]-> | -[WHERE «a».value > 1]->)(t) RETURN s", "unmarked-variable");
    check("MATCH ACCUMULATE (s)(-[WHERE a.value IS NULL AND t <> s]->()-[a]->){1,2}(t) RETURN s");
  }

  @Test
  void originsComeFromEarlierCreateClauses() {
    String create = "CREATE NODE (:N) FROM MATCH -[edge]-> MATCH (n:N) ";
    check(create + "RETURN n@edge.amount, n@edge.source.name");
    fix(create + "RETURN n@«edg»", "unknown-origin", create + "RETURN n@edge");
    check("MATCH (n) CREATE NODE (k: n@«n») FROM ROW", "unknown-origin");
    check(create + "FINISH; MATCH (n) RETURN n@«edge»", "unknown-origin");
    check(create + "INSERT (n); MATCH (n:N) RETURN n@edge");
  }
}
