package org.hashdl.check.gql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.gql.Snippets.check;
import static org.hashdl.check.gql.Snippets.fix;
import static org.hashdl.check.gql.Snippets.one;

import java.util.List;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxErrorTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '§',
      textBlock =
          """
          MATCH (a «RETURN» a                      => expected `)`, but found `RETURN`
          MATCH «RETURN» 1                         => expected a pattern such as `(a)-[e]->(b)`
          MATCH (a:«)» RETURN a                    => expected a label, but found `)`
          MATCH (a)-[e]«>»(b) RETURN a             => expected the rest of the arrow
          MATCH (a) WHERE «RETURN» a               => expected an expression, but found `RETURN`
          MATCH (a) WHERE a. «RETURN» a            => expected a property name
          MATCH (a) WHERE a.name IS «1» RETURN a   => a test such as `NULL`
          MATCH (a) RETURN a.name «+»              => the query ends after `+`, where it needs an expression
          MATCH (a) RETURN a ORDER «a»             => expected `BY`
          MATCH (a) RETURN a LIMIT «a»             => expected a whole number or a parameter
          MATCH (a) RETURN a «b»                   => expected the end of the query, but found `b`
          «RETRUN» 1                               => expected a clause such as `MATCH` or `RETURN`
          RETURN CASE WHEN TRUE THEN «1»           => where it needs `END`
          RETURN CAST(1 AS «WHOLE»)                => `WHOLE` is not a type
          CREATE NODE (:A) «RETURN» 1              => expected `FROM MATCH` or `FROM ROW`
          RETURN «'open»                           => this quote is not closed
          RETURN 1 «/*» open                       => this comment is never closed
          RETURN «1x»                              => a name cannot begin with a digit
          RETURN 'C:«\\d»ir'                       => `\\d` is no escape
          RETURN '«\\u»12'                         => needs four hexadecimal digits
          RETURN «X'1'»                            => pairs of hexadecimal digits
          RETURN DATE «'2026-02-30'»               => this is not a date
          RETURN ZONED TIME «'10:00'»              => this is not a time such as `'13:45:00+01:00'`
          RETURN INTERVAL «'1 25'» DAY TO HOUR     => this is not an interval such as `'3 04'`
          RETURN 1 < 2 «<» 3                       => comparisons do not chain
          RETURN {a: 1, «a»: 2}                    => `a` is given twice
          RETURN «sum(*)»                          => only `count` takes `*`
          MATCH (a)->«{3,2}»(b) RETURN a           => the upper bound 2 is below
          MATCH (a)«-[e]~»(b) RETURN a             => this arrow is not one of GQL's
          MATCH (a) | (a) «|+|» (a) RETURN a       => need parentheses
          MATCH -/ «!(Pays Pays)» /-> RETURN 1     => `!` negates the labels of one edge
          INSERT (a)«-[:T]-»(b)                    => an inserted edge has one direction
          FILTER EXISTS { «INSERT» () } FINISH     => only reads the graph
          INSERT «(a:A|B)»                         => can only be joined by `&`
          """)
  void messagesAreInTheUsersTerms(String marked, String message) {
    assertThat(one(marked, "syntax").message()).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '§',
      textBlock =
          """
          MATCH a «RETURN» a                          => parentheses
          MATCH ANY SHORTEST «p» = (a) RETURN p       => before the mode
          MATCH ALL «CHEAPEST» (a) RETURN a           => `ANY CHEAPEST`
          MATCH ANY CHEAPEST (a «COST» 1) RETURN a    => an edge's brackets
          MATCH ANY CHEAPEST -[COST 1 «WHERE» TRUE]-> FINISH => comes last
          MATCH ANY SHORTEST -[COST «1»]-> FINISH     => `ANY CHEAPEST`
          MATCH p = «COLLAPSE» (a) RETURN p           => directly after `MATCH`
          MATCH (a) RETURN a «WHERE» a.value > 1      => NEXT FILTER
          MATCH (a) RETURN a LIMIT 1 «OFFSET» 2       => before `LIMIT`
          MATCH (a) RETURN a ORDER BY a «NULL» FIRST  => `NULLS`
          MATCH (a) FILTER a.value «BETWEEN» 1 AND 2  => x >= low
          RETURN TRUE «&»& TRUE                       => `AND`
          MATCH (a) WHERE exists(a«.»name) RETURN a   => IS NOT NULL
          CREATE NODE (:A «{»k: 1}) FROM ROW          => commas
          """)
  void habitsFromOtherLanguagesGetAdvice(String marked, String help) {
    assertThat(one(marked, "syntax").help()).contains(help);
  }

  @Test
  void evidentMistakesHaveFixes() {
    fix("MATCH (a«.»Person) RETURN a", "syntax", "MATCH (a:Person) RETURN a");
    fix("MATCH (a) «RETRUN» a", "syntax", "MATCH (a) RETURN a");
    fix("MATCH (a) «wher» a.value > 1 RETURN a", "syntax", "MATCH (a) WHERE a.value > 1 RETURN a");
    fix("RETURN 1 «==» 1", "syntax", "RETURN 1 = 1");
    fix("LET a = 1 «WHERE» a > 0 RETURN a", "syntax", "LET a = 1 FILTER a > 0 RETURN a");
    fix("RETURN 1\n«MATCH» (a) RETURN a", "syntax", "RETURN 1;\nMATCH (a) RETURN a");
    fix("«MATCH» (a)", "syntax", "MATCH (a) RETURN *");
  }

  @Test
  void otherQueriesAndClausesAreStillChecked() {
    check("MATCH (a«]» RETURN a; RETURN «b»", "syntax", "unbound-variable");
    check(
        "FILTER «x» MATCH (a «b») RETURN «nope»(a)",
        "unbound-variable",
        "syntax",
        "unknown-function");
    check("MATCH (a) WHERE a.value > «>» 1 FILTER «*» RETURN a", "syntax", "syntax");
  }

  @Test
  void oneMistakeGivesOneError() {
    check("MATCH (a «-»[e]->(b) RETURN a, e, b", "syntax");
    check("MATCH (a {name: 'Pia'«)»-[e]->(b) RETURN b", "syntax");
    check("MATCH (a) CALL { MATCH (a)->(b «b») RETURN b } RETURN a, b", "syntax");
    check("MATCH (a) WHERE EXISTS { MATCH (a)->(b) RETURN «a»", "syntax");
    check("MATCH (a) WHERE «RETURN»", "syntax");
    check("MATCH (a) RETURN a, «UNION» MATCH (b) RETURN b", "syntax");
  }

  @Test
  void cypherHabitsAreRewritten() {
    String code = "cypher-syntax";
    fix("MATCH (a)«--»>(b) RETURN b", code, "MATCH (a)->(b) RETURN b");
    fix("MATCH (a)<«--»(b) RETURN b", code, "MATCH (a)<-(b) RETURN b");
    fix("MATCH (a)«--»(b)\nRETURN b", code, "MATCH (a)-(b)\nRETURN b");
    fix("MATCH (a) «--» (b)\nRETURN b", code, "MATCH (a) - (b)\nRETURN b");
    fix("MATCH TRAIL (a)«--»(:Person) RETURN a", code, "MATCH TRAIL (a)-(:Person) RETURN a");
    fix("MATCH (a)-[:Pays«*1..3»]->(b) RETURN b", code, "MATCH (a)-[:Pays]->{1,3}(b) RETURN b");
    fix("MATCH (a)-[«*..3»]->(b) RETURN b", code, "MATCH (a)-[]->{1,3}(b) RETURN b");
    fix("MATCH (a)-[e«*2»]-(b) RETURN b", code, "MATCH (a)-[e]-{2}(b) RETURN b");
    fix("MATCH TRAIL (a)-[«*»]->(b) RETURN b", code, "MATCH TRAIL (a)-[]->+(b) RETURN b");
    fix("MATCH TRAIL (a)-[«*0..»]->(b) RETURN b", code, "MATCH TRAIL (a)-[]->*(b) RETURN b");
    fix(
        "MATCH (a)->() «WITH» a, count(*) AS n WHERE n > 1 RETURN a",
        code,
        "MATCH (a)->() RETURN a, count(*) AS n NEXT FILTER n > 1 RETURN a");
    fix(
        "MATCH (a) «WITH» a.name AS n ORDER BY a.value RETURN n",
        code,
        "MATCH (a) RETURN a.name AS n ORDER BY a.value NEXT RETURN n");
    fix("«UNWIND» [1, 2] AS x RETURN x", code, "FOR x IN [1, 2] RETURN x");
    fix("«CREATE» (n:Person) RETURN n", code, "INSERT (n:Person) RETURN n");
    fix("MATCH (a:Person«:Admin») RETURN a", code, "MATCH (a:Person&Admin) RETURN a");
    fix("MATCH -[e:Pays|«:»Owns]-> RETURN e", code, "MATCH -[e:Pays|Owns]-> RETURN e");
    fix(
        "MATCH p = «shortestPath»((a)->+(b)) RETURN p",
        code,
        "MATCH p = ANY SHORTEST (a)->+(b) RETURN p");
    check("«MERGE» (n:Person) RETURN n", code);
    check("MATCH (a) WHERE a.name «STARTS WITH» 'P' RETURN a", code);
    fix(
        "MATCH (a) WHERE NOT «(a)-[:Pays]->()» RETURN a",
        code,
        "MATCH (a) WHERE NOT EXISTS { (a)-[:Pays]->() } RETURN a");
    fix(
        "MATCH (a) WHERE «(a)<-[e]-(:Person)» AND TRUE RETURN a",
        code,
        "MATCH (a) WHERE EXISTS { (a)<-[e]-(:Person) } AND TRUE RETURN a");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MATCH (a) -- (optional)\nRETURN a",
        "MATCH (a) -- (note: only these)\nRETURN a",
        "MATCH (a) --> see below\nRETURN a",
        "MATCH (a) --all of them\nRETURN a",
        "-- (a)-->(b) is Cypher\nRETURN 1",
        "RETURN abs(1)--(one)",
        "RETURN (1 + 2) --(three)"
      })
  void realCommentsStayComments(String text) {
    check(text);
  }

  @Test
  void graphQlGetsOneNote() {
    check("# Owners\n«query» Owners($first: Int) { accounts { owner } }", "not-gql");
    check("«{» accounts { owner } }", "not-gql");
    check("«type» Account implements Node { id: ID! }", "not-gql");
    check("«fragment» Owner on Account { owner }", "not-gql");
    check("{ MATCH (a) RETURN a }");
  }

  @Test
  void unsupportedClausesKeepTheRestChecked() {
    check("MATCH (a) «SET a.fresh = 1» RETURN a.fresh, «b»", "unsupported", "unbound-variable");
    check("CALL «db.labels»() YIELD label RETURN label", "unsupported");
    check("USE «/a/g» RETURN 1; MATCH (a:Elsewhere) RETURN a", "unsupported");
  }

  @Test
  void limitsRefuseDeepAndLongText() {
    List<String> tooDeep =
        List.of(
            "RETURN " + "(".repeat(100_000),
            "RETURN 1" + " + 1".repeat(100_000),
            "RETURN " + "NOT ".repeat(100_000) + "TRUE",
            "RETURN " + "CASE WHEN TRUE THEN ".repeat(5_000),
            "RETURN 1 IS TYPED " + "LIST<".repeat(50_000),
            "RETURN " + "LET x = ".repeat(50_000),
            "VALUE x = VALUE { ".repeat(100),
            "MATCH (a) RETURN a" + ".k".repeat(100_000),
            "RETURN 1" + " UNION RETURN 1".repeat(5_000),
            "MATCH (a)->{10001}(b) RETURN a");
    for (String text : tooDeep) {
      assertThat(Snippets.analyse(text).diagnostics())
          .extracting(Diagnostic::code)
          .containsExactly(Code.LIMIT_EXCEEDED);
    }
  }

  @Test
  void nestingWithinTheLimitIsRead() {
    check("RETURN " + "(".repeat(400) + "1" + ")".repeat(400));
    check("MATCH " + "(".repeat(400) + "a" + ")".repeat(400) + " RETURN a");
    check(
        "MATCH (a) WHERE "
            + "EXISTS { (a) WHERE ".repeat(100)
            + "TRUE"
            + "}".repeat(100)
            + " RETURN a");
    check("RETURN " + "[".repeat(400) + "«1»", "syntax");
  }
}
