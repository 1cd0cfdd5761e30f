package org.hashdl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Tuning;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The random tests lower the thresholds. Here #Datalog runs on a graph that is large enough for the
 * usual ones, with and without batches, hops and unfolding.
 */
final class LargeRelationsTest {
  private static final Graph GRAPH = graph();
  private static final Tuning PLAIN =
      new Tuning(
          EnumSet.complementOf(
              EnumSet.of(
                  Optimization.BATCHES,
                  Optimization.TYPED_EVALUATION,
                  Optimization.PATTERN_SPLITTING,
                  Optimization.UNFOLDING,
                  Optimization.DISTINCT_ELISION,
                  Optimization.PATH_BOUND)),
          false);
  private static final String VIEWS =
      """
      Pay(x, y, t) :- (x) (_)[e](_) (y), t = e.ts.
      Link(x, e, y) :- (x) (_)[e](_) (y).
      N(x) :- node(x).
      P(x, key, value) :- prop(x, key, value).
      """;
  private static final String COPY =
      """
      node(h) :- #N(_, h).
      edge(h) :- #Link(_, _, _, h).
      src(h, u) :- #Link(x, _, _, h), #N(x, u).
      tgt(h, v) :- #Link(_, _, y, h), #N(y, v).
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?- Pay(x, y, t), Pay(y, x, u), t < u.",
        "?- Pay(x, _y, _t), Pay(_y, z, _u), _u - _t = 7, not Pay(z, x, _).",
        "?- (x) (_)[a](m)[a](_) (y), first(a).ts < last(a).ts - 11000, n = m.k.",
        "?- [e] [_](m)[_] <m.k < 900> [f], src(e, x), tgt(f, x).",
        "?- #Link(x, e, _, h), e.ts > 10000, x.k < 700.",
        "?- (x) (_)[a]((_)[b] <a.ts < b.ts> [a]){1,2} (_) (y), first(a).ts > 11500, n = length(a).",
        "?- Pay(x, _, t), share = 9223372036854770000 + t."
      })
  void queriesAgree(String query) {
    assertAgreement(VIEWS + query);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "prop(h, \"w\", e.ts) :- #Link(_, e, _, h). lab(h, \"L\") :- edge(h).",
        "prop(h, key, value) :- #Link(x, _, _, h), P(x, key, value) or #N(x, h), P(x, key, value).",
        "prop(h, \"w\", e.ts * 1.0) :- #Link(_, e, _, h). prop(h, \"w\", e.ts) :- #Link(x, e, _, h), x.k < 700.",
        "prop(h, \"w\", e.ts) :- #Link(x, e, _, _), #N(x, h).",
        "lab(h, \"A\") :- #N(x, h), x.k < 900. lab(h, \"B\") :- #N(x, h), x.k > 500.",
        "prop(y, \"w\", e.ts) :- #Link(_, e, y, _), e.ts > 9000.",
        "prop(h, e.ts, 1) :- #Link(_, e, _, h), e.ts = 9000."
      })
  void updatesAgree(String rules) {
    assertAgreement(
        VIEWS
            + "update { "
            + COPY
            + rules
            + " } ?- prop(x, key, value). ?- lab(x, label). ?- src(e, x).");
  }

  private static void assertAgreement(String program) {
    List<List<String>> plain = answers(program, PLAIN);
    assertThat(plain).anyMatch(rows -> !rows.isEmpty());
    assertThat(answers(program, Tuning.DEFAULT)).isEqualTo(plain);
  }

  private static List<List<String>> answers(String program, Tuning tuning) {
    DatalogAnalysis analysis = InMemory.analyse(program);
    List<Diagnostic> errors = analysis.diagnostics().stream().filter(Diagnostic::isError).toList();
    assertThat(errors).isEmpty();
    Outcome outcome = InMemory.run(analysis, GRAPH, tuning);
    return Stream.concat(
            outcome.results().stream()
                .map(result -> result.rows().stream().map(Object::toString).sorted().toList()),
            outcome.diagnostics().stream().map(found -> List.of(found.code().id())))
        .toList();
  }

  private static Graph graph() {
    Random random = new Random(1);
    return Graphs.of(
        1500,
        IntStream.range(0, 12_000)
            .mapToObj(ts -> new int[] {random.nextInt(1500), random.nextInt(1500), ts})
            .toList());
  }
}
