package org.hashdl.features.gql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.features.Completion.Kind.FUNCTION;
import static org.hashdl.features.Completion.Kind.KEYWORD;

import java.util.List;
import org.hashdl.features.Completion;
import org.hashdl.source.Span;
import org.junit.jupiter.api.Test;

class GqlCompletionTest {
  /** Asserts what is proposed besides keywords and functions. */
  private static void check(String marked, String... texts) {
    assertThat(Snippet.of(marked).completions())
        .as(marked)
        .filteredOn(completion -> completion.kind() != KEYWORD && completion.kind() != FUNCTION)
        .extracting(Completion::text)
        .containsExactly(texts);
  }

  private static List<String> of(Completion.Kind kind, String marked) {
    return Snippet.of(marked).completions().stream()
        .filter(c -> c.kind() == kind)
        .map(Completion::text)
        .toList();
  }

  @Test
  void labelsOfTheRightKind() {
    check("MATCH (a:¦", "Company", "Person");
    check("MATCH (a:Pe¦rs)-[e]->(b) RETURN a", "Company", "Person");
    check("MATCH (a)-[e:¦\nRETURN a", "Pays");
    check("MATCH (a IS Person|!¦)", "Company", "Person");
    check("MATCH (a)-/ Pays ¦", "Pays");
    check("MATCH -[e]-> WHERE e IS LABELED ¦", "Pays");
    check("INSERT (:¦", "Company", "Person");
    check("USE empty RETURN 1; MATCH (:¦");
  }

  @Test
  void keysThatTheVariableHas() {
    check("MATCH (a:Person) WHERE a.¦", "`first name`", "name");
    check("MATCH (a:Person) WHERE a.¦\nRETURN a", "`first name`", "name");
    check("MATCH (a:Person) RETURN a.`fi¦", "`first name`", "name");
    check("MATCH (a:Company {¦", "founded");
    check("MATCH (a)-[e {amount: 1, s¦}]->(b) RETURN a", "amount", "source");
    check("MATCH (a WHERE a.¦)->(), (a:Company) RETURN a", "founded");
    check("MATCH -[e]->{1,3} RETURN sum(e.¦", "amount", "source");
    check("MATCH -[e]->{1,3} FOR one IN e RETURN one.¦", "amount", "source");
    check(
        "MATCH (a:Company) RETURN a AS b NEXT FILTER EXISTS { MATCH (c) WHERE c.name = b.¦",
        "founded");
    check("MATCH (a:Company) WHERE property_exists(a, ¦", "founded");
    check("LET r = {x: 1, y: 2} RETURN r.¦", "x", "y");
    check("MATCH (a:Company) WHERE a.founded > > 1 RETURN a.¦", "founded");
  }

  @Test
  void whatTheQueryHasCreated() {
    String create = "CREATE NODE (:Note, text: e.amount) FROM MATCH (a)-[e]-> ";
    check(create + "MATCH (n:¦", "Company", "Note", "Person");
    check(create + "MATCH (n:Note) RETURN n.¦", "text");
    check(create + "MATCH (n:Note) RETURN n@¦", "a", "e");
    check(create + "MATCH (n:Note) RETURN n@e.¦", "source", "destination", "amount", "`source`");
    check(create + "MATCH (n:Person) RETURN n@¦");
    check(create + "FINISH; MATCH (n:¦", "Company", "Person");
    check("INSERT (:City);\nMATCH (n:¦); RETURN 1", "City", "Company", "Person");
    check("CREATE NODE (:N, k: a.¦) FROM MATCH (a:Company)", "founded");
  }

  @Test
  void variablesInScope() {
    check("MATCH p = (a)-[e]->(`b c`) RETURN ¦", "p", "a", "e", "`b c`");
    check("MATCH (a)->(b) RETURN a AS x NEXT RETURN ¦", "x");
    check("MATCH (a) RETURN count(*) AS n ORDER BY ¦", "a", "n");
    check("MATCH (a)->(b) CALL (¦", "a", "b");
    check("MATCH (a)->(b) CALL (a) { RETURN ¦ }", "a");
    check("MATCH (a) RETURN a; RETURN ¦");
    check("MATCH (a)-[e]->() MATCH (¦", "a", ":Company", ":Person");
    check("MATCH (a) RETURN a AS ¦");
    check("RETURN $first + $¦", "$first");
  }

  @Test
  void keywordsThatTheGrammarAllows() {
    assertThat(of(KEYWORD, "¦"))
        .contains("MATCH", "USE", "CREATE", "RETURN")
        .doesNotContain("WHERE", "SET", "WITH", "SESSION");
    assertThat(of(KEYWORD, "MATCH ¦"))
        .contains("COLLAPSE", "ACCUMULATE", "TRAIL", "ANY", "CHEAPEST")
        .doesNotContain("RETURN");
    assertThat(of(KEYWORD, "MATCH ANY CHEAPEST (a)-[e ¦")).contains("COST", "WHERE");
    assertThat(of(KEYWORD, "MATCH ANY CHEAPEST (a ¦")).doesNotContain("COST");
    assertThat(of(KEYWORD, "MATCH (a) RET¦"))
        .contains("WHERE", "RETURN", "ORDER BY")
        .doesNotContain("COLLAPSE");
    assertThat(of(KEYWORD, "RETURN 1 AS a ¦"))
        .contains("GROUP BY", "LIMIT", "NEXT", "UNION")
        .doesNotContain("MATCH");
    assertThat(of(KEYWORD, "CREATE ¦")).containsExactly("NODE", "EDGE");
    assertThat(of(KEYWORD, "CREATE NODE () FROM ¦")).containsExactly("MATCH", "ROW");
    assertThat(of(KEYWORD, "RETURN CAST(1 AS ¦")).contains("INT", "LOCAL DATETIME");
    assertThat(of(KEYWORD, "MATCH (a) RETURN a.¦")).isEmpty();
  }

  @Test
  void functionsWhereAnExpressionStarts() {
    Completion size =
        Snippet.of("RETURN si¦").completions().stream()
            .filter(c -> c.label().equals("size"))
            .findFirst()
            .orElseThrow();
    assertThat(size.snippet()).isEqualTo("size($1)");
    assertThat(size.replaces()).isEqualTo(new Span(7, 9));
    assertThat(Snippet.of("RETURN si¦([])").completions())
        .isNotEmpty()
        .allMatch(c -> c.kind() == FUNCTION && c.snippet() == null);
    assertThat(of(FUNCTION, "MATCH (¦")).isEmpty();
  }

  @Test
  void nothingInCommentsAndLiterals() {
    for (String marked :
        List.of(
            "RETURN 1 // ¦",
            "RETURN /* ¦ */ 1",
            "RETURN 'a¦b'",
            "RETURN 'a¦",
            "RETURN 1¦",
            "query { a¦ }")) {
      assertThat(Snippet.of(marked).completions()).as(marked).isEmpty();
    }
  }
}
