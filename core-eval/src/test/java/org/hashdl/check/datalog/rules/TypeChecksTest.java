package org.hashdl.check.datalog.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.datalog.Snippets.check;
import static org.hashdl.check.datalog.Snippets.only;

import java.util.stream.Collectors;
import org.hashdl.diagnostic.Diagnostic;
import org.junit.jupiter.api.Test;

class TypeChecksTest {
  private static final String HOP = "Hop(x, z, y) :- (x) (_)[z](_) (y). Again(z) :- Hop(_, z, _). ";

  private static void withHop(String cases) {
    check(cases.lines().map(line -> HOP + line).collect(Collectors.joining("\n")));
  }

  @Test
  void listsAreNeverJoined() {
    withHop(
        """
        ?- (_) (z) (_), (_) («list-join:z») (_), (_) (z) (_).
        ?- lab(e, "Transfer"), (_) (_)[«list-join:e»](_) (_).
        ?- (_) (z) (_), («list-join:z») (_) (_).
        ?- Again(z), #Again(«list-join:z», _).
        ?- Again(z), not Again(«list-join:z»).
        ?- node(x), not Again(«list-join:x»).
        ?- Hop(z, «list-join:z», _).
        Two(a, a) :- Again(a). ?- Two(z, «list-join:z»).
        ?- not (_) (z) (_), not (_) («list-join:z») (_).
        ?- Again(z), Again(w), «list-join:z != w».
        ?- Again(z), w = z, not Again(«list-join:w»).
        Alias(w) :- Again(z), w = z. ?- Alias(w), edge(«list-join:w»).
        update { node(h) :- #Again(z, h), Hop(_, «list-join:z», _). }
        update { } ?- Again(z), edge(«list-join:z»).
        Again(z) :- «syntax:,». ?- Again(z), edge(«list-join:z»).
        """);
  }

  @Test
  void listsMayBeRead() {
    withHop(
        """
        A(z, length(z), z.ts) :- Again(z), e in z, lab(e, "Transfer"), src(last(z), _), «single-item-aggregate:sum(z.ts)» > 1.
        ?- Again(z), Again(w), first(z) = last(w), e in z, not e in w.
        ?- (x) (z)[z](z) (_), e in z, edge(e), n in z, node(n).
        ?- (x) (z)<exists { [z] }> (_), (x) (_)<exists { [z] }> (_).
        A(x) :- Hop(x, z, _) or (x) (z) (_).
        """);
  }

  @Test
  void aJoinShowsWhereTheListComesFrom() {
    Diagnostic join = only(HOP + "?- Again(w), lab(w, _).");
    assertThat(join.message()).isEqualTo("`w` is a list of edges, and rules cannot join on lists");
    assertThat(join.related())
        .extracting(related -> related.location().span().start())
        .containsExactly(HOP.length() + "?- Again(".length(), HOP.indexOf("z]"));
    assertThat(join.related().get(0).message()).isEqualTo("column 1 of `Again` is a list of edges");
    assertThat(join.help()).contains("`last(w)`");
  }

  @Test
  void aBoundaryIsNoList() {
    check(
        """
        ?- (x) («boundary-as-list:x»)[_](x) (y), node(x).
        ?- (x) (_)[_](«boundary-as-list:y») (y), y.balance > 1.
        ?- { («boundary-as-list:x») }(x, x).
        """);
  }

  @Test
  void aRegexMustFitItsBoundaries() {
    check(
        """
        ?- «boundary-type:(x)» [:Transfer] (y).
        ?- (x) (_)[_] «boundary-type:(y)».
        ?- «boundary-type:[e]» (_)[_](_)+ (y).
        ?- «boundary-type:(x)» [_] | [_](_) (y).
        ?- (x) «boundary-type:[e]».
        ?- (x) (_)[_] | [_](_) «boundary-type:(y)».
        ?- (x) ((_)[_] | [_](_))+ (y).
        ?- (x) [_]? (_) (y), (x) [_]* (y), (x) ((_)[_])* (y).
        ?- «boundary-type:(x)» [_]* [e].
        ?- «boundary-type:(x)» [_](_) (y).
        ?- node(x), not «boundary-type:(x)» [_](_) (_).
        """);
  }

