package org.hashdl.check.gql.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.gql.Snippets.TYPED;
import static org.hashdl.check.gql.Snippets.applied;
import static org.hashdl.check.gql.Snippets.check;
import static org.hashdl.check.gql.Snippets.fix;
import static org.hashdl.check.gql.Snippets.one;

import java.util.List;
import org.hashdl.api.Programs;
import org.hashdl.check.Inputs;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.check.gql.Snippets;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Schema;
import org.hashdl.source.SourceFile;
import org.junit.jupiter.api.Test;

class SilentMistakesTest {
  private static final String UNBOUND = "unbound-variable";

  private static List<String> withoutGraph(String text) {
    return located(
        GqlAnalysis.of(
            new SourceFile("test.gql", null, text), Snippets.inputs(Schema.UNKNOWN, false)));
  }

  private static List<String> located(GqlAnalysis analysis) {
    return analysis.diagnostics().stream()
        .map(found -> found.code().id() + " " + found.location().text())
        .toList();
  }

  @Test
  void aMatchWithNoGraphIsReportedOnce() {
    assertThat(withoutGraph("RETURN 1; MATCH (a:Account) RETURN a; MATCH (b) RETURN b"))
        .containsExactly("no-graph (a:Account)");
    assertThat(withoutGraph("CALL { USE g MATCH (a) RETURN a } RETURN EXISTS { (b) }"))
        .containsExactly("no-graph (b)");
    assertThat(withoutGraph("CREATE NODE () FROM ROW MATCH (a) RETURN a; MATCH (b) RETURN b"))
        .containsExactly("no-graph (b)");
    assertThat(withoutGraph("USE g MATCH (a) RETURN a; MATCH (b) RETURN b")).isEmpty();
    assertThat(withoutGraph("INSERT (:A); MATCH (a:A) RETURN a")).isEmpty();
  }

  @Test
  void aCleanQueryIsCheckedAgainWhenItsGraphGoes() {
    SourceFile source = new SourceFile("test.gql", null, "MATCH (a) RETURN a; MATCH (b) RETURN b");
    assertThat(located(GqlAnalysis.of(source, Snippets.inputs(Schema.UNKNOWN, true)))).isEmpty();
    Inputs none = Snippets.inputs(Schema.UNKNOWN, false);
    assertThat(located(GqlAnalysis.of(source, none))).containsExactly("no-graph (a)");
    assertThat(located(GqlAnalysis.of(source.edited("RETURN 1; MATCH (b) RETURN b"), none)))
        .containsExactly("no-graph (b)");
  }

  @Test
  void aBindingThatHidesAnotherIsReported() {
    for (String marked :
        List.of(
            "MATCH (a) LET «a» = 1 RETURN a",
            "MATCH (a) FOR «a» IN [7] RETURN a",
            "FOR x IN [7] WITH ORDINALITY «x» RETURN x",
            "LET i = 1 FOR x IN [i] WITH OFFSET «i» RETURN x",
            "LET x = 1, «x» = 2 RETURN x",
            "MATCH (a) CALL { VALUE «a» = 1 RETURN a AS b } RETURN b",
            "MATCH (a) RETURN LET «a» = 1 IN a END")) {
      assertThat(one(marked, "shadowed-variable").related()).as(marked).hasSize(1);
    }
    check(
        "LET n = 1 LET n = n + 1 RETURN n AS m NEXT LET n = 2 RETURN CASE n WHEN 1 THEN CASE m WHEN 2 THEN 3 END END");
    check("MATCH -[e]->{1,2} FOR e IN e CALL () { LET e = 1 RETURN e AS f } RETURN e.value AS e");
  }

  @Test
  void anIntersectionThatSqlWouldDoFirstIsReported() {
    String code = "mixed-set-operators";
    Diagnostic mixed = one("RETURN 1 AS v UNION RETURN 2 AS v «INTERSECT» RETURN 2 AS v", code);
    assertThat(Programs.rows(Programs.gql(applied(mixed, 0)))).containsExactly("1", "2");
    assertThat(Programs.rows(Programs.gql(applied(mixed, 1)))).containsExactly("2");
    check(applied(mixed, 1));
    fix(
        "RETURN 1 EXCEPT RETURN 1 «INTERSECT ALL» RETURN 1 INTERSECT RETURN 1 UNION RETURN 1",
        code,
        "RETURN 1 EXCEPT { RETURN 1 INTERSECT ALL RETURN 1 INTERSECT RETURN 1 } UNION RETURN 1");
    check("RETURN 1 INTERSECT RETURN 1 UNION RETURN 1 EXCEPT RETURN 1");
  }

