package org.hashdl.features.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import org.hashdl.features.Hover;
import org.junit.jupiter.api.Test;

class DatalogHoverTest {
  /** Expects the hovered word, and parts of what is said about it. */
  private static void check(String snippet, String word, String... parts) {
    Snippet cursor = Snippet.in(snippet);
    Hover hover = cursor.hover().orElseThrow();
    assertThat(cursor.text().substring(hover.span().start(), hover.span().end())).isEqualTo(word);
    assertThat(hover.content().toString()).contains(parts);
  }

  @Test
  void variables() {
    check(
        "?- (x:Admin), ‸x.value > 1.",
        "x",
        "`x` is a node labelled `Admin` and `Person`.",
        "a boundary of `(x:Admin)` on line 1");
    check("A(z) :- (_) (_)[z](_) (_). ?- A(‸w).", "w", "a list of edges", "column 1 of `A(w)`");
    check("A(1). ?- #A(_, h‸).", "h", "an id of `#A`");
    check("A(‸v) :- edge(v) or v = 1.", "v", "`v` is an edge.", "`v` is an integer.");
    check(
        "A(x) :- (x) (_)[‸e:Owns]<e.value > 1>(_) (_).",
        "e",
        "a list of edges labelled `Owns`",
        "never built");
    check("?- (x) (_)[e]<‸e.value > 1>(_) (_).", "e", "is an edge: the last one");
    check("?- edge(‸e), , ", "e", "`e` is an edge.");
  }

  @Test
  void predicates() {
    check(
        "/// Who <b>pays</b>\n/// whom.\nP(a, n) :- node(a), n = a.name.\n?- #‸P(x, y, h).",
        "#P",
        "#P(a, n, h)",
        "Who <b>pays</b> whom.",
        "[a, a node], [n, a string]",
        "line 3");
    check("import \"lib\". ?- H‸op(x, y).", "Hop", "One payment.", "line 2 of `lib`");
    check("update { ‸node(x) :- edge(x). }", "node", "the new graph");
  }

  @Test
  void labelsAndKeys() {
    check("?- (x:Per‸son).", "Person", "3 nodes", "[name, string, \"Pia\", ");
    check("?- lab(e, \"Ow‸ns\").", "\"Owns\"", "2 edges");
    check(
        "?- [e:Pays], e.amo‸unt > 1.",
        "amount",
        "integer, on 6 of 7 `Pays` edges",
        "`50`, `20` and `30`");
    check("?- [e], e.‸name > 1.", "name", "on no edge");
    check("input \"‸g\".", "\"g\"", "6 nodes", "9 edges, labelled `Owns` and `Pays`");
  }

  @Test
  void functionsAndModes() {
    check("?- n = su‸m($p).", "sum", "sum(z.k)", "0 if none");
    check("?- shortest tr‸ail (x) (y).", "shortest trail", "fewest edges", "repeat no edge");
    check("?- cheap‸est by z.ts (x) [z] (y).", "cheapest by z.ts", "least total cost");
    check("?- cheapest by ab‸s(z.ts) (x) [z] (y).", "abs", "without its sign");
  }

  @Test
  void nothingElsewhere() {
    assertThat(Snippet.in("?- node(x) /* ‸x */, x.value > 1.").hover()).isEmpty();
    assertThat(Snippet.in("?- Unk‸nown(x).").hover()).isEmpty();
  }
}
