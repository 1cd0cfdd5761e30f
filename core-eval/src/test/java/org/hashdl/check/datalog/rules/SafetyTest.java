package org.hashdl.check.datalog.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.datalog.Snippets.check;
import static org.hashdl.check.datalog.Snippets.only;

import java.util.List;
import org.hashdl.check.datalog.Snippets;
import org.hashdl.diagnostic.Diagnostic;
import org.junit.jupiter.api.Test;

class SafetyTest {
  @Test
  void theOrderOfLiteralsNeverMatters() {
    check(
        """
        A(c) :- c = b + 1, a + 1 = b, not edge(x), a = x.balance, node(x).
        A(t) :- not t = 1, t in z, z = $p.
        A(1). ?- A(n + 1), A(n).
        A(1, 2). ?- A(n, n + 1).
        """);
  }

  @Test
  void negation() {
    check(
        """
        A(x) :- node(x), not src(«unsafe-negation:e», x).
        A(x) :- node(x), not src(_, x), not x.balance = _.
        A(x) :- node(x), not src(«unsafe-negation:_e», x).
        A(x) :- not node(«unsafe-negation:x»).
        A(x) :- node(x), not src(«unsafe-negation:e», x), not tgt(e, x), e.ts > 1.
        A(x) :- node(x), not «unsafe-negation:y» = x.
        A(x) :- node(x), not lab(x, lower(«unsafe-negation:l»)).
        A(x) :- node(x), not (x) (_)[_](_) («unsafe-negation:y»).
        A(x) :- node(x), not (x) (_)[e]<e.amount > 5>(_)[e](_) (_).
        A(x, e) :- node(x), not (x) (_)[«unsafe-negation:e»](_) (_).
        A(x) :- node(x), not (x) (_)[«unsafe-negation:e»](_) (_), length(e) > 1.
        H(z) :- (_) (z) (_). ?- not H(«unsafe-negation:z»).
        """);
  }

  @Test
  void heads() {
    check(
        """
        A(x, «unsafe-head:y», y) :- node(x).
        A(x.balance + «unsafe-head:n») :- node(x).
        A(«unsafe-head:_») :- node(_).
        A(«unsafe-head:Mike»).
        A(«unsafe-head:x») :- node(x) or node(_) or edge(_).
        A(«unsafe-head:e») :- (_) (_)<exists { [e] }> (_).
        A(e) :- (_) (_)<«unmarked-variable:e».ts > 1> (_).
        """);
  }

  @Test
  void onlyTheCauseIsBlamed() {
    check(
        """
        A(c) :- c = b + 1, b = «unbound-variable:a» + 1, c > a.
        A(y) :- y = «unbound-variable:x».
        ?- «unbound-variable:a» = b + 1, b = a - 1.
        ?- «unbound-variable:a» < «unbound-variable:b».
        ?- t in «unbound-variable:z».
        ?- «unbound-variable:n» + 1 = 2.
        A(1). ?- A(«unbound-variable:n» + 1).
        ?- node(x), x.balance > «unbound-variable:_».
        ?- «unbound-variable:_».balance = 1.
        ?- _ = 1, 1 = _, _ in $p, _ = «unbound-variable:_».
        ?- node(account), «unbound-variable:acount».balance > 1.
        """);
  }

  @Test
  void teachesTheFix() {
    String text = "A(x) :- node(x), not src(e, x).";
    assertThat(Snippets.apply(text, only(text).fixes().get(0)))
        .isEqualTo("A(x) :- node(x), not src(_, x).");
    assertThat(only("?- node(x), x.owner != Mike.").help()).contains("`\"Mike\"`");
    assertThat(only("A(x) :- node(x) or edge(_).").related().get(0).location().text())
        .isEqualTo("edge(_)");
  }

  @Test
  void conditionsReadWhatMayHaveBeenMarked() {
    check(
        """
        ?- (x) (_) <«unmarked-variable:e».ts > 1 and e.ts < 5> [e](_) (y).
        ?- (x) (_) (<not e.ts > 1> [e](_))* (y).
        ?- (x) (_) (<not e.ts > 1> [e](_)){2} (y).
        ?- (x) (_) (<not «unmarked-variable:e».ts > 1> [e](_))? (y).
        ?- (x) (_) ([e] | [_] <«unmarked-variable:e».ts > 1>) (_) (y).
        ?- (x) (_) ([e] | [_]) <e.ts > 1> (_) (y).
        ?- (x) (a){0} (_) <«unmarked-variable:a».balance > 1> (y).
        ?- (x) (a) <a.balance > «unmarked-variable:n»> (y), n = 1.
        ?- (x) (a) <a.balance > $n> (y).
        ?- (x) (_) <«unmarked-variable:_».balance > 1> (y).
        ?- (x) (a) <exists { [e] <«unmarked-variable:a».balance > 1> }> (y).
        ?- (x) (_) <exists { [e] }> <«unmarked-variable:e».ts > 1> (y).
        ?- (x) (a) <exists { (a)[x] <a.balance > x.ts> }> (y).
        """);
  }

  @Test
  void existsNeedsAnAnchor() {
    check(
        """
        ?- (x) <«unanchored-exists:exists» { [_] }> (x).
        ?- (x) (_)? <not «unanchored-exists:exists» { [_] }> (x).
        ?- (x) ((_) | eps) (<«unanchored-exists:exists» { [_] }> (_))+ (x).
        ?- (x) (_)+ <exists { <exists { [_] }> }> (x).
        """);
  }

  @Test
  void hints() {
    check(
        """
        A(x) :- src(«unused-variable:e», x), tgt(_f, x). ?- A(x), node(y).
        A(x) :- (x) («unused-variable:a»)[b]<b.ts > 1>(a) (_). ?- A(x).
        ?- (x) (z)<exists { [«unused-variable:e»] }> (_).
        «unused-predicate:A»(1). A(2). B(1). ?- #B(_, h).
        hints A(1). B(2).
        """);
    List<Diagnostic> label =
        Snippets.PLAIN.analyse("A(x) :- (x) (_)[Transfer](_) (_).").diagnostics();
    assertThat(label.get(0).help()).contains("`:Transfer`");
  }
}
