package org.hashdl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Tuning;
import org.hashdl.value.Value;
import org.junit.jupiter.api.Test;

/**
 * Queries that a careless evaluation would never finish. {@link InMemory} bounds the number of
 * steps, so these tests do not depend on a clock.
 */
class WorkTest {
  private static final String CHAIN =
      "Chain(x, y) :- (x) (_)[a] ((_)[b] <a.ts < b.ts> [a])* (_) (y).\n";

  @Test
  void increasingChainsMatchAScanInTimeOrderFromEitherEnd() {
    Random random = new Random(1);
    int nodes = 3000;
    List<int[]> edges =
        IntStream.range(0, 30_000)
            .mapToObj(time -> new int[] {random.nextInt(nodes), random.nextInt(nodes), time})
            .toList();
    Set<Integer> later = new HashSet<>();
    Set<Integer> earlier = new HashSet<>();
    for (int i = 0; i < edges.size(); i++) {
      int[] next = edges.get(i);
      int[] previous = edges.get(edges.size() - 1 - i);
      if (next[0] == 7 || later.contains(next[0])) {
        later.add(next[1]);
      }
      if (previous[1] == 7 || earlier.contains(previous[1])) {
        earlier.add(previous[0]);
      }
    }
    assertThat(
            counts(
                CHAIN + "?- Chain(x, y), x.k = 7. ?- Chain(x, y), y.k = 7.",
                Graphs.of(nodes, edges)))
        .containsExactly((long) later.size(), (long) earlier.size());
  }

  @Test
  void sweepsAgreeWithTheInterpreter() {
    for (String condition :
        List.of(
            "a.ts < b.ts",
            "a.ts <= b.ts",
            "a.ts > b.ts",
            "a.ts < b.ts and b.ts <= a.ts + 9",
            "a.ts < b.ts and b.ts < 9 + a.ts",
            "a.ts < b.ts and b.ts - a.ts <= 7",
            "a.ts < b.ts and b.ts - a.ts < 5 and b.ts != 20")) {
      Random random = new Random(2);
      Graph graph =
          Graphs.of(
              150,
              IntStream.range(0, 700)
                  .mapToObj(
                      i -> new int[] {random.nextInt(150), random.nextInt(150), random.nextInt(40)})
                  .toList());
      // Remembering the first node keeps a pattern from being swept.
      String program =
          "C(x, y) :- (x) (s)[a] ((_)[b] <%s> [a])* (_) %s (y). ?- C(x, y). ?- C(x, y), y.k < 70.";
      // Only under low thresholds does a search wait for the sorted edges.
      assertThat(
              InMemory.run(program.formatted(condition, ""), graph, Tuning.LOW_THRESHOLDS)
                  .results()
                  .stream()
                  .map(result -> (long) result.rows().size())
                  .toList())
          .as(condition)
          .isEqualTo(counts(program.formatted(condition, "<s.k >= 0>"), graph));
    }
  }

  @Test
  void indexesFromEarlierRunsDoNotChangeTheOrderOfRows() {
    Random random = new Random(3);
    Graph graph =
        Graphs.of(
            500,
            IntStream.range(0, 5000)
                .mapToObj(time -> new int[] {random.nextInt(500), random.nextInt(500), time})
                .toList());
    String program = CHAIN + "?- Chain(x, y), x.k = 7.";
    List<List<Value>> first = InMemory.run(program, graph).results().get(0).rows();
    assertThat(InMemory.run(program, graph).results().get(0).rows())
        .hasSizeGreaterThan(100)
        .isEqualTo(first);
  }

  @Test
  void aBoundEndsASearchAcrossRules() {
    String paths = "(x) (_) ([e](_))+ (y)";
    for (String program :
        List.of(
            "Max(2). ?- Max(_k), " + paths + ", n = length(e), length(e) <= _k.",
            "P(x, y, length(e)) :- " + paths + ". ?- P(x, y, n), n < 3.",
            "P(x, y, n) :- " + paths + ", n = length(e). ?- P(x, y, n), n <= 2.")) {
      Outcome outcome = InMemory.run(program, Graphs.complete(3));
      assertThat(outcome.results().get(0).rows().stream().map(row -> row.get(row.size() - 1)))
          .as(program)
          .containsOnly(Value.of(1), Value.of(2));
    }
  }

  @Test
  void aCallDerivesNoMoreRowsThanAreAskedFor() {
    String program =
        """
        K(x, v) :- node(x), v = x.k or node(x), node(a), node(b), node(c), x.k + a.k + b.k + c.k < 0, v = a.k.
        Any() :- node(x), x.k > 5, K(x, _).
        ?- node(y), y.k = 1, Any().
        """;
    assertThat(counts(program, Graphs.line(3000))).containsExactly(1L);
  }

  @Test
  void aSweepDoesNotFollowTwoEdgesOfOneMoment() {
    for (String condition : List.of("_a.ts < _b.ts", "_a.ts > _b.ts")) {
      Random random = new Random(4);
      Graph graph =
          Graphs.of(
              150,
              IntStream.range(0, 600)
                  .mapToObj(
                      i ->
                          new int[] {
                            random.nextInt(150), random.nextInt(150), random.nextInt(1 + i % 90)
                          })
                  .toList());
      String program = "?- (x) (_)[_a] ((_)[_b] <" + condition + "> [_a])+ (_) (y).";
      assertThat(InMemory.run(program, graph, Tuning.LOW_THRESHOLDS).results().get(0).rows())
          .containsExactlyInAnyOrderElementsOf(
              InMemory.run(program, graph, Tuning.NONE).results().get(0).rows());
    }
  }

