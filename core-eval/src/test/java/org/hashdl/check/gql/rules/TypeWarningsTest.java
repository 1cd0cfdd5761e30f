package org.hashdl.check.gql.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.check.gql.Snippets.TYPED;
import static org.hashdl.check.gql.Snippets.check;
import static org.hashdl.check.gql.Snippets.fix;
import static org.hashdl.check.gql.Snippets.one;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hashdl.api.Programs;
import org.hashdl.check.gql.Snippets;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.Severity;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TypeWarningsTest {
  private static final String MISMATCH = "type-mismatch";
  private static final String INCOMPARABLE = "incomparable";
  private static final String MATCH = TYPED + "MATCH w = (p:Person)-[:Owns]->(a)-[e:Pays]->() ";

  private static Diagnostic warns(String marked, String code) {
    Diagnostic found = one(MATCH + marked, code);
    assertThat(found.severity()).as(marked).isEqualTo(Severity.WARNING);
    return found;
  }

  private static void fixes(String marked, String code, String fixed) {
    warns(marked, code);
    fix(MATCH + marked, code, MATCH + fixed);
  }

  @Test
  void aNumberIsNoDuration() {
    assertThat(warns("WHERE «e.arr - e.dep > 30» RETURN e", INCOMPARABLE).help())
        .contains("DURATION 'PT30M'");
    fixes("RETURN «e.dep + 30»", MISMATCH, "RETURN e.dep + DURATION 'P30D'");
    fixes("RETURN duration(«30»)", MISMATCH, "RETURN duration({minutes: 30})");
    check(
        MATCH
            + "RETURN e.arr - e.dep > DURATION 'PT30M', (e.arr - p.born) / 2 + e.dep, e.dep + $gap, a.code + 'x'");
  }

  @Test
  void typesFlowThroughAQuery() {
    warns(
        "LET gap = e.arr - e.dep RETURN avg(gap) AS g NEXT FILTER «abs(g) * 2 < 60» RETURN g",
        INCOMPARABLE);
    warns(
        "RETURN collect_list(e.dep) AS all NEXT FOR d IN all RETURN «coalesce(d, d) - 1»",
        MISMATCH);
    warns("RETURN «max(e.dep + DURATION 'P1D') * 2» > 1", MISMATCH);
    warns("RETURN «'a' * 2»", MISMATCH);
    warns("LET c = a.code MATCH («c») RETURN c", MISMATCH);
  }

  @Test
  void everyFormOfComparisonIsChecked() {
    fixes("FILTER «a.code = 7» RETURN a", INCOMPARABLE, "FILTER a.code = '7' RETURN a");
    fixes("MATCH (a {«code: 7»}) RETURN a", INCOMPARABLE, "MATCH (a {code: '7'}) RETURN a");
    fixes("RETURN «a.code IN [7», 'x', 8]", INCOMPARABLE, "RETURN a.code IN ['7', 'x', '8']");
    fixes(
        "RETURN CASE p.age WHEN «'7'» THEN 1 END",
        INCOMPARABLE,
        "RETURN CASE p.age WHEN 7 THEN 1 END");
    fixes("RETURN «e.dep > 2026-01-31»", INCOMPARABLE, "RETURN e.dep > DATE '2026-01-31'");
    fixes(
        "RETURN «e.arr - e.dep > 'PT1H'»", INCOMPARABLE, "RETURN e.arr - e.dep > DURATION 'PT1H'");
    warns("LET codes = [a.code] RETURN «p.age IN codes»", INCOMPARABLE);
    warns("RETURN nullif(«p.age, ''»)", INCOMPARABLE);
    warns("RETURN «e.dep > '31/01/2026'»", INCOMPARABLE);
    check(
        MATCH
            + "RETURN 1 IN [1, 'a'], a.code IN ['x', NULL], a.code IN [], e.dep > '2026-01-31', a.opened < e.dep");
  }

  @Test
  void argumentsThatCanNeverWorkGetTheLikelyFix() {
    fixes("RETURN size(«'abc'»)", MISMATCH, "RETURN char_length('abc')");
    fixes("RETURN size(«w»)", MISMATCH, "RETURN path_length(w)");
    fixes("RETURN byte_length(«a.code»)", MISMATCH, "RETURN char_length(a.code)");
    fixes("RETURN «a.code» IS LABELED Account", MISMATCH, "RETURN a IS LABELED Account");
    fixes("RETURN element_id(«a.code»)", MISMATCH, "RETURN element_id(a)");
    fixes("RETURN 'age ' || «p.age»", MISMATCH, "RETURN 'age ' || CAST(p.age AS STRING)");
    fixes("RETURN [1] || «p.age»", MISMATCH, "RETURN [1] || [p.age]");
    fixes("RETURN sum(«a.code»)", MISMATCH, "RETURN sum(CAST(a.code AS FLOAT))");
    fixes("RETURN «a.code * 2»", MISMATCH, "RETURN CAST(a.code AS FLOAT) * 2");
    fixes(
        "RETURN «a.opened + DURATION 'P1D'»",
        MISMATCH,
        "RETURN datetime(a.opened) + DURATION 'P1D'");
    for (String value :
        List.of(
            "«e.dep».year",
            "date(«p.age»)",
            "date(«'31/01/2026'»)",
            "local_time(«p.born»)",
            "CAST(«e.dep» AS INT)",
            "left(a.code, «1.5»)",
            "trim(«a.code», 1)",
            "-«a.code»",
            "sum(«e.dep»)",
            "NOT «p.age»",
            "PATH [a, «a», a]",
            "duration_between(«1», e.dep)",
            "«a.code» IS DIRECTED")) {
      warns("RETURN " + value, MISMATCH);
    }
  }

  /** The engine is the oracle: a call is reported exactly if it cannot be run for its types. */
  @Test
  void noFunctionIsReportedForTypesThatItTakes() {
    List<String> values =
        List.of(
            "1",
            "0.5",
            "'2026-01-31'",
            "X'01'",
            "TRUE",
            "p.born",
            "e.dep",
            "TIME '12:00:00'",
            "DURATION 'P1D'",
            "[1]",
            "{year: 2026}",
            "w",
            "a",
            "e");
    for (String name : GqlFunction.allNames()) {
      GqlFunction function = GqlFunction.named(name).orElseThrow();
      for (String value : values) {
        String query =
            MATCH
                + "RETURN "
                + name
                + "("
                + value
                + (function.minArity() > 1
                    ? ", " + (function.parameter(1).matches("count|fraction") ? "1" : value)
                    : "")
                + ")";
        boolean reported =
            Snippets.diagnostics(query).stream()
                .anyMatch(found -> found.code() == Code.TYPE_MISMATCH);
        boolean fails =
            Programs.HASHDL.run(Programs.gql(query)).diagnostics().stream()
                .anyMatch(found -> found.isError() && found.code() == Code.TYPE_MISMATCH);
        // Which fields a record needs is a matter of its value.
        if (reported || !value.startsWith("{")) {
          assertThat(reported).as(query).isEqualTo(fails);
        }
      }
    }
  }

  @Test
  void aDroppedOffsetIsReported() {
    String code = "dropped-offset";
    fixes(
        "RETURN «local_datetime('2026-03-01T12:00:00+05:00')»",
        code,
        "RETURN zoned_datetime('2026-03-01T12:00:00+05:00')");
    fixes("RETURN «local_time('12:00:00-01:00')»", code, "RETURN zoned_time('12:00:00-01:00')");
    fixes("RETURN «CAST(e.arr AS LOCAL DATETIME)»", code, "RETURN zoned_datetime(e.arr)");
    warns("LET t = e.arr + DURATION 'PT1H' RETURN «date(t)»", code);
    warns("RETURN «local_datetime({year: 2026, timezone: '+05:00'})»", code);
    check(
        MATCH
            + "RETURN date(e.dep), local_datetime('2026-03-01T12:00:00Z'), date(CURRENT_TIMESTAMP), datetime(e.arr), date(left('2026-03-01T12:00:00+05:00', 10))");
  }

  @Test
  void aKeyHasBothItsSpellings(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("g.csv"), "Source,Target,Amount\na,b,5\n");
    String use = "USE @'" + file + "' ";
    check(
        use + "MATCH -[e {«Amount: '5'»}]-> RETURN «e.Amount + DURATION 'P1D'»",
        INCOMPARABLE,
        MISMATCH);
    for (String spelling : List.of("Amount", "amount")) {
      check(
          use
              + "INSERT ()-[e:New {"
              + spelling
              + ": 9}]->() RETURN e.amount, e.Amount; MATCH -[e:New]-> RETURN e.amount, «e.Amount = 'x'»",
          INCOMPARABLE);
    }
  }
}
