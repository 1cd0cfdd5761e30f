package org.hashdl.check.gql.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.gql.Snippets.applied;
import static org.hashdl.check.gql.Snippets.check;
import static org.hashdl.check.gql.Snippets.one;

import java.util.List;
import org.hashdl.api.Programs;
import org.hashdl.check.gql.Snippets;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UncheckedSeamCheckTest {
  private static final String CODE = "unchecked-seam";

  @Test
  void theFixGivesThePapersQuery() {
    Diagnostic seam =
        one("MATCH (s) ( -[x]-> -[y]-> WHERE «x.value < y.value»)+ (t) RETURN s, t", CODE);
    assertThat(applied(seam, 0))
        .isEqualTo(
            "MATCH COLLAPSE (s) ((-[x]->()-[y]-> WHERE x.value < y.value)+ | ->) (t) RETURN s, t");
    assertThat(applied(seam, 1))
        .isEqualTo("MATCH COLLAPSE (s) (-[x]->()-[y]-> WHERE x.value < y.value)+ (t) RETURN s, t");
  }

  @Test
  void everyWayOfComparingTwoEdgesIsSeen() {
    check("MATCH ((a)-[x]->(b)-[y WHERE «y.value - x.amount > 0»]->(c)){2} RETURN 1", CODE);
    check("MATCH (-[x]->()-[{«value: x.value»}]->){1,3} RETURN 1", CODE);
    check(
        "MATCH ACCUMULATE TRAIL (s)(-[x]->()-[y]-> WHERE «x.value <= y.value»)+(t) RETURN 1", CODE);
    check(
        "MATCH (a) WHERE EXISTS { (a)((-[x]->()-[y]-> WHERE NOT «x.value >= y.value») | ~)+ } RETURN a",
        CODE);
  }

  @Test
  void queriesThatAreRightAreLeftAlone() {
    check("MATCH COLLAPSE (-[x]->()-[y]-> WHERE x.value < y.value)+ RETURN 1");
    check(
        "MATCH (-[x]->()-[y]-> WHERE x.value < y.value){1}, (-[v]->()-[w]-> WHERE v.value < w.value)? RETURN 1");
    check("MATCH ((a)-[x]->(b) WHERE a.value < b.value AND x.value < b.value)+ RETURN 1");
    check("MATCH -[x]->() (-[y]-> WHERE x.value < y.value){1,3} RETURN 1");
    check("MATCH (-[x]->()-[y]-> WHERE x.value > 1 AND y.value > 1 AND x <> y){2} RETURN 1");
    check("MATCH (-[x:Pays]->()-[y:Owns]-> WHERE x.value < y.value){2} RETURN 1");
    check("MATCH (-[x]->()<-[y]- WHERE x.value < y.value){2} RETURN 1");
    check(
        "MATCH ACCUMULATE ()-[a]->(-[b WHERE a.value < b.value]-> -[a WHERE b.value < a.value]->)*() RETURN 1");
  }

  /**
   * Each fixed pattern must match the paths that a plain pattern and a test of the whole path do.
   */
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          (s)(-[x]-> -[y]-> WHERE x.value < y.value)+(t)                             => (s)-[e]->{1,8}(t)
          (s)(-[x]-> -[y]-> WHERE x.value < y.value)*(t)                             => (s)-[e]->{0,8}(t)
          ((a)-[x]->(b)-[y]->(c) WHERE x.value < y.value)+                           => -[e]->{1,8}
          (s)(-[x:Pays]->()-[y:Pays WHERE x.value < y.value]->){1,2}(t)              => (s)-[e:Pays]->{1,4}(t)
          (s)(-[x]->()-[y]-> WHERE x.value < y.value){2}(t)                          => (s)-[e]->{4}(t)
          (s)(<-[x]- <-[y]- WHERE x.value < y.value)+(t)                             => (s)<-[e]-{1,8}(t)
          (s)(-[x]-> -[y]-> WHERE x.value < y.value AND x.amount > 5 AND y.amount > 5)+(t) => (s)-[e WHERE e.amount > 5]->{2,8}(t)
          ((:Company)-[x]->(:Company)-[y]->(:Company) WHERE x.value < y.value)*      => ()((:Company)-[e]->(:Company)){0,8}
          <- -[:Pays]->{1,2} (-[x]-> -[y]-> WHERE x.value < y.value)+ -[:Owns]->     => <- -[:Pays]->{1,2} -[e]->{1,8} -[:Owns]->
          (s)(-[x]-> -[y]-> WHERE x.value < y.value)+(t), (t)-> ->(s)                => (s)-[e]->{1,8}(t), (t)-> ->(s)
          """)
  void theFixedQueryFindsExactlyTheIncreasingChains(String seamy, String plain) {
    List<Diagnostic> found = Snippets.diagnostics("MATCH p = " + seamy + " RETURN DISTINCT p");
    assertThat(found).extracting(Diagnostic::code).containsExactly(Code.UNCHECKED_SEAM);
    String fixed = applied(found.get(0), 0);
    check(fixed);
    String increasing =
        """
        FILTER NOT EXISTS {
          FOR a IN e WITH OFFSET i FOR b IN e WITH OFFSET j
          FILTER j = i + 1 AND (a.value < b.value) IS NOT TRUE
        }
        """;
    assertThat(rows(fixed))
        .as(fixed)
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(
            rows("MATCH p = " + plain + " " + increasing + " RETURN DISTINCT p"));
  }

  @Test
  void thereIsNoFixThatWouldChangeTheMeaning() {
    for (String marked :
        List.of(
            "MATCH ((a)-[x]->()-[y]->() WHERE «x.value < y.value»)+ RETURN a",
            "MATCH ((:Person)-[x]->()-[y]->() WHERE «x.value < y.value»)+ RETURN 1",
            "MATCH (-[x]-> -[y]-> -[z]-> WHERE «x.value < y.value» AND y.value < z.value)+ RETURN 1",
            "MATCH (-[x]-> -[y]-> WHERE «x.value < y.value»)+ -/ Pays Owns /-> RETURN 1")) {
      assertThat(one(marked, CODE).fixes()).as(marked).isEmpty();
    }
  }

  private static List<String> rows(String query) {
    return Programs.rows(Programs.gql(query, Snippets.GRAPH));
  }
}