  @Test
  void unobservedListsAreNeverBuilt() {
    assertThat(counts("?- (x) ((_)[_e](_))+ (y).", Graphs.complete(40))).containsExactly(1600L);
  }

  @Test
  void pathsThatLookAlikeAreSpelledOnce() {
    assertThat(counts("?- (x) (n) ([_](n))* (y), x.k = 0.", Graphs.doubledLine(60)))
        .containsExactly(61L);
  }

  @Test
  void aRowLimitStopsTheEnumeration() {
    String program = "Trail(x, z) :- trail (x) ((_)[z](_))+ (_). ?- Trail(x, z), x.k = 0.";
    QueryResult result =
        InMemory.run(program, Graphs.complete(12), new RunOptions(100, true, false))
            .results()
            .get(0);
    assertThat(result.rows()).hasSize(100).doesNotHaveDuplicates();
    assertThat(result.truncated()).isTrue();
  }

  @Test
  void theFirstPathsComeBeforeTheRestIsExplored() {
    String program = "?- (x) (_)[a] ((_)[_b] <a.ts < _b.ts> [a])* (_) (y), x.k = 0.";
    Outcome outcome = InMemory.run(program, Graphs.complete(400), new RunOptions(100, true, false));
    assertThat(outcome.results().get(0).rows()).hasSize(100).doesNotHaveDuplicates();
  }

  @Test
  void pathsThatComeInRoundsAreAllThereOnce() {
    assertThat(
            counts(
                "?- (x) ((_)[e](_)){1,12} (y), x.k = 0. ?- trail (x) ((_)[e](_))+ (y), x.k = 0.",
                Graphs.of(
                    8191,
                    IntStream.range(1, 8191)
                        .mapToObj(i -> new int[] {(i - 1) / 2, i, i})
                        .toList())))
        .containsExactly(8190L, 8190L);
  }

  @Test
  void restrictorsAnswerReachabilityWithoutListingPaths() {
    assertThat(
            counts(
                "?- acyclic (x) ((_)[_](_))+ (y). ?- simple (x) ((_)[_](_))+ (y). ?- trail (x) ((_)[_](_)){3,} (y).",
                Graphs.complete(20)))
        .containsExactly(380L, 400L, 400L);
  }

  @Test
  void aDeadEndUnderARestrictorIsNoticed() {
    List<int[]> edges = new ArrayList<>(List.of(new int[] {15, 0, 0}));
    IntStream.range(0, 15 * 15).forEach(i -> edges.add(new int[] {i / 15, i % 15, 0}));
    assertThat(
            counts(
                "?- shortest trail (x) ((_)([e] | [^e])(_))+ (x), x.k = 15.", Graphs.of(16, edges)))
        .containsExactly(0L);
  }

  @Test
  void longPathsNeedNoDeepStack() {
    assertThat(counts("?- (x) ((_)[e](_))+ (y), x.k = 0, y.k = 49999.", Graphs.line(50_000)))
        .containsExactly(1L);
    assertThat(counts("?- (x) ((_)[_](_)){10000} (y), x.k = 3.", Graphs.line(10_004)))
        .containsExactly(1L);
  }

  @Test
  void joinsDropWhatTheyNoLongerNeed() {
    String hops =
        IntStream.range(0, 12)
            .mapToObj(i -> "Hop(_v" + i + ", _v" + (i + 1) + ")")
            .collect(Collectors.joining(", "));
    assertThat(
            counts(
                "Hop(x, y) :- src(e, x), tgt(e, y). ?- " + hops + ", Hop(_v12, y).",
                Graphs.complete(15)))
        .containsExactly(15L);
  }

  @Test
  void predicatesAreEvaluatedOnceForEachCall() {
    String layers =
        IntStream.range(0, 40)
            .mapToObj(i -> "P%d(x) :- P%d(x), P%2$d(x) or P%2$d(x).".formatted(i + 1, i))
            .collect(Collectors.joining("\n"));
    assertThat(counts("P0(x) :- node(x).\n" + layers + "?- P40(x).", Graphs.line(5)))
        .containsExactly(5L);
  }

  @Test
  void equalPropertiesAreJoinedByHashing() {
    assertThat(counts("?- node(x), edge(e), x.k = e.ts.", Graphs.line(20_000)))
        .containsExactly(19_999L);
  }

  @Test
  void aJoinOnAValueIsNotMadeBeforeItsFilters() {
    String values = "W(x, x.k % 2) :- node(x). W(x, 7) :- node(x), x.k < 3.\n";
    Outcome typed =
        InMemory.run(
            values + "?- W(x, w), W(y, w), w > 5. ?- W(x, w), W(_, w).", Graphs.line(20_000));
    assertThat(typed.results()).map(QueryResult::rowCount).containsExactly(9L, 20_003L);
    assertThat(counts(values + "?- W(x, w), W(y, w), w > 5.", Graphs.line(20_000)))
        .containsExactly(9L);
  }

  @Test
  void aLimitStopsAPredicateOfFloats() {
    String program =
        "Far(x, y, s) :- trail (x) ((_)[e](_))+ (y), s = length(e) * 1.0 + 1. ?- Far(_, _, s), s > 2.";
    Outcome outcome = InMemory.run(program, Graphs.complete(12), new RunOptions(3, true, false));
    assertThat(outcome.results().get(0).rows()).hasSize(3);
  }

  private static List<Long> counts(String program, Graph graph) {
    Outcome outcome = InMemory.run(program, graph, new RunOptions(Long.MAX_VALUE, false, false));
    assertThat(outcome.diagnostics()).isEmpty();
    return outcome.results().stream().map(QueryResult::rowCount).toList();
  }
}
