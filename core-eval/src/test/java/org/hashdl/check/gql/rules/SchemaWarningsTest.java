package org.hashdl.check.gql.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.gql.Snippets.check;
import static org.hashdl.check.gql.Snippets.fix;

import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.check.gql.Snippets;
import org.junit.jupiter.api.Test;

class SchemaWarningsTest {
  private static final String LABEL = "unknown-label";
  private static final String KEY = "unknown-property";

  @Test
  void labelsAreLookedUpByKind() {
    fix("MATCH (a:«Persn») RETURN a", LABEL, "MATCH (a:Person) RETURN a");
    check(
        "MATCH (a:«Pays»)-/ «Person» /->(b) WHERE b IS LABELED «Owns» RETURN a.nothing",
        LABEL,
        LABEL,
        LABEL);
  }

  @Test
  void keysAreLookedUpByKindAndLabel() {
    fix("MATCH (a) RETURN a.«nme»", KEY, "MATCH (a) RETURN a.name");
    check("MATCH (a:Company {«tags»: []})-[e]->{1,2}() RETURN e.«name», a.`first name`", KEY, KEY);
    check("MATCH (a) MATCH (a:Company) RETURN a AS b NEXT RETURN b.«tags»", KEY);
    check("MATCH -[e]-> RETURN e.«source»", KEY);
    check("MATCH (a) OPTIONAL MATCH (a:Company) RETURN a.tags, property_exists(a, other)");
    check("MATCH (a:Company) | (a:Person) RETURN a.tags");
  }

  @Test
  void createdElementsAreKnownUntilTheQueryEnds() {
    String create = "CREATE NODE (:Note, text: a.name) FROM MATCH (a) ";
    check(create + "MATCH (n:Note) RETURN n.text, n.«name», n@a.«amount»", KEY, KEY);
    check(create + "FINISH; MATCH (n:«Note») RETURN n", LABEL);
    check("CREATE NODE (:Note) FROM MATCH (:«Note»)", LABEL);
    check(create + "MATCH (n:Note) INSERT (n); MATCH (n:Note) RETURN n.text");
    check("INSERT (:City {size: 1}); MATCH (c:City) RETURN c.size");
  }

  @Test
  void theResultHoldsWhatWasInserted() {
    GqlAnalysis analysis =
        Snippets.analyse("CREATE NODE (:Gone) FROM ROW INSERT (:City)-[:In]->(:Land)");
    assertThat(analysis.resultSchema().labels(null)).containsExactly("City", "In", "Land");
  }

  @Test
  void useHoldsForLaterQueriesButEndsWithItsBraces() {
    check("USE 'graphs/bank.json' RETURN 1; MATCH (a:Account), (:«Person») RETURN a", LABEL);
    check(
        "CALL { USE 'graphs/bank.json' MATCH (a:Account) RETURN a } MATCH (:Person) RETURN a.owner");
    check(
        "INSERT (:City); USE 'graphs/bank.json' MATCH (:«City») FINISH; USE HOME_GRAPH MATCH (:City) FINISH",
        LABEL);
    check(
        "USE «'missing.json'» MATCH (a:Any) RETURN a; MATCH (b:Other) RETURN b",
        "unreadable-input");
  }

  @Test
  void valuesOfUnlikeKindsAreIncomparable() {
    check("MATCH (a) WHERE «a.name > 1» RETURN a", "incomparable");
    check("MATCH (a {«value: '1'»}) RETURN a", "incomparable");
    check(
        "MATCH (a) WHERE a.value = 1.5 AND a.name > DATE '2026-01-01' AND a.name <> nullif(NULL, 1) RETURN a");
  }
}
