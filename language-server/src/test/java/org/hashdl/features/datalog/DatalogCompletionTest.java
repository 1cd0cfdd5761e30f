package org.hashdl.features.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.hashdl.features.Completion;
import org.junit.jupiter.api.Test;

class DatalogCompletionTest {
  private static final String GRAPH = "node edge src tgt lab prop";

  /** Expects exactly these texts, in order, among the proposals of the kinds given, or of all. */
  private static void check(String snippet, String expected, Completion.Kind... kinds) {
    String texts =
        Snippet.in(snippet).complete().stream()
            .filter(proposal -> kinds.length == 0 || List.of(kinds).contains(proposal.kind()))
            .map(Completion::text)
            .collect(Collectors.joining(" "));
    assertThat(texts).as(snippet).isEqualTo(expected);
  }

  private static String accepting(String snippet, String label) {
    Snippet cursor = Snippet.in(snippet);
    Completion chosen =
        cursor.complete().stream().filter(c -> c.label().equals(label)).findFirst().orElseThrow();
    String inserted = chosen.snippet() == null ? chosen.text() : chosen.snippet();
    return new StringBuilder(cursor.text())
        .replace(chosen.replaces().start(), chosen.replaces().end(), inserted)
        .toString();
  }

  @Test
  void statements() {
    check("‸", "?- update import input");
    check("A(1).\n‸", "?- update import A");
    check("A(1).\nup‸\nB(x) :- A(x).", "?- update import A B");
    check("A(1). update { ‸ }", GRAPH);
    check("A(1). update {\n  no‸\n}", GRAPH);
    check("A(1). update {\n  ‸", GRAPH);
    check("A(1). update { } ‸", "?- update import");
  }

  @Test
  void predicatesThatAreVisible() {
    Completion.Kind kind = Completion.Kind.PREDICATE;
    check("A(1). B(x) :- ‸\nC(x) :- A(x). update { } D(1).", "A C " + GRAPH + " #A #C", kind);
    check("import \"lib\". ?- node(x), not H‸", "Hop " + GRAPH + " #Hop", kind);
    check("A(1). update { node(h) :- #‸ }", "#A");
    check("A(1). ?- node(x), x.value > ‸", "", kind);
    assertThat(accepting("Path(a, h) :- src(a, h). ?- #Pa‸", "#Path"))
        .endsWith("?- #Path(${1:a}, ${2:h}, ${3:h'})");
    assertThat(accepting("Path(1). ?- P‸x(y).", "Path")).endsWith("?- Path(y).");
  }

  @Test
  void variablesInScope() {
    Completion.Kind kind = Completion.Kind.VARIABLE;
    check("A(out) :- src(e, x), tgt(e, ‸", "out e x", kind);
    check("A(x) :- src(e, x) or tgt(f, x), x = f‸.", "x f", kind);
    check("A(‸) :- src(e, x).", "e x", kind);
    check("?- node(n), (x) (a)[b] <‸", "a b", kind);
    check("?- (x) (a) <exists { [b] <b.value > b‸> }> (y).", "b", kind);
    check("?- src(e, n), (‸)", "n", kind);
    check("?- x = $limit, y = $‸", "$limit");
  }

  @Test
  void labelsOfTheRightKind() {
    check("?- (x:‸", "Admin Company Person");
    check("?- (x) (_)[e:Pays | !O‸](_) (y).", "Owns Pays");
    check("?- (x) ((_)[‸](_))* (y).", ":Owns :Pays");
    check("?- (x) (_)<exists { [^_](a ‸", ":Admin :Company :Person");
    check("?- (x:Person ‸", "");
    check("?- edge(e), lab(e, \"‸\").", "\"Owns\" \"Pays\"");
    check("A(x) :- node(x). update { node(x) :- A(x). lab(x, \"a b\") :- A(x). } ?- (x:‸", "`a b`");
    assertThat(accepting("?- (x:Pe‸rs).", "Person")).isEqualTo("?- (x:Person).");
    assertThat(accepting("?- lab(x, \"P‸).", "\"Person\"")).isEqualTo("?- lab(x, \"Person\").");
  }

  @Test
  void keysThatTheVariableHas() {
    check("?- edge(e), e.‸", "amount value");
    check("?- (x:Company), x.‸\nA(1).", "`first name` name value");
    check("?- x.na‸ = 1, lab(x, \"Admin\").", "name value");
    check("P(x) :- (x:Admin). ?- P(y), n = y.‸, node(y).", "name value");
    check("A(x, x.‸) :- (x:Admin).", "name value");
    check("?- (x) (a:Admin)[e] <e.‸> (_) (y).", "amount value");
    check("?- (x) (_)[e]((a:Admin) <e.value < a.‸", "name value");
    check("?- (x) (_)[z](_) (y), last(z).‸", "amount value");
    check("?- (x) (_)[z](_) (y), n = sum(z.‸).", "amount value");
    check("?- (x:Admin), prop(x, \"‸", "\"name\" \"value\"");
    check("?- n = 1, n.‸", "");
    check(
        "A(x) :- edge(x). update { node(h) :- #A(_, h). prop(h, \"k\", x.‸) :- #A(x, h). }",
        "amount value");
    check(
        "A(x) :- edge(x). update { node(h) :- #A(_, h). prop(h, \"k\", 1) :- node(h). } ?- (n), n.‸",
        "k");
    assertThat(accepting("?- node(x), x.`fi‸ = 1.", "first name"))
        .isEqualTo("?- node(x), x.`first name` = 1.");
  }

  @Test
  void keywordsAndFunctions() {
    check("?- cheapest ‸", "by in");
    check("?- cheapest by ‸ (x) (_)[z](_) (y).", "z", Completion.Kind.VARIABLE);
    check("?- cheapest by z.ts ‸", "trail acyclic simple walk");
    check(
        "?- ‸",
        "not shortest any shortest cheapest by trail acyclic simple walk",
        Completion.Kind.KEYWORD);
    check("update { node(x) :- ‸ }", "not", Completion.Kind.KEYWORD);
    check("?- any ‸", "shortest");
    check("A(x) :- node(x) ‸", "or");
    check("?- (x) (a) <a.value > 1 ‸", "and or");
    check("?- (x) (a) <‸", "true false not exists", Completion.Kind.KEYWORD);
    assertThat(accepting("?- n = len‸", "length")).isEqualTo("?- n = length(${1:z})");
  }

  @Test
  void nothingInCommentsStringsOrNumbers() {
    check("?- node(x), // x.‸", "");
    check("?- /* (x:‸ */ node(x).", "");
    check("?- node(x), x.name = \"a ‸ b\".", "");
    check("input \"‸", "");
    check("?- node(x), x.value > 1‸", "");
    check("?- node(x).‸", "");
  }
}
