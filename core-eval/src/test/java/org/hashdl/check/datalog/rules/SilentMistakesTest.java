package org.hashdl.check.datalog.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.datalog.Owners.check;
import static org.hashdl.check.datalog.Owners.help;

import java.util.List;
import org.hashdl.check.Inputs;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.datalog.Snippets;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.SourceFile;
import org.hashdl.testing.FakeInputs;
import org.junit.jupiter.api.Test;

/** Programs that run, but cannot mean what they say. */
class SilentMistakesTest {
  @Test
  void bareWords() {
    check(
        """
        ?- (x:Account), x.code = «unquoted-string:AUS».
        ?- (x:Account), x.code = «unquoted-string:Wellington».
        ?- (x:Account), «unquoted-string:AUS» = x.code.
        ?- (x:Account), x.code = «unquoted-string:open».
        ?- lab(x, «unquoted-string:Person»), lab(y, Person), prop(x, «unquoted-string:name», v).
        ?- lab(X, «unquoted-string:person»), prop(X, "name", «unquoted-string:Ann»).
        ?- prop(e, «unquoted-string:Amount», v).
        ?- node(x), x.no = «unquoted-string:True», x.name = «unquoted-string:null».
        ?- («unquoted-string:Person») (_)[«unquoted-string:Owns»](_) (a).
        Colour("red"). Colour("blue"). ?- Colour(«unquoted-string:red»).
        Code(x, x.code) :- node(x). ?- Code(x, «unquoted-string:LHR»).
        """);
    Snippets.check("hints A(x) :- node(x), x.owner = «unquoted-string:Zed». ?- A(x).");
  }

  @Test
  void variablesThatOnlyLookLikeThem() {
    check(
        """
        ?- node(x), Name = x.name, Holder = x.name.
        ?- node(x), x.name = Name, x.code = AccountCode, x.name = N, x.name = who.
        ?- node(X), X.name = Holder, lab(X, Label), lab(X, L), prop(X, Key, Value), prop(X, k, v).
        ?- node(x), node(y), x.name = Same, y.code = Same.
        ?- node(x), x.code = AUS, AUS > "A".
        ?- edge(e), e.amount = Paid.
        Code(x, AUS) :- node(x), x.code = AUS. ?- Code(x, Town).
        """);
  }

  @Test
  void errorsAboutBareWordsPointToTheQuotes() {
    assertThat(help("?- (x) (a)<a.code = AUS> (x).")).endsWith("`\"AUS\"`");
    assertThat(help("?- node(x), not lab(x, Person).")).endsWith("`\"Person\"`");
  }

  @Test
  void aggregatesOfOneElement() {
    check(
        """
        ?- (x) (_)[_t:Pays](_) (_), s = «single-item-aggregate:sum(_t.amount)».
        ?- (x) (_)([t:Pays] | [^t:Pays])(_) (_), s = «single-item-aggregate:avg(t.amount)».
        ?- (x) (_)[t:Pays]+(_) (_), s = «single-item-aggregate:max(t.amount)».
        Hop(x, t) :- (x) (_)[t:Pays](_) (_). ?- Hop(x, t), u = t, s = «single-item-aggregate:sum(u.amount)».
        ?- trail (x) ((_)[t:Pays](_))+ (_), s = sum(t.amount).
        ?- (x) (_)([t:Pays](_))? (_), s = sum(t.amount).
        Hop(x, t) :- (x) (_)[t](_) (_) or (x) (_)[t](_)[t](_) (_). ?- Hop(x, t), s = sum(t.amount).
        Cost(sum(t.amount)) :- (_) (_)[t](_) (_) or (_) (_)[t](_)[t](_) (_).
        """);
  }

  @Test
  void aggregatesOfANumber() {
    check(
        """
        Spent(x, sum(«type-mismatch:w»)) :- src(e, x), w = e.amount.
        W(w) :- prop(_, "Amount", w). ?- W(w), s = avg(«type-mismatch:w»).
        ?- edge(e), a = e.Amount, b = a, s = max(«type-mismatch:b»).
        ?- trail (x) (z)([_](z))+ (y), s = sum(«type-mismatch:z.name»), m = min(z.name).
        """);
    Snippets.check(
        "input \"loops\". ?- node(x), t = x.tags, m = min(t), n = length(t), \"a\" in t.");
  }

