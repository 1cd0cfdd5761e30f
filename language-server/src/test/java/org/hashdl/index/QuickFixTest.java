package org.hashdl.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.features.QuickFixes;
import org.hashdl.features.Renaming;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuickFixTest {
  private static final String GRAPH =
      """
      {"nodes": [{"id": "a", "labels": ["Account"], "properties": {"owner": "Ann"}}],
       "edges": [{"id": "t", "source": "a", "target": "a", "labels": ["Transfer"], "properties": {"ts": 1}},
                 {"id": "u", "source": "a", "target": "a", "labels": ["Loan"]}]}
      """;

  @TempDir Path folder;
  private Project project;

  @BeforeEach
  void writeFiles() {
    project =
        new Project(folder)
            .write("bank.json", GRAPH)
            .write("lib/rules.hashdl", "A(1).")
            .write(
                "hashdl.json",
                "{\"graphs\": {\"ledger\": \"bank.json\"}, \"defaultGraph\": \"ledger\"}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '§',
      textBlock =
          """
      boundary-type     => ?- (x) [:Transfer] (y).                        => ?- (x) (_)[:Transfer](_) (y).
      boundary-as-list  => ?- (x) (x)[_](_) (y).                          => ?- (x) (_)[_](_) (y).
      unanchored-exists => ?- (x) <exists { (_)[_] }> (y).                => ?- (x) (_) <exists { (_)[_] }> (y).
      list-join         => ?- (x) (_)[z](_) (y), src(z, x).               => ?- (x) (_)[z](_) (y), src(last(z), x).
      type-mismatch     => ?- (x) (_)[z](_) (y), i = id(z).               => ?- (x) (_)[z](_) (y), i = id(last(z)).
      type-mismatch     => ?- (x) (_)[z](_) (y), edge(e), z != e.         => ?- (x) (_)[z](_) (y), edge(e), last(z) != e.
      unsafe-negation   => ?- node(x), not src(e, x).                     => ?- node(x), not src(_, x).
      unsafe-head       => A(acount) :- node(account).                    => A(account) :- node(account).
      unsafe-head       => A(Ann).                                        => A("Ann").
      unbound-variable  => ?- node(x), x.owner != Ann.                    => ?- node(x), x.owner != "Ann".
      unmarked-variable => ?- [x] [hop]<hpo.ts > 1> [y].                  => ?- [x] [hop]<hop.ts > 1> [y].
      unknown-predicate => Chain(1). ?- #Chian(x, h).                     => Chain(1). ?- #Chain(x, h).
      unknown-predicate => ?- Account(x).                                 => ?- lab(x, "Account").
      unknown-function  => ?- n = lowr("A").                              => ?- n = lower("A").
      unknown-label     => ?- (x:Acount).                                 => ?- (x:Account).
      unknown-property  => ?- node(x), prop(x, "ownr", v).                => ?- node(x), prop(x, "owner", v).
      arity             => A(1). ?- A(x, h).                              => A(1). ?- #A(x, h).
      arity             => A(1, 2). ?- A(x).                              => A(1, 2). ?- A(x, _).
      arity             => ?- src(e).                                     => ?- src(e, _).
      invalid-head      => A(x) :- node(x). update { nod(x) :- A(x). }    => A(x) :- node(x). update { node(x) :- A(x). }
      maybe-infinite    => ?- (x) ((_)[z](_))+ (y).                       => ?- shortest (x) ((_)[z](_))+ (y).
      ambiguous-plus    => ?- (x) (_)([:Loan] + [:Transfer])(_) (y).      => ?- (x) (_)([:Loan] | [:Transfer])(_) (y).
      unused-variable   => A(x) :- src(e, x).                             => A(x) :- src(_, x).
      unused-variable   => A(x, y) :- (x) (_)[Loan](_) (y).               => A(x, y) :- (x) (_)[:Loan](_) (y).
      unreadable-input  => import "lib/ruls.hashdl".                      => import "lib/rules.hashdl".
      unreadable-input  => input "bnak.json".                             => input "bank.json".
      syntax            => A(1)                                           => A(1).
      syntax            => ?- x == 1.                                     => ?- x = 1.
      syntax            => A(1). input "bank.json".                       => input "bank.json". A(1).
      """)
  void inDatalog(String code, String broken, String mended) {
    assertFixes("main.hashdl", code, broken, mended);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '§',
      textBlock =
          """
      cypher-syntax    => MATCH (a)-->(b) RETURN a                        => MATCH (a)->(b) RETURN a
      cypher-syntax    => MATCH (a)-[:Loan*1..3]->(b) RETURN a            => MATCH (a)-[:Loan]->{1,3}(b) RETURN a
      cypher-syntax    => MATCH (a) WITH a RETURN a                       => MATCH (a) RETURN a NEXT RETURN a
      cypher-syntax    => UNWIND [1] AS x RETURN x                        => FOR x IN [1] RETURN x
      cypher-syntax    => CREATE (n)                                      => INSERT (n)
      cypher-syntax    => MATCH (a) WHERE (a)->() RETURN a                => MATCH (a) WHERE EXISTS { (a)->() } RETURN a
      cypher-syntax    => MATCH (a) WHERE a.owner ENDS WITH 'n' RETURN a  => MATCH (a) WHERE right(a.owner, char_length('n')) = 'n' RETURN a
      cypher-syntax    => MATCH (a) RETURN COUNT { (a)->() } AS n         => MATCH (a) RETURN VALUE { MATCH (a)->() RETURN count(*) } AS n
      unknown-function => RETURN toString(1 + 2)                          => RETURN CAST(1 + 2 AS STRING)
      unknown-function => MATCH (a) RETURN collect(a)                     => MATCH (a) RETURN collect_list(a)
      unknown-label    => MATCH (a:Acount) RETURN a                       => MATCH (a:Account) RETURN a
      unknown-property => MATCH (a) RETURN a.ownr                         => MATCH (a) RETURN a.owner
      unknown-origin   => CREATE NODE (:T) FROM MATCH (one) MATCH (n) RETURN n@oen => CREATE NODE (:T) FROM MATCH (one) MATCH (n) RETURN n@one
      unbound-variable => MATCH (account) RETURN acount                   => MATCH (account) RETURN account
      unbound-variable => MATCH (a)->(b) RETURN a NEXT RETURN b           => MATCH (a)->(b) RETURN a, b NEXT RETURN b
      maybe-infinite   => MATCH (a)-[e]->+(b) RETURN e                    => MATCH TRAIL (a)-[e]->+(b) RETURN e
      collapsed-edges  => MATCH COLLAPSE (a)-[:Loan]->-[:Transfer]->(b) RETURN a => MATCH COLLAPSE (a)-[:Loan]->()-[:Transfer]->(b) RETURN a
      unchecked-seam   => MATCH (s) (-[x]->()-[y]-> WHERE x.ts < y.ts)+ (t) RETURN DISTINCT s, t => MATCH COLLAPSE (s) ((-[x]->()-[y]-> WHERE x.ts < y.ts)+ | ->) (t) RETURN DISTINCT s, t
      unreadable-input => USE legder RETURN 1                             => USE ledger RETURN 1
      unreadable-input => USE 'bnak.json' RETURN 1                        => USE 'bank.json' RETURN 1
      """)
  void inGql(String code, String broken, String mended) {
    assertFixes("main.gql", code, broken, mended);
  }

  @Test
  void aSecondIgnoredCodeJoinsTheFirst() {
    project.datalog("  ?- (x:Qqqq), y = x.zzzz, node(n), m = n.zzzz.");
    for (int i = 0; i < 2; i++) {
      project.datalog(
          Renaming.apply(
              project.text(), QuickFixes.of(project.diagnostics().get(0)).get(0).edits()));
    }
    assertThat(project.text())
        .startsWith("  // hashdl-ignore unknown-label, unknown-property\n  ?- ");
    assertThat(project.diagnostics()).isEmpty();
  }

  /**
   * The first fix gives the expected text, and each fix removes the diagnostic and adds no error.
   */
  private void assertFixes(String file, String code, String broken, String mended) {
    List<Diagnostic> found = project.open(file, broken).diagnostics();
    Diagnostic diagnostic =
        found.stream()
            .filter(each -> each.code().id().equals(code))
            .findFirst()
            .orElseThrow(() -> new AssertionError(found));
    List<String> results =
        QuickFixes.of(diagnostic).stream().map(fix -> Renaming.apply(broken, fix.edits())).toList();
    assertThat(results.stream().map(text -> text.replaceAll("\\s+", " ").strip()))
        .startsWith(mended);
    for (String result : results) {
      assertThat(project.open(file, result).diagnostics())
          .as(result)
          .noneMatch(left -> left.isError() || left.code() == diagnostic.code());
    }
  }
}
