package org.hashdl.check.gql.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.gql.Snippets.TYPED;
import static org.hashdl.check.gql.Snippets.check;
import static org.hashdl.check.gql.Snippets.fix;
import static org.hashdl.check.gql.Snippets.one;

import java.util.List;
import java.util.Random;
import org.hashdl.api.Programs;
import org.hashdl.check.gql.Snippets;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.junit.jupiter.api.Test;

class ImpossiblePatternCheckTest {
  private static final String CODE = "impossible-pattern";
  private static final String KEY = "unknown-property";

  private static void turns(String marked, String edge) {
    fix(TYPED + marked, CODE, TYPED + marked.replaceAll("«.*»", edge));
  }

  @Test
  void anEdgeWalkedBackwardsIsTurned() {
    turns("MATCH (a:Account)«-[:Owns]->»(p:Person) RETURN a", "<-[:Owns]-");
    turns("MATCH (p:Person)«<-»(a:Account) RETURN a", "->");
    turns("MATCH (a:Account)«-[:Owns]->»{1,3}(p) RETURN a", "<-[:Owns]-");
    turns("MATCH (a:Account)«-[:Owns]->»*(p:Person) RETURN a", "<-[:Owns]-");
    turns("MATCH (p)«<-[o:Owns]-»(a)-[:Pays]->(b) RETURN p", "-[o:Owns]->");
    turns("MATCH (a)-[:Pays]->(b), (b)«-[:Owns]->»(p) RETURN p", "<-[:Owns]-");
    turns(
        "MATCH (a)-[:Pays]->(b) RETURN b AS c NEXT MATCH (c)«-[:Owns]->»(p) RETURN p",
        "<-[:Owns]-");
    turns("MATCH (a:Account) FILTER EXISTS { (a)«-[:Owns]->»() } RETURN a", "<-[:Owns]-");
    turns("MATCH (p)«-[:Knows]->»(q) RETURN p", "~[:Knows]~");
    turns("MATCH (p:Person)«~[:Owns]~»(a) RETURN p", "-[:Owns]->");
  }

  @Test
  void labelsThatAreNeverConnectedHaveNoFix() {
    for (String marked :
        List.of(
            "MATCH (p:Person)«-[:Pays]->»(q:Person) RETURN p",
            "MATCH (p:Person)«-»(k:Bank) RETURN p",
            "MATCH (p)«-[:Owns]->»{2}(a) RETURN p",
            "MATCH (p)«-[:Owns]->»(p) RETURN p",
            "MATCH ()-[:Pays]->(b) MATCH «(b:Person)» RETURN b.name",
            "MATCH (a:Account)«(b:Person)» RETURN b",
            "MATCH (p:Person)-[:Owns]->(x) | (p:Person)«-[:At]->»(x) RETURN x")) {
      assertThat(one(TYPED + marked, CODE).fixes()).as(marked).isEmpty();
    }
    fix(TYPED + "MATCH (x:«Person&Bank») RETURN x", CODE, TYPED + "MATCH (x:Person|Bank) RETURN x");
  }

  @Test
  void whatMayMatchIsLeftAlone() {
    for (String query :
        List.of(
            "MATCH (a:Account)-[:Owns]->*(b) RETURN b.code",
            "MATCH (p:Person)-[:Owns]->?(x) RETURN x.name, x.code",
            "MATCH (p:Person)-[:Owns]->{1,3}(x) RETURN x.code",
            "MATCH (p:Person)->{3}(x) RETURN x.code, x.city",
            "MATCH (p:Person)(-[:Owns]-> | <-[:Owns]-)(x) RETURN x.code",
            "MATCH (x)-[:Owns]-(y) RETURN x.name, x.code",
            "MATCH (x)-[:At]->(k) RETURN x.code, x.note",
            "MATCH (x)-[:Owns]->() | (x)-[:Pays]->() RETURN x.name, x.code",
            "MATCH (x) OPTIONAL MATCH (x)-[:Owns]->(a) RETURN x.city",
            "MATCH (x) OPTIONAL CALL { MATCH (x)-[:Owns]->(a) RETURN x, a } RETURN x.city",
            "MATCH (x) WHERE NOT EXISTS { (x)-[:Owns]->() } RETURN x.city",
            "MATCH (x) MATCH (y)((x)-[:Owns]->())? RETURN x.city",
            "MATCH COLLAPSE (p:Person)-[e]-> -[:Owns]->(a) RETURN a.code",
            "MATCH ACCUMULATE (s)-[:Owns]->(n)-[:At]->(n)<-[:At]-(t) RETURN n.code, n.city")) {
      check(TYPED + query);
    }
  }

  @Test
  void oneMistakeGivesOneDiagnostic() {
    check(TYPED + "MATCH (a:«Acount»)-[:Owns]->(p) RETURN a.name", "unknown-label");
    check(TYPED + "MATCH (a:Account)-[:Owns|«Has»]->(p) RETURN p", "unknown-label");
    check(TYPED + "MATCH (a:Account)«-[:Owns]->»(p)~[:Knows]~(q) RETURN p.name, q.name", CODE);
  }

