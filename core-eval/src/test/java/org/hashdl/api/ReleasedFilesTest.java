package org.hashdl.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files under {@code released/} are as a release wrote them, and must open whole for good. */
class ReleasedFilesTest {
  private static final Path FILES =
      Programs.ROOT.resolve("core-eval/src/test/resources/released/0.1.0");

  @ParameterizedTest
  @ValueSource(strings = {"graph.json", "graph.graphml", "graph.csv"})
  void aGraphKeepsAllItsElementsAndValues(String name) {
    String graph = FILES.resolve(name).toString();
    assertThat(Programs.rows(Programs.datalog("?- prop(x, key, value).", graph)))
        .containsExactlyInAnyOrder(
            "_n1, \"name\", \"Zoë \\\"Z\\\", <b>\"",
            "_n1, \"age\", 30",
            "_n1, \"big\", 9007199254740993",
            "_n1, \"score\", 2.0",
            "_n1, \"ok\", true",
            "_n1, \"born\", 1990-01-31",
            "_n1, \"tags\", [\"x\", \"y\"]",
            "_n2, \"seen\", 2026-01-31T09:30:00+02:00",
            "_n2, \"wait\", P1DT2H",
            "_n2, \"note\", \"two\\nlines\"",
            "_e1, \"amount\", 0.5",
            "_e1, \"at\", 2026-01-31T09:30:00");
    assertThat(
            Programs.rows(
                Programs.gql(
                    "MATCH (a:Person&Admin)-[e:Pays]->(b:!%)~[f:Near]~(a) RETURN e, b, f", graph)))
        .containsExactly("_e1, _n2, _e2");
  }

  @Test
  void settingsKeepTheirMeaning() {
    assertThat(
            Programs.rows(
                Programs.gql("MATCH (a WHERE a.born > $since) RETURN a").directory(FILES)))
        .containsExactly("_n1");
    assertThat(
            Programs.HASHDL
                .check(Programs.gql("MATCH (a) RETURN a.nope").directory(FILES))
                .failed())
        .isTrue();
  }
}