  @Test
  void nothingIsANodeAndAnEdge() {
    withHop(
        """
        ?- node(x), edge(«boundary-type:x»), src(x, _).
        ?- (x) (_)[_] [«boundary-type:x»].
        ?- src(x, «boundary-type:x»).
        ?- Hop(x, _, _), [«boundary-type:x»].
        ?- { (_)[_] }(x, y), node(«boundary-type:y»).
        ?- { (_)[_]? }(x, y), node(y).
        Last(last(z)) :- Again(z). ?- Last(e), node(«boundary-type:e»).
        Any(x) :- node(x) or edge(x). ?- Any(x), edge(x), Any(y), node(y).
        ?- node(x), not edge(x), edge(e), x != e, not x = e.
        ?- Again(z), e in z, node(«boundary-type:e»).
        ?- Again(z), node(n), last(z) = «boundary-type:n».
        ?- Again(z), node(«boundary-type:first(z)»), not node(last(z)).
        update { node(x) :- Hop(x, _, _). lab(x, "A") :- node(x), edge(«boundary-type:x»). }
        """);
  }

  @Test
  void kindsAreComparedWithinOneGraph() {
    check(
        """
        E(e) :- edge(e). update { node(e) :- E(e). lab(e, "A") :- E(e), node(e). } ?- E(e), (e).
        N(n) :- node(n). E(e) :- edge(e). update { node(n) :- N(n). } ?- E(e), node(e).
        N(n) :- node(n). E(e) :- edge(e). update { } ?- N(x), E(«boundary-type:x»).
        N(n) :- node(n). update { node(n) :- N(n). } M(n) :- node(n). ?- M(x), edge(«boundary-type:x»).
        """);
  }

  @Test
  void sortsDoNotMix() {
    withHop(
        """
        ?- node(x), n = length(«type-mismatch:x»), m = first(«type-mismatch:5»).
        ?- node(x), n = sum(«type-mismatch:x».balance).
        ?- Again(z), n = sum(«type-mismatch:z»), m = id(«type-mismatch:z»).
        ?- Again(z), n = «type-mismatch:z» + 1, «type-mismatch:z» > 1.
        ?- Again(z), edge(e), e = «type-mismatch:z».
        ?- node(x), n = -«type-mismatch:x», m = lower(«type-mismatch:x»), k = «type-mismatch:x» + x.
        ?- node(x), e in «type-mismatch:x».
        ?- Again(z), «type-mismatch:z» in $p.
        ?- node(x), n = x.owner, k = «type-mismatch:n».size.
        ?- lab(_, l), node(«type-mismatch:l»).
        ?- src(_, «type-mismatch:"a1"»).
        ?- Hop(_, «type-mismatch:1», _).
        ?- (x) (a)<length(«type-mismatch:a») > 1 or sum(«type-mismatch:a».balance) > 1> (y).
        ?- (x) (a)[_](b)<a = b or id(a) < id(b)> (y).
        ?- node(x), n = length(«type-mismatch:x.owner»), m = lower(«type-mismatch:5»), k = length($p), s = sum($p).
        Again(«type-mismatch:e») :- edge(e). ?- Again(e), edge(e), Again(z), n = length(z).
        A(«type-mismatch:z») :- Again(z) or node(z).
        Mixed(x) :- node(x) or x = 1. ?- Mixed(x), node(x), Mixed(y), y > 0.
        update { node(«type-mismatch:z») :- Again(z). node(«type-mismatch:1»). }
        update { node(h) :- #Again(_, h). prop(h, "k", «type-mismatch:z») :- #Again(z, h). }
        update { node(h) :- #Again(_, h). prop(h, "k", «invalid-graph:h») :- node(h). }
        """);
  }