  @Test
  void typesRuleAnExpressionOut() {
    check(
        """
        Trip(s, t) :- (s) (_)[a] ((_)[b] <b.dep > «type-mismatch:a.arr + 30»> [a])* (_) (t).
        ?- edge(e), «incomparable:e.arr - e.dep > 30», e.arr - e.dep > duration("PT30M") * 2.
        ?- x = «type-mismatch:"a" * 2», y = x + 1, z = «type-mismatch:$p / "a"», w = -«type-mismatch:"a"».
        Gap(abs(e.arr - e.dep) / 2) :- edge(e). Late(«type-mismatch:g - 5») :- Gap(g).
        ?- edge(e), a = «type-mismatch:e.arr + "PT1H"», b = «type-mismatch:e.arr - "2026-01-01"».
        ?- a = duration(«type-mismatch:"30m"»), b = date(«type-mismatch:"1 May"»), c = date(«type-mismatch:2026»).
        ?- (p:Person), n = length(«type-mismatch:p.name»), "A" in «type-mismatch:p.name».
        ?- (a:Account), «incomparable:a.no = 7», prop(a, "no", «incomparable:7»).
        A(1). B("1"). ?- A(«incomparable:"1"»), A(1.0), A(v), B(«incomparable:v»).
        ?- node(x), a = x.no + 1, b = x.no + "s", c = date("2026-01-01") + duration("P1D") - $p.
        """);
    assertThat(help("?- edge(e), t = e.arr + 30.")).contains("`duration(\"PT30M\")`");
    assertThat(help("?- edge(e), e.arr - e.dep > 30.")).contains("`duration(\"PT30M\")`");
    assertThat(Snippets.only("?- x = \"a\" * 2.").isError()).isFalse();
  }

  @Test
  void aFunctionOfAnotherLanguageIsNoMisspelling() {
    assertThat(Snippets.only("?- x = least(1).").fixes()).isEmpty();
    assertThat(Snippets.only("?- x = lenght($p).").help()).contains("did you mean `length`");
  }

  @Test
  void aProgramWithoutAGraph() {
    assertThat(withoutGraph("A(x) :- node(x). ?- A(x), (x) (_) (x).")).containsExactly("node(x)");
    assertThat(withoutGraph("A(x) :- node(x).")).isEmpty();
    assertThat(withoutGraph("input \"g\". ?- node(x).")).isEmpty();
    assertThat(withoutGraph("A(1). update { node(h) :- #A(_, h). } ?- node(x).")).isEmpty();
  }

  @Test
  void anEditReachesACleanBodyThatRestsOnIt() {
    String text = "Hop(t) :- (_) ((_)[t](_)){2} (_). ?- Hop(t), s = sum(t.amount).";
    assertThat(afterEdit(text, "{2}", "{1}")).containsExactly(Code.SINGLE_ITEM_AGGREGATE);
    String branch = " or (_) ((_)[t](_)){2} (_)";
    text = "S(sum(t.amount)) :- (_) (_)[t](_) (_)" + branch + ". ?- S(s).";
    assertThat(afterEdit(text, branch, "")).containsExactly(Code.SINGLE_ITEM_AGGREGATE);
    text = "input \"owners\". P(x) :- (x:Person). ?- P(x), (x) (_)[:Owns](_) (y).";
    assertThat(afterEdit(text, "Person", "Account")).containsExactly(Code.IMPOSSIBLE_PATTERN);
  }

  private static List<Code> afterEdit(String text, String old, String replacement) {
    SourceFile first = new SourceFile("main", null, text);
    assertThat(DatalogAnalysis.of(first, Snippets.PLAIN.inputs()).diagnostics()).isEmpty();
    return DatalogAnalysis.of(first.edited(text.replace(old, replacement)), Snippets.PLAIN.inputs())
        .diagnostics()
        .stream()
        .map(Diagnostic::code)
        .toList();
  }

  private static List<String> withoutGraph(String text) {
    Inputs none = FakeInputs.UNKNOWN_GRAPH.withDefaultGraph(false);
    return DatalogAnalysis.of(new SourceFile("main", null, text), none).diagnostics().stream()
        .filter(found -> found.code() == Code.NO_GRAPH)
        .map(found -> found.location().text())
        .toList();
  }
}
