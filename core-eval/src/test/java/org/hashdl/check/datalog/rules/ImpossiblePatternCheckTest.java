package org.hashdl.check.datalog.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.datalog.Owners.check;

import org.hashdl.check.datalog.Owners;
import org.hashdl.check.datalog.Snippets;
import org.hashdl.diagnostic.Diagnostic;
import org.junit.jupiter.api.Test;

class ImpossiblePatternCheckTest {
  @Test
  void anEdgeThatIsWalkedBackwardsOrConnectsOtherLabels() {
    check(
        """
        ?- (a:Account) (_)«impossible-pattern:[:Owns]»(_) (p:Person).
        ?- (p) (:Person)«impossible-pattern:[^e:Owns]»(_) (a).
        ?- (p:Person) (_)«impossible-pattern:[:Pays]»(_) (q:Person).
        ?- (p:Person) (_)[:Owns](_)[:Pays](_)«impossible-pattern:[:Owns]»(_) (q).
        ?- (p:Person) ((_)«impossible-pattern:[:Pays]»(_))+ (q).
        ?- (p) «impossible-pattern:((_)[:Owns](_)){2}» (q).
        ?- (a:Account) (_)«impossible-pattern:[:Knows]»(_) (q).
        ?- {(:Account)«impossible-pattern:[:Owns]»}(a, e).
        ?- lab(a, "Account"), (a) (_)«impossible-pattern:[:Owns]»(_) (p), p.name = "Ann".
        Paid(a) :- (_) (_)[:Pays](_) (a). ?- Paid(a), (a) (_)«impossible-pattern:[:Owns]»(_) (p).
        ?- (p) (_)[:Owns](_) (a), (a) (_)«impossible-pattern:[:Owns]»(_) (q).
        """);
  }

  @Test
  void theWarningSaysWhatTheEdgeConnects() {
    Diagnostic found = Snippets.only("input \"owners\". ?- (a:Account) (_)[:Owns](_) (p).");
    assertThat(found.message()).isEqualTo("no `Owns` edge leaves an `Account` node");
    assertThat(found.help()).contains("from `Person` to `Account`", "`[^:Owns]`");
    assertThat(found.fixes()).hasSize(1);
  }

  @Test
  void srcAndTgt() {
    check(
        """
        ?- «impossible-pattern:src(e, a)», tgt(e, p), lab(e, "Owns"), lab(a, "Account").
        ?- [e:Owns], (p:Person), «impossible-pattern:tgt(e, p)».
        ?- src(e, p), «impossible-pattern:tgt(e, q)», (p:Account), (q:Person).
        ?- src(e, p), tgt(e, a), lab(e, "Owns"), src(f, a), lab(f, "Pays").
        ?- (p:Person), not src(_, p), not tgt(_, p).
        """);
  }

  @Test
  void optionalPartsAlternativesAndNegation() {
    check(
        """
        ?- (p:Person) ((_)«impossible-pattern:[:Pays]»(_))* (q).
        ?- (p:Person) ((_)[:Owns](_))* ((_)[:Pays](_))* (q).
        ?- (p:Person) (_)([:Owns] | [^:Owns])(_) (q).
        ?- (p:Person) (_)(«impossible-pattern:[:Pays]» | [:Tagged])(_) (q).
        ?- (x) (_)[:Pays](_) | (:Account)«impossible-pattern:[:Owns]»(_) (y).
        ?- (a:Account), not (a) (_)«impossible-pattern:[:Owns]»(_) (_).
        ?- (p:Person), not (p) (_)[^_](:Account) (_), not (p) (:Account) (p), not (p:Account).
        ?- (a:Account) (_)<not exists { «impossible-pattern:[:Owns]» }> (a).
        ?- (a:Account) (_)<exists { [:Owns] } or exists { [^:Owns] }> (a).
        ?- (p:Admin) (_)[:Knows](_)[^:Knows](_)[:Knows](_) (q:Person).
        ?- (a) (_)[:Tagged](_)[^:Tagged](_) (b).
        ?- [e:Owns] [_](_)[:Pays] [f].
        """);
  }

  @Test
  void oneElementWithLabelsThatNeverGoTogether() {
    check(
        """
        ?- (p) (_)[:Owns]«impossible-pattern:[:Pays]»(_) (a).
        ?- (p:Person) «impossible-pattern:(:Account)»[:Pays](_) (a).
        ?- (p:Person)«impossible-pattern:(a:Account)».
        ?- (p:Person), lab(«impossible-pattern:p», "Account").
        ?- «impossible-pattern:(p:Person&Account)».
        ?- (p:Person&Admin), lab(p, "Admin").
        """);
  }

  @Test
  void anotherMistakeExplainsIt() {
    check(
        """
        ?- (a:Account) (_)[:«unknown-label:Own»](_) (p:Person).
        ?- (p) (_)([:Owns] «ambiguous-plus:+» [:Pays])(_) (a).
        """);
  }

  @Test
  void builtEdgesMayConnectAnything() {
    check(
        """
        E(e, p, a) :- [e:Owns], src(e, p), tgt(e, a). update { node(n) :- E(_, n, _) or E(_, _, n). edge(e) :- E(e, _, _). \
        src(e, a) :- E(e, _, a). tgt(e, p) :- E(e, p, _). lab(e, "Owns") :- edge(e). lab(a, "Account") :- E(_, _, a). } \
        ?- (a:Account) (_)[:Owns](_) (p), p.«unknown-property:name» = "Ann".
        """);
  }

  @Test
  void edgesGiveTheirNodesLabels() {
    check(
        """
        ?- (p) (_)[:Owns](_) (a), p.name = a.code, p.«unknown-property:code» = a.«unknown-property:name».
        ?- (_) (p)[:Owns](a)<«incomparable:p.no = a.no»> (_).
        ?- src(e, p), lab(e, "Owns"), «incomparable:p.no = "7"», prop(p, "no", n), «incomparable:n = "7"».
        ?- (p:Person) (_)[e](_) (_), e.«unknown-property:amount» > 1.
        ?- (p) ((_)[:Owns](_))* (a), p.code = a.name.
        ?- node(x), not (x) (_)[:Owns](_) (_), x.code = "AUS".
        ?- (p) (_)[:Owns](_) (a), (b) (_)[_](_) (p), b.«unknown-property:code» = "AUS".
        """);
    assertThat(Owners.help("?- (p) (_)[:Owns](_) (_), p.code = \"AUS\"."))
        .endsWith("`code` is a property of `Account` nodes");
  }

  @Test
  void deeplyNestedRepeatsAreGivenUp() {
    check("?- (p) " + "(".repeat(20) + "(_)[:Pays](_)" + ")+".repeat(20) + " (q).");
  }
}
