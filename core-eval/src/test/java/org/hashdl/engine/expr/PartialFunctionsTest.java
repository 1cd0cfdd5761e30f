package org.hashdl.engine.expr;

import static org.assertj.core.api.Assertions.assertThat;

import org.hashdl.api.Programs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In #Datalog a function outside its domain has no value, and only overflow is an error. */
final class PartialFunctionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          -7 / 2 => -3
          -7 % 2 => -1
          1 / 4.0 => 0.25
          upper("a") + lower("B") => "Ab"
          date("2026-01-31T10:00") + duration("P1M") => 2026-02-28
          datetime("2026-01-31") - duration("PT1S") => 2026-01-30T23:59:59
          date("2026-02-01") - date("2026-01-01") => P31D
          """)
  void hasAValue(String expression, String value) {
    assertThat(Programs.rows(Programs.datalog("?- v = " + expression + ".")))
        .containsExactly(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x.balance / 0",
        "x.balance % 0",
        "1.5 / 0",
        "x.owner * 2",
        "-x.owner",
        "abs(x.owner)",
        "upper(x.balance)",
        "date(x.owner)",
        "duration(x.owner)",
        "length(x.owner)",
        "x.none + 1"
      })
  void hasNoValue(String expression) {
    String program = "?- node(x), v = " + expression + ".";
    assertThat(Programs.rows(Programs.datalog(program, "graphs/bank.json"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"9223372036854775807 + 1", "3037000500 * 3037000500", "1e308 * 10"})
  void overflows(String expression) {
    assertThat(Programs.codes(Programs.datalog("?- v = " + expression + ".")))
        .containsExactly("arithmetic");
  }
}
