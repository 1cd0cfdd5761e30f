package org.hashdl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The errors that only a run can find, and the near misses that are none. */
class RunErrorsTest {
  /** A cycle n0, n1 with a tail to n2 and on to n3. */
  private static final Graph LASSO =
      Graphs.of(
          4,
          List.of(
              new int[] {0, 1, 1}, new int[] {1, 0, 2}, new int[] {1, 2, 3}, new int[] {2, 3, 4}));

  @Test
  void anInfiniteResultShowsItsCycle() {
    Diagnostic error = error("?- (x) ((_)[e](_))+ (y), length(e) > 3.");
    assertThat(error.code()).isEqualTo(Code.INFINITE_RESULT);
    assertThat(error.message())
        .containsAnyOf("(n0) [e0] (n1) [e1] (n0)", "(n1) [e1] (n0) [e0] (n1)");
    assertThat(error.help()).contains("trail");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "?- (x) ((_)[e](_))+ (y), x.k + y.k = 5.; 1",
        "Far(x, y) :- node(x), node(y), x.k = 2. ?- (x) ((_)[e](_))+ (y), Far(x, y).; 1",
        "?- (x) ((_)[e](_))+ (y), node(w), w.k = 9.; 0",
        "Endless(z) :- (_) ((_)[z](_))+ (_). ?- node(x).; 4",
        "?- node(x), x.k * 9223372036854775807 > 0, src(_e, x), _e.ts = 2.; 1",
        "?- node(x), v = x.k * 9223372036854775807, src(_e, x), _e.ts < 3.; 2",
      })
  void rowsThatTheBodyRulesOutRaiseNothing(String program, long rows) {
    Outcome outcome = InMemory.run(program, LASSO);
    assertThat(outcome.diagnostics()).isEmpty();
    assertThat(outcome.results().get(0).rowCount()).isEqualTo(rows);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "edge(x) :- N(x). src(x, x) :- N(x). tgt(x, x) :- N(x).; edge(x); `n0`, which is also a node",
        "edge(e) :- E(e, _). src(e, x) :- E(e, x). tgt(e, x) :- E(e, x), x.k > 0.; edge(e); `e0`, but no `tgt` rule",
        "edge(e) :- E(e, _). tgt(e, x) :- E(e, x). src(e, x) :- E(e, _), N(x).; src(e, x); a second source",
        "edge(e) :- E(e, _). tgt(e, x) :- E(e, x). src(e, e) :- E(e, _).; src(e, e); no node of the new graph",
        "src(e, x) :- E(e, x).; src(e, x); `e0`, which is no edge",
        "lab(x, \"A\") :- N(x). lab(e, \"B\") :- E(e, _).; lab(e,; `e0`, which is no node or edge",
        "lab(x, x.k) :- N(x).; lab(x,; the label `0`, which is no string",
        "prop(x, x.k, 1) :- N(x).; prop(x,; the key `0`, which is no string",
        "prop(x, \"k\", v) :- N(x), Mixed(v).; prop(x,; which is no value",
        "node(v) :- Mixed(v).; node(v); `1`, which is no id",
      })
  void anInvalidGraphNamesTheRuleAndTheElement(String rules, String rule, String cause) {
    Diagnostic error =
        error(
            "N(x) :- node(x). E(e, x) :- src(e, x). Mixed(v) :- v = 1 or node(v). update { node(x) :- N(x). "
                + rules
                + " }");
    assertThat(error.code()).isEqualTo(Code.INVALID_GRAPH);
    assertThat(error.location().text()).startsWith(rule);
    assertThat(error.message()).contains(cause);
  }

  @Test
  void nestedBoundsThatMultiplyPastTheLimitAreRefused() {
    assertThat(error("?- (x) (((_)[_](_)){10000}){10000} (y).").code())
        .isEqualTo(Code.LIMIT_EXCEEDED);
  }

  private static Diagnostic error(String program) {
    List<Diagnostic> diagnostics = InMemory.run(program, LASSO).diagnostics();
    assertThat(diagnostics).hasSize(1);
    return diagnostics.get(0);
  }
}
