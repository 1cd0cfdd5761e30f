package org.hashdl.check.datalog.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.datalog.Snippets.check;
import static org.hashdl.check.datalog.Snippets.only;

import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SchemaWarningsTest {
  @Test
  void labels() {
    check(
        """
        ?- (x:«unknown-label:Acount»), x.anything > 1.
        ?- (x:«unknown-label:Transfer»), [e:Transfer & !«unknown-label:Account»].
        ?- (x) (_)<exists { [:«unknown-label:transfer»] }> (x).
        ?- lab(x, "Transfer"), lab(y, «unknown-label:"Acount"»), node(n), not lab(n, «unknown-label:"Transfer"»).
        input "loading". ?- (x:Anything), lab(x, "else"), x.k < "a", x.k < 1.
        """);
    assertThat(only("?- (x:Transfer).").help()).isEqualTo("`Transfer` is a label of edges");
  }

  @Test
  void keysDependOnKindAndLabel() {
    check(
        """
        ?- node(x), x.«unknown-property:amount» > 1, prop(x, «unknown-property:"ownr"», _).
        ?- lab(x, _), x.amount > x.balance.
        ?- (x) (a)[e]<a.«unknown-property:ts» < e.ts>(_) (y), n = abs(e.«unknown-property:balance»), m = first(e).ts.
        E(e) :- [e]. F(e) :- E(e). ?- F(e), e.«unknown-property:owner» = "x".
        A(1). ?- #A(_, h), h.«unknown-property:k» = 1.
        input "loops". ?- (x:Company), x.`first name` = x.«unknown-property:tags».
        input "loops". ?- (x:Person), x.«unknown-property:`first name`» = x.«unknown-property:tagz».
        input "loops". ?- lab(x, "Company"), x.«unknown-property:firstname» = 1.
        input "loops". ?- (x) (:Company)[^_](a)(:Admin) (y), t in x.«unknown-property:tags», t in a.«unknown-property:tags».
        input "loops". ?- (x) (:Company)? (y), t in x.tags, not lab(x, "Company").
        """);
  }

  @Test
  void builtGraphsArePredicted() {
    String built =
        "N(x) :- node(x). E(e) :- edge(e). update { node(h) :- #N(_, h) or #E(_, h). lab(h, \"N\") :- #N(_, h). lab(h, \"E\") :- #E(_, h)."
            + " prop(h, \"name\", x.owner) :- #N(x, h). } ";
    check(
        """
        ?- (x:N), x.name = "a", «incomparable:x.name = 1».
        ?- (x:E), x.«unknown-property:name» = "a".
        ?- (x:«unknown-label:Account»), [e:«unknown-label:N»].
        ?- #N(x, h), x.owner = h.name, x.«unknown-property:name» = h.«unknown-property:owner».
        M(x) :- (x:N). update { } ?- M(x), x.name = "a", (y:«unknown-label:N»).
        """
            .lines()
            .map(line -> built + line)
            .collect(Collectors.joining("\n")));
    check(
        """
        N(x) :- node(x). update { node(x) :- N(x). prop(x, "k", x.owner) :- node(x). } ?- node(x), x.k = x.«unknown-property:owner».
        N(x) :- node(x). update { node(x) :- N(x). prop(x, "k", x.«unknown-property:k») :- node(x). }
        N(x) :- node(x). update { node(x) :- N(x), x.balance > 1. } ?- N(x), x.owner = "Mike".
        N(x) :- node(x). update { node(x) :- N(x). lab(x, x.owner) :- N(x). } ?- (x:Mike).
        L(x, l) :- lab(x, l). update { node(x) :- L(x, _). lab(x, l) :- L(x, l). } ?- (x:Transfer), (y:«unknown-label:Other»).
        N(x) :- node(x). update { node(x) :- N(x). lab(x, "A") :- N(x), «syntax:.» } ?- (x:B).
        """);
  }

  @Test
  void foreignElements() {
    check(
        """
        N(x) :- node(x). update { node(h) :- #N(_, h). lab(«foreign-element:x», "A") :- N(x). }
        N(x) :- node(x). update { node(x) :- N(x). prop(«foreign-element:h», "k", 1) :- #N(_, h). }
        N(x) :- node(x). E(e) :- edge(e). update { node(x) :- N(x). lab(«foreign-element:e», "A") :- E(e). }
        N(x) :- node(x). L(x, l) :- lab(x, l). update { node(x) :- N(x). lab(x, l) :- L(x, l). }
        S(e, n) :- src(e, n). update { node(n) :- S(_, n). edge(e) :- S(e, _). src(e, n) :- S(e, n). tgt(«foreign-element:n», e) :- S(e, n). }
        N(x) :- node(x). M(h) :- #N(_, h). update { node(h) :- M(h). lab(h, "A") :- #N(_, h). }
        N(x) :- (x:«unknown-label:Nope»). M(x) :- node(x). update { node(x) :- N(x). lab(x, "A") :- M(x) or N(x). }
        """);
  }

  @Test
  void incomparableSides() {
    check(
        """
        ?- node(x), «incomparable:x.balance != "1"», x.balance > 1.5, «incomparable:x.owner = x.balance + 1».
        ?- [e] [a]<«incomparable:a.ts > date("2026-01-01")»> [e].
        B(b) :- node(x), b = x.balance. ?- B(b), «incomparable:b = true», b < $p.
        ?- d = date("2026-01-01"), d < "2026-02-01", d < datetime($p), «incomparable:d < "1 May"».
        ?- node(x), node(y), x != y, «incomparable:x = "a1"», «incomparable:x < y», id(x) < id(y).
        ?- (x) (z) (y), x in z, «incomparable:1 in z».
        """);
  }
}