  @Test
  void aListThatCanGrowForEver() {
    check(
        """
        ?- (x) ((_)[«maybe-infinite:z»](_))+ (y).
        A(n) :- walk (_) ((_)[«maybe-infinite:z»](_)){2,} (_), n = length(z).
        ?- (x) ((«maybe-infinite:z») | [z])* (y).
        ?- (x) ((_)[«maybe-infinite:z»]<z.value > 5>(_))+ (y).
        ?- (x) (_s) ([«maybe-infinite:z»]<z.value > _s.value>(_))+ (y).
        ?- [x] ([«maybe-infinite:a»](_)[b]<a.value <= b.value>)* [y].
        ?- [x] ([«maybe-infinite:a»](_)[b]<a.value < b.amount>)* [y].
        ?- [x] ([«maybe-infinite:a»](_)[b]<b.value < a.value + 5>)* [y].
        ?- [x] ([«maybe-infinite:a»](_)[b]<a.value < b.value or a.value = 1>)* [y].
        ?- (x) ((_)[«maybe-infinite:a»](_)[b]<a.value < b.value>(_))* (y).
        ?- (x) ((_)[«maybe-infinite:z»:Owns](_) | (_)[^z:Owns](_))* (y).
        ?- (x) ((_)[«maybe-infinite:z»](_))+ (y), length(z) > 3.
        ?- (x) ((_)[«maybe-infinite:z»](_))+ (y), k = z.value.
        A(n) :- (_) ((_)[«maybe-infinite:z»](_))+ (_), n = sum(z.value).
        ?- (x) ((_)[z](_))+ ((_)[«maybe-infinite:w»](_))+ (y), length(z) < 3.
        ?- (x) ((_)[z](_))+ (y), length(z) <= $hops + 1.
        ?- (x) ((_)[z](_))+ (y), n = sum(z.value), most = 9, not n > most.
        A(y, k) :- (_) ((_)[z](_))+ (y), k = z.value, first(z).value < max(z.value).
        A(e) :- (_) ((_)[z](_))+ (_), e in z.
        ?- cheapest by z.value (x) ((_)[z](_))+ (y).
        ?- (x) ((_)[_z](_))+ (y).
        ?- (x) ((_)[_](_))+ [z](_) (y).
        ?- (x) (z)* ((_)[z](_)){1,9} (y).
        ?- any shortest (x) ((_)[z](_))+ (y), simple (x) ((_)[w](_))+ (y).
        ?- (x) ((_)[z:Owns](_))+ (y), (y) ((_)[^w:Owns](_))+ (x).
        ?- [x] ([a](_)[b]<a.value > b.value and b.amount > 1>)* [y].
        ?- [x] ([a](_)[b]<b.value - a.value > 0>)* [y].
        ?- [x] ([a](_)[b]<a.value + 1 <= b.value>)* [y].
        ?- (x) (_)[a] ((_)([b:Pays] | [b:Owns])<a.value < b.value>[a])* (_) (y).
        ?- (x) (_)[a] ((_)[b]<a.value < b.value>(_)[a]<b.value <= a.value>)* (_) (y).
        ?- (x) ((a)[z](b)<a.value < b.value>)+ (y).
        ?- node(x), not (x) ((_)[z](_))+ (x).
        """
            .lines()
            .map(line -> "input \"loops\". " + line)
            .collect(Collectors.joining("\n")));
    check("?- (x) ((_)[z](_))+ (y).");
  }

  @Test
  void aCostIsANumberOfOneMarkedEdge() {
    check(
        """
        ?- cheapest by z.amount * $rate + 1 trail (x) ((_)[z](_))+ (y).
        A(x, y) :- cheapest by z.amount { ((_)[z](_))+ }(x, y).
        ?- cheapest by «unmarked-variable:x».balance (x) ((_)[z](_))+ (y).
        ?- cheapest by «unmarked-variable:n».balance (x) ((_)[z](n))+ (y).
        ?- cheapest by z.amount + «unmarked-variable:w».amount (x) ((_)[z](_)[w](_))+ (y).
        ?- k = 2, cheapest by z.amount * «unmarked-variable:k» trail (x) ((_)[z](_))+ (y).
        ?- cheapest by «unmarked-variable:1» (x) ((_)[z](_))+ (y).
        ?- cheapest by «type-mismatch:z» trail (x) ((_)[z](_))+ (y).
        ?- cheapest by «type-mismatch:id(z)» (x) ((_)[z](_))+ (y).
        ?- cheapest by sum(«type-mismatch:z».amount) (x) ((_)[z](_))+ (y).
        ?- cheapest by z.«unknown-property:amuont» (x) ((_)[z](_))+ (y).
        """);
  }

  @Test
  void plusIsNoUnion() {
    check(
        """
        ?- (x) (_)[_](_) «ambiguous-plus:+» (_) (y).
        ?- (x) (_)+ (_) +(_) (a)<a.balance + 1 > 2> (y).
        """);
  }
}