  @Test
  void anAggregateOfOneItemIsReported() {
    String code = "single-item-aggregate";
    String match = TYPED + "MATCH -[e:Pays]->{1} RETURN ";
    Diagnostic single = one(match + "«sum(e.amount)»", code);
    assertThat(Programs.rows(Programs.gql(applied(single, 0)))).containsExactly("7");
    check(applied(single, 0));
    check("MATCH (-[e]->()->){1,1} RETURN e NEXT RETURN «avg(e.value)»", code);
    check("MATCH ACCUMULATE (s)-[e]->(t) RETURN «sum(e.value)»", code);
    check(
        "MATCH (-[e]->{1}){1,2}, -[f]->{0,1}, -[g]->{1} | <-[g]-{2} RETURN sum(e.value), sum(f.value), sum(g.value)");
    check("MATCH -[e]->{1} RETURN e UNION MATCH -[e]->{2} RETURN e NEXT RETURN sum(e.value)");
    check("MATCH -[e]->{1} RETURN max(e.value)");
  }

  @Test
  void aBareWordIsQuotedOrGetsItsOwner() {
    fix("MATCH (a {name: «Pia»}) RETURN a", UNBOUND, "MATCH (a {name: 'Pia'}) RETURN a");
    fix(
        "MATCH (pia) WHERE pia.name = «Pia» RETURN pia",
        UNBOUND,
        "MATCH (pia) WHERE pia.name = 'Pia' RETURN pia");
    fix(
        "MATCH (a) RETURN a.name IN ['x', «`O'Neil`»]",
        UNBOUND,
        "MATCH (a) RETURN a.name IN ['x', 'O''Neil']");
    fix("INSERT (:City {name: «oslo»})", UNBOUND, "INSERT (:City {name: 'oslo'})");
    fix(
        "MATCH (a) WHERE «name» = 'Pia' RETURN a",
        UNBOUND,
        "MATCH (a) WHERE a.name = 'Pia' RETURN a");
    assertThat(one("MATCH (a) WHERE a.value = «Most» RETURN a", UNBOUND).fixes()).isEmpty();
  }

  @Test
  void aDroppedNameIsPassedOn() {
    for (String marked :
        List.of(
            "MATCH (a)->(b) YIELD a¦ RETURN «b»",
            "MATCH (a)->(b) RETURN a, b NEXT YIELD a AS c¦ RETURN «b»",
            "MATCH (a)->(b) CALL (a¦) { RETURN «b» AS c } RETURN c",
            "MATCH (a) CALL { MATCH (a)->(b) RETURN a.name AS n¦ } RETURN «b»",
            "MATCH (a)->(b) YIELD a¦ RETURN a¦ LIMIT 1 NEXT YIELD a¦ CALL () { RETURN 1 AS one } RETURN * NEXT RETURN «b»")) {
      fix(marked.replace("¦", ""), UNBOUND, marked.replace("¦", ", b").replaceAll("[«»]", ""));
    }
    fix(
        "LET b = 1 CALL () { RETURN «b» AS c } RETURN c",
        UNBOUND,
        "LET b = 1 CALL (b) { RETURN b AS c } RETURN c");
    assertThat(one("MATCH (a)->(b) YIELD a RETURN «b»", UNBOUND).related().get(0).location().text())
        .isEqualTo("YIELD");
    assertThat(one("MATCH (a)->(b) YIELD a RETURN DISTINCT a NEXT RETURN «b»", UNBOUND).fixes())
        .isEmpty();
  }

  @Test
  void aFunctionOfAnotherLanguageIsNoMisspelling() {
    for (String name : List.of("sign", "least", "concat", "log2", "atan2", "rand", "tail")) {
      assertThat(one("RETURN «" + name + "»(1)", "unknown-function").fixes()).as(name).isEmpty();
    }
    assertThat(one("RETURN «sign»(1)", "unknown-function").help()).contains("CASE");
    fix("RETURN «len»('a')", "unknown-function", "RETURN char_length('a')");
  }

  @Test
  void aLabelWithoutItsColonGetsOne() {
    fix(
        TYPED + "MATCH («Account»)->(b) RETURN b",
        "unquoted-string",
        TYPED + "MATCH (:Account)->(b) RETURN b");
    fix(
        TYPED + "MATCH (a)-[«Pays»]->{1,2}(b) RETURN b",
        "unquoted-string",
        TYPED + "MATCH (a)-[:Pays]->{1,2}(b) RETURN b");
    check(TYPED + "MATCH (Account) RETURN Account.code");
    check(TYPED + "MATCH (Account) RETURN *");
    check(TYPED + "MATCH (Person)-[:Owns]->(a) RETURN a");
  }

  @Test
  void aComparisonWithNullBecomesATest() {
    String match = TYPED + "MATCH (a:Account) WHERE ";
    fix(match + "«a.code = NULL» RETURN a", "incomparable", match + "a.code IS NULL RETURN a");
    fix(
        match + "«(a.code) <> null» RETURN a",
        "incomparable",
        match + "a.code IS NOT NULL RETURN a");
    check("RETURN 1 = NULL AS unknown_value");
  }

  @Test
  void aDurationInWordsIsRewritten() {
    String let = "LET t = DATETIME '2026-03-01T09:00:00' RETURN ";
    fix(
        let + "«t + '30 minutes'» AS later",
        "type-mismatch",
        let + "t + DURATION 'PT30M' AS later");
  }
}