  @Test
  void edgesTellTheLabelsOfVariables() {
    assertThat(one(TYPED + "MATCH (p)-[:Owns]->(a) RETURN a.«name»", KEY).help())
        .endsWith("`name` is a property of `Person` nodes");
    assertThat(one(TYPED + "MATCH (x)-[:At]->() RETURN x.«city»", KEY).message())
        .contains("`Account` or unlabelled node");
    check(TYPED + "MATCH ()-[:Owns]->({«name»: 'Pia'}) RETURN 1", KEY);
    check(TYPED + "MATCH (x) MATCH (x)-[:Pays]->{1,2}() RETURN x.«name»", KEY);
    check(TYPED + "MATCH (:Person)-[e]->() RETURN e.«amount»", KEY);
    check(TYPED + "MATCH ((x)-[:Pays]->()){1,2} FOR n IN x RETURN n.«name»", KEY);
    check(
        TYPED
            + "INSERT (:Bank {code: 1}); MATCH (x) WHERE x.code = 1 MATCH (x)-[:Pays]->() WHERE «x.code = 1» RETURN x",
        "incomparable");
  }

  @Test
  void aLabelInTheWhereClauseCountsToo() {
    check(TYPED + "MATCH (a) WHERE a:Account RETURN a.«name»", KEY);
    turns("MATCH (a)«-[:Owns]->»(p) WHERE 1 < 2 AND a IS LABELED Account RETURN a", "<-[:Owns]-");
    check(TYPED + "MATCH (a) WHERE a:Account OR a.name = 'Pia' RETURN a.name");
    check(TYPED + "MATCH (a) WHERE a IS NOT LABELED Account RETURN a.name");
    check(TYPED + "MATCH (a) OPTIONAL MATCH (a)-(b) WHERE a:Account RETURN a.name");
    check(TYPED + "MATCH (a) WHERE a:«Acount» RETURN a.name", "unknown-label");
  }

  @Test
  void aGraphWithoutLabelsIsDescribedByItsDirections() {
    Diagnostic found =
        one(
            "USE '../core-eval/src/test/resources/gql/unlabelled.csv' MATCH (a)«~»(b) RETURN b",
            CODE);
    assertThat(found.message()).isEqualTo("no such edge is undirected");
    assertThat(found.help()).startsWith("these edges are directed");
  }

  @Test
  void newEdgesConnectWhatTheyAreGiven() {
    String insert =
        TYPED + "MATCH (k:Bank), (a:Account) INSERT (k)-[:Owns]->(a)<-[:Audits]-(:Agency); ";
    check(insert + "MATCH (:Bank)-[:Owns]->()<-[:Audits]-(:Agency) RETURN 1");
    check(insert + "MATCH (:Agency)«<-[:Audits]-»() RETURN 1", CODE);
    String create = TYPED + "CREATE EDGE (a)-[:Of]->(p) FROM MATCH (p)-[:Owns]->(a) ";
    check(create + "MATCH (:Account)-[:Of]->(x) RETURN x.name, x.«code»", KEY);
    check(
        TYPED
            + "MATCH (a:Account) OPTIONAL MATCH (a)<-[:Owns]-(p) CREATE EDGE (a)-[:Of]->(p) FROM ROW MATCH ()-[:Of]->(x:!%) RETURN x");
    check(
        TYPED + "FOR x IN $nodes INSERT (x)-[:Owns]->(x); MATCH (:Bank)-[:Owns]->(:Bank) RETURN 1");
  }

  /** The engine is the oracle: whatever it finds, the inferred labels must allow. */
  @Test
  void inferredLabelsHoldOfEveryMatch() {
    Random random = new Random(9);
    List<String> keys = List.of("name", "code", "city", "note");
    int warned = 0;
    for (int round = 0; round < Integer.getInteger("hashdl.patterns", 300); round++) {
      String pattern =
          (random.nextInt(4) == 0 ? "COLLAPSE " : "")
              + "(x)"
              + path(random, 2)
              + "(y)"
              + path(random, random.nextInt(2))
              + "(z)"
              + (random.nextInt(4) == 0 ? ", (z)" + path(random, 0) + "(x)" : "");
      for (String variable : List.of("x", "y")) {
        String key = variable + "." + keys.get(random.nextInt(keys.size()));
        String query = TYPED + "MATCH " + pattern + " RETURN DISTINCT " + key;
        List<Diagnostic> found = Snippets.diagnostics(query);
        boolean lacksKey = found.stream().anyMatch(each -> each.code() == Code.UNKNOWN_PROPERTY);
        boolean impossible =
            found.stream().anyMatch(each -> each.code() == Code.IMPOSSIBLE_PATTERN)
                && !pattern.matches(".*([|?]|\\{0).*");
        if (lacksKey || impossible) {
          warned++;
          assertThat(Programs.rows(Programs.gql(query)))
              .as(query)
              .isSubsetOf(impossible ? List.of() : List.of("null"));
        }
      }
    }
    assertThat(warned).isGreaterThan(100);
  }

  private static String path(Random random, int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(6)) {
      case 1 -> "(" + path(random, depth - 1) + " | " + path(random, depth - 1) + ")";
      case 2 ->
          "(" + path(random, depth - 1) + ")" + pick(random, "?", "{1,3}", "{2}", "{3}", "{0,2}");
      case 3 ->
          path(random, depth - 1)
              + pick(random, " ", " ", "()", "(:Account)", "(:!Person)")
              + path(random, depth - 1);
      default ->
          pick(random, "-[%s]->", "-[%s]->", "<-[%s]-", "-[%s]-", "~[%s]~>")
              .formatted(pick(random, "", "", ":Owns", ":Pays", ":At", ":Knows", ":!Pays"));
    };
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
