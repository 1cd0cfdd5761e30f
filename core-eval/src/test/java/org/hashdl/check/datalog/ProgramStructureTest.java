package org.hashdl.check.datalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.datalog.Snippets.check;
import static org.hashdl.check.datalog.Snippets.only;

import java.util.Map;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Limits;
import org.junit.jupiter.api.Test;

class ProgramStructureTest {
  private static final Snippets FILES =
      new Snippets(
          Map.of(
              "base",
                  "input \"nowhere\". Hop(x, z, y) :- (x) (_)[z:Nope](_) (y). ?- Unknown(x), , .",
              "left", "import \"base\". L(x) :- Hop(x, _, _).",
              "right", "import \"base\". R(y) :- Hop(_, _, y).",
              "ping", "import \"pong\". Ping(1).",
              "pong", "import \"ping\". Pong(1).",
              "unsafe", "\nU(x) :- node(_). V(x) :- node(_).",
              "broken", "B(x) :- node(x",
              "builds",
                  "N(x) :- node(x). update { node(h) :- #N(_, h). lab(h, \"New\") :- node(h). }",
              "open", "O(x) :- Given(x).",
              "gap", "import \"nowhere\"."),
          Limits.DEFAULT);

  @Test
  void names() {
    check(
        """
        Rich(1). ?- «unknown-predicate:Rihc»(x), «unknown-predicate:#rich»(x, h).
        ?- «unknown-predicate:Node»(x), «unknown-predicate:#node»(x, h).
        ?- «unknown-predicate:Later»(x). update { } Later(1).
        ?- n = «unknown-function:lenght»($p), m = «unknown-function:count»($p), k = «arity:min»(1, 2).
        A(1). ?- «arity:#A»(x), «arity:A»(x, h), «arity:src»(x), «arity:A»().
        A(1). «arity:A»(1, 2). ?- A(x), A(x, y).
        A(x) :- node(x). update { «arity:node»(x, x) :- A(x). }
        length(1). ?- length(n), length($p) = n.
        """);
    assertThat(only("A(1). ?- #A(x).").help()).contains("one more column");
    assertThat(only("Rich(1). ?- Rihc(x).").help()).isEqualTo("did you mean `Rich`?");
  }

  @Test
  void recursion() {
    check(
        """
        A(x) :- node(x), not «recursion:A(x)».
        A(h) :- «recursion:#A(_, h)».
        A(x) :- B(x). B(x) :- C(x), A(x). C(x) :- «recursion:A(x)». D(x) :- A(x).
        A(x) :- «recursion:A(x)». B(x) :- A(x), «recursion:B(x)».
        A(x) :- B(x), C(x). B(x) :- D(x). C(x) :- D(x). D(1).
        N(x) :- node(x). update { node(x) :- N(x). lab(x, "A") :- node(x). }
        update { node(x) :- «recursion:node(x)». }
        N(x) :- node(x). update { node(x) :- N(x), lab(x, _). lab(x, "A") :- «recursion:node(x)». }
        """);
    Diagnostic cycle = only("A(x) :- B(x). B(x) :- #C(_, x). C(x) :- A(x).");
    assertThat(cycle.message()).endsWith("`C` → `A` → `B` → `#C`");
    assertThat(cycle.related()).hasSize(2);
    assertThat(cycle.help()).contains("`*`");
  }

  @Test
  void stages() {
    check(
        """
        A(1). update { } update { } ?- A(x), #A(x, h).
        A(1). update { } «redefined-predicate:A(x, 2)» :- A(x). A(1, 1). ?- A(x, y).
        «invalid-head:#A(x, x)» :- node(x). ?- A(x).
        «invalid-head:node(x)» :- edge(x). ?- node(x).
        N(x) :- node(x). update { «invalid-head:M(x)» :- N(x). node(x) :- M(x). }
        N(x) :- node(x). update { «invalid-head:nodes(x)» :- N(x). lab(x, "A") :- N(x). } ?- (x:A).
        update { node(x) :- «pattern-in-update:(x) [_] (_)». node(x) :- «pattern-in-update:[x]». }
        E(e) :- edge(e). update { «missing-endpoint:edge(e)» :- E(e). edge(h) :- #E(_, h). }
        E(e, n) :- src(e, n). update { node(n) :- E(_, n). «missing-endpoint:edge(e)» :- E(e, _). src(e, n) :- E(e, n). }
        E(e, n) :- src(e, n). update { node(n) :- E(_, n). edge(e) :- E(e, _). src(e, n) :- E(e, n). tgt(e, n «syntax::-» E(e, n). }
        """);
  }

  @Test
  void imports() {
    FILES.checkEach(
        """
        import "left". import "right". import "left". ?- L(x), R(x), Hop(x, z, _), edge(«list-join:z»).
        import "open". Given(1). ?- O(x).
        import «unreadable-input:"nowhere"». ?- Anything(x).
        import «unreadable-input:"gap"». ?- Anything(x).
        import «unreadable-input:"ping"». ?- Ping(x), Pong(x).
        import «unreadable-input:"broken"». ?- B(x).
        import «unreadable-input:"builds"». ?- N(x).
        import «unsafe-head:"unsafe"». ?- U(x).
        import "base". update { } import «redefined-predicate:"base"».
        import "base". update { } «redefined-predicate:Hop(1)».
        input «unreadable-input:"nowhere"». ?- (x:Anything), x.at_all > 1.
        input "builds". ?- (x:New), (y:«unknown-label:Account»).
        """);
  }

  @Test
  void eachFileIsImportedOnce() {
    DatalogAnalysis analysis = FILES.analyse("import \"left\". import \"right\". Own(1).");
    assertThat(analysis.stages().get(0).rules())
        .extracting(rule -> rule.head().title() + " in " + rule.source().name())
        .containsExactly("Hop in base", "L in left", "R in right", "Own in main");
  }

  @Test
  void anImportLeadsToItsErrors() {
    Diagnostic error = FILES.analyse("import \"unsafe\".").diagnostics().get(0);
    assertThat(error.message())
        .isEqualTo(
            "in `unsafe`, line 2: `x` is in the head, but not in the body (and 1 more error)");
    assertThat(error.related())
        .extracting(related -> related.location().file().name())
        .containsExactly("unsafe", "unsafe");
  }

  @Test
  void listsWhatCanBeRun() {
    DatalogAnalysis analysis =
        Snippets.PLAIN.analyse(
            "input \"bank\". A(x) :- node(x). ?- A(x). update { node(x) :- A(x). }");
    assertThat(analysis.statements())
        .extracting(statement -> statement.kind() + " " + analysis.source().text(statement.span()))
        .containsExactly(
            "RULE A(x) :- node(x).", "QUERY ?- A(x).", "UPDATE update { node(x) :- A(x). }");
  }
}
