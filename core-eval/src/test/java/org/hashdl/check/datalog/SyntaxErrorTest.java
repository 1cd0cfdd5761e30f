package org.hashdl.check.datalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.datalog.Snippets.check;
import static org.hashdl.check.datalog.Snippets.only;

import java.util.List;
import java.util.Map;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxErrorTest {
  @Test
  void acceptsEveryForm() {
    check(
        """
        A(). B(1, -2.5e3, "x", true, false). ?- A(), B(_, _, _, _, _).
        Größe(z', 𝑥, _a1, नाम) :- z' = 1, 𝑥 = 2, _a1 = $p, नाम = $in.
        ?- (x) (_)[_a]<_a.ts > 5><_a.ts<-5><_a.ts>-5><_a.ts>=5>(_) (y).
        ?- (x) (a)<(a.balance + 1) * 2 > (3) and not (a.balance < 1 or (a.owner = "x"))> (y).
        ?- x = 1, (x) < 2, (x) + (x) > 1, (x) * (x) = 1, ((x)) / (x) <= 1, (x) = (x), (x) in $p.
        ?- any shortest trail (x) ((_)/[^_]/(_)){1,3}? (y), shortest walk { eps }(x, _).
        ?- (x) () [] () (_){,} (_){,2} (_){2,} (_){0} (y), (x) (y), (), [:Transfer].
        ?- (x) (_)[_](_) | eps | (_) (y).
        ?- cheapest by (by.ts + 1) * 2 simple (cheapest) ((_)[by](_))+ (cost).
        cheapest(by) :- node(by). by(cheapest) :- cheapest(cheapest). ?- by(x), cheapest = x.
        input "loading". ?- (x:in | not & !(true | `a b`) | update | ε), x.or = x.`a``b`, x.true = true.
        A(x) ← (x) (a)⟨a.balance ≥ 1 ∧ ¬ ∃ { [_] } ∨ a.balance ≠ 2⟩ ε (x) ∨ node(x), x.balance ≤ 1.
        A(x) :- /* . */ node(x) // .¶  , x .balance > 1.0.¶?- A(x), x.balance = 1.
        A(x) :-¶node(x),¶B(1).¶B(1).
        update {} update { } A(1).
        """);
  }

  @Test
  void aMistakeAboutCheapestIsShownAtItsPlace() {
    check(
        """
        ?- «syntax:cheapest» (x) ((_)[z](_))+ (y).
        ?- «syntax:cheapest» z.ts (x) ((_)[z](_))+ (y).
        ?- «syntax:any» cheapest by z.ts (x) ((_)[z](_))+ (y).
        ?- cheapest by «syntax:trail» (x) ((_)[z](_))+ (y).
        A(x) :- cheapest by z.ts (x) ((_)[z«syntax:(»_))+ (_).¶?- A(x).
        """);
  }

  @Test
  void aMissingStopDamagesNoNeighbour() {
    check(
        """
        A(x) :- node(x«syntax:)»¶B(x) :- A(x).¶C(«unsafe-head:y») :- B(_).
        A(x, y) :- node(x«syntax:)» B(x) :- A(x, _).
        A(x) :- node(x«syntax:)»¶Limit(2).¶?- Limit(n), A(x).
        Limit(2«syntax:)»¶Limit(3).¶?- Limit(n).
        A(x) :- node(x), x.balance > «syntax:1»¶?- A(x).
        input «syntax:"loops"»¶?- (x:Person), (y:«unknown-label:Account»).
        A(x) :- node(x). update { node(x) :- A(x«syntax:)» } ?- node(x).
        A(x) :- node(x«syntax:)»¶update { node(x) :- A(x). }
        A(x) :- node(x)«syntax:,»¶B(x) :- A(x).
        A(x) «syntax::-»¶B(x) :- A(x).
        A(x) :- node(x)«syntax:.B»(x) :- A(x). ?- B(x).
        """);
  }

  @Test
  void anUnclosedBracketStringOrBlockDamagesNoNeighbour() {
    check(
        """
        A(x) :- node(x«syntax:.»¶B(x) :- A(x), not src(«unsafe-negation:e», x).
        A(x «syntax::-» node(x).¶B(x) :- A(x), A(x, x).
        A(x) :- (x) (_)[:Transfer«syntax:(»_) (_).¶?- A(x).
        A(x) :- (x) ((_)[_](_)* (_)«syntax:.»¶?- A(x).
        A(x) :- (x) (a)<a.balance > 1 «syntax:(»_).¶?- A(x).
        A(x) :- node(x), x.owner = «syntax:"Mike.»¶B(x) :- A(x).
        A(x) :- node(x), x.owner = "Mike, x.owner = "Jay«syntax:".»¶B(x) :- A(x).
        A(x) :- node(x), x«syntax:.`first > 1.»¶B(x) :- A(x).
        A(x) :- node(x).¶«syntax:/*» never closed¶B(x) :- C(x).
        A(x) :- node(x).¶«syntax:update {»¶  node(x) :- A(x).¶B(x) :- (x).¶?- B(x).
        A(x) :- node(x).¶«syntax:update {»¶  node(x) :- A(x).¶update { node(x) :- A(x). }
        A(x) :- node(x).¶«syntax:update»¶  node(x) :- A(x).¶}
        A(x) :- node(x). update { lab(x, «syntax:"a) :- A(x). }»
        A(x) :- node(x). update { node(x) :- A(x), { (_) «syntax:.» } ?- node(x).
        A(1). «syntax:}» ?- A(x).
        A(x) :- node(x).¶«syntax:UPDATE {»¶  node(x) :- A(x).¶}
        A(x) :- node(x). «syntax:{» node(x) :- A(x). }
        Ax«syntax:)» :- node(x). ?- A(x).
        """);
  }

  @Test
  void halfTypedTextGivesOneError() {
    check(
        """
        A(x) :- node(x), x. «syntax:balance» > 1.¶?- A(x).
        A(x, n) :- node(x), n = x.«syntax:,» not edge(x).
        A(x) :- (x) (a) <a«syntax:.»> (y), node(y).¶?- A(x).
        A(x) :- node(x), «syntax:Ri».
        A(x) :- node(x). «syntax:Ri»¶B(x) :- A(x).
        A(x) :- node(x)¶  «syntax:edge»(e).
        ?- «syntax:.»
        «syntax:?-»
        input «syntax:.»./graphs/bank.json.¶?- (x:Anything).
        """);
  }

  @Test
  void explainsHabitsFromOtherLanguages() {
    check(
        """
        ?- node(x), x.balance «syntax:==» 1.
        ?- node(x), x.balance «syntax:<>» 1.
        ?- node(x) «syntax:&&» edge(e).
        ?- node(x) «syntax:and» edge(e).
        ?- node(x) «syntax:or» edge(x).
        ?- node(x), «syntax:!»edge(x).
        ?- node(x), «syntax:\\+» edge(x).
        ?- node(x), x.owner = «syntax:'Mike'».
        ?- node(x), x.owner = «syntax:“Mike”».
        ?- (x)«syntax:-»[:Transfer]->(y).
        ?- (x) (_)[:Transfer«syntax:*»](_) (y).
        ?- (x:Account «syntax:{»owner: "Mike"}).
        ?- (x:Account«syntax::»Account).
        ?- (x) (a)<a.balance > 1«syntax:,» a.balance < 5> (y).
        A(x) «syntax:<-» node(x).
        A(x) «syntax::=» node(x).
        A(1)«syntax:;»
        ?- node(x), 1 < x.balance «syntax:<» 3.
        ?- node(x), not (x.balance «syntax:>» 3).
        ?- node(x), not «syntax:(»edge(x)).
        ?- node(x), not «syntax:not» edge(x).
        ?- node(x), x «syntax:not» in $p.
        ?- node(x), «syntax:x.blocked».
        ?- node(x), h = «syntax:#A»(x).
        A(x, «syntax:trail») :- node(x).
        ?- any «syntax:(»x) (y).
        ?- node(x), x.balance «syntax:=>» 1.
        ?- node(x), x.owner in «syntax:[»"a", "b"].
        ?- node(x), x.owner«syntax:.lower»() = "a".
        ?- (x) (a) <a.blocked«syntax:>» (x).
        «syntax:#» a comment¶A(1).¶«syntax:%» another¶?- A(x).
        """);
  }

  @Test
  void aPatternNeedsItsBoundaries() {
    check(
        """
        ?- (x) ((_)[_](_))«syntax:*».
        ?- «syntax:(»(_)[_](_))* (y).
        ?- (x) (a) <a.balance > 1«syntax:>».
        ?- (x) «syntax:|» (y).
        ?- [«syntax:^»e] [_] [f].
        ?- (x) (_)«syntax:{3,2}» (y).
        """);
  }

  @Test
  void statementsHaveTheirPlaces() {
    check(
        """
        input "bank". «syntax:input» "loops".
        A(1). «syntax:input» "loops". ?- (x:Person).
        A(x) :- node(x). update { node(x) :- A(x). «syntax:?-» node(x). }
        update { }«syntax:.»
        """);
  }

  @Test
  void constantsMustBeWellFormed() {
    check(
        """
        A(9223372036854775807, -9223372036854775808).
        A(«syntax:9223372036854775808»).
        A(-«syntax:9223372036854775809»).
        A(«syntax:1e999»).
        A(«syntax:12abc»).
        A("🏦«syntax:\\q»").
        A("«syntax:\\u»12").
        A(«syntax:🏦»).
        """);
  }

  @Test
  void speaksInTheUsersTerms() {
    assertThat(only("A(x) :- node(x), , edge(e).").message())
        .isEqualTo("expected an atom, a pattern or a comparison, found `,`");
    assertThat(only("?- (x:).").message()).isEqualTo("expected a label, found `)`");
    assertThat(only("?- x = 1 + .").message()).isEqualTo("expected an expression, found `.`");
    Diagnostic unclosed = only("?- (x) (_)[:Transfer(_) (y).");
    assertThat(unclosed.message()).isEqualTo("expected `]`, found `(`");
    assertThat(unclosed.related().get(0).location().text()).isEqualTo("[");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "?- x = ;(;1;); .",
        "?- x = ;1 + ;1;''; .",
        "?- x = ;- ;1;''; .",
        "?- x = ;abs(;1;); .",
        "?- (x) ;(;(_);)*; (y).",
        "?- (x) ;'';(_);?; (y).",
        "?- (x:;!;Account;'';).",
        "?- (x) (a)<;(;a.balance > 1;);> (y).",
        "?- (x) (a)<;'not ';a.balance > 1;'';> (y).",
        "?- (x) (_);<exists { ;(_);' }>'; (y)."
      })
  void nestingHasALimit(String start, String open, String core, String close, String end) {
    assertThat(
            Snippets.PLAIN
                .analyse(start + open.repeat(490) + core + close.repeat(490) + end)
                .diagnostics())
        .noneMatch(Diagnostic::isError);
    String deep =
        start + open.repeat(20_000) + core + close.repeat(20_000) + end + "\nA(y) :- node(_).";
    List<Diagnostic> found = Snippets.PLAIN.analyse(deep).diagnostics();
    assertThat(found)
        .extracting(Diagnostic::code)
        .containsExactly(Code.LIMIT_EXCEEDED, Code.UNSAFE_HEAD);
    assertThat(found.get(0).help()).contains("limits.nesting");
  }

  @Test
  void sizeAndRepetitionHaveLimits() {
    check(
        """
        ?- (x) (_){10000} (_){0010000,} (y).
        ?- (x) (_){«limit-exceeded:10001»} (y).
        ?- (x) (_){1,«limit-exceeded:99999999999999999999999»} (y).
        """);
    new Snippets(Map.of(), new Limits(10, 500, 5))
        .checkEach(
            """
            A("abcd").
            «limit-exceeded:»A("äbcd").
            """);
  }

  @Test
  void longFlatTextIsNotDeep() {
    StringBuilder chain = new StringBuilder("P0(x) :- node(x).\n");
    for (int i = 1; i <= 5000; i++) {
      chain.insert(0, "P" + i + "(x) :- P" + (i - 1) + "(x).\n");
    }
    chain.append(
        "?- P5000(x), (x) " + "(_)[_]".repeat(5000) + "(_) (y)" + ", node(y)".repeat(5000) + ".");
    assertThat(Snippets.PLAIN.analyse(chain.toString()).diagnostics()).isEmpty();
  }
}
