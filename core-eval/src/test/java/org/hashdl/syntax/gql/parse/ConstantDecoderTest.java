package org.hashdl.syntax.gql.parse;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.LabelFilter;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.gql.GqlSyntax;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.Program;
import org.hashdl.syntax.gql.lex.Quoting;
import org.hashdl.value.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstantDecoderTest {
  private static Program parse(String text) {
    return GqlSyntax.parse(new SourceFile("test.gql", null, text), Limits.DEFAULT);
  }

  private static Value value(String literal) {
    Program script = parse("RETURN " + literal);
    assertThat(script.diagnostics()).isEmpty();
    Clause.Return result = (Clause.Return) script.items().get(0).query().clauses().get(0);
    return ((Expression.Constant) result.items().get(0).value()).value();
  }

  @Test
  void numbers() {
    assertThat(
            Stream.of("1_000", "0x3_E8", "0o1750", "0b11_1110_1000", "1000M", "01000")
                .map(ConstantDecoderTest::value))
        .containsOnly(Value.of(1000));
    assertThat(
            Stream.of("1e3", "1000.", ".1E+4", "1000F", "1_000.0d", "1000.00M", "1e3m")
                .map(ConstantDecoderTest::value))
        .containsOnly(Value.of(1000.0));
    assertThat(value("0x1F")).isEqualTo(Value.of(31));
    assertThat(value("-9223372036854775808")).isEqualTo(Value.of(Long.MIN_VALUE));
    assertThat(parse("RETURN 9223372036854775808, 1e999").diagnostics())
        .extracting(Diagnostic::code)
        .containsExactly(Code.ARITHMETIC, Code.ARITHMETIC);
  }

  @Test
  void strings() {
    assertThat(
            Stream.of("'it''s'", "'it\\'s'", "\"it's\"", "@'it''s'", "'it\\u0027s'")
                .map(ConstantDecoderTest::value))
        .containsOnly(Value.of("it's"));
    assertThat(value("'\\t\\n\\r\\f\\b\\\\\\`\\U01F600'")).isEqualTo(Value.of("\t\n\r\f\b\\`😀"));
    assertThat(value("@'a\\nb\\'")).isEqualTo(Value.of("a\\nb\\"));
    assertThat(value("x'01 aF'\n'02'")).isEqualTo(new Value.Bytes("01af02"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '§',
      textBlock =
          """
          DATE '2026-1-5'                           => DATE '2026-01-05'
          DATE '20260105'                           => DATE '2026-01-05'
          TIME '134500+0100'                        => TIME '13:45:00+01:00'
          TIMESTAMP '2026-01-05 3:04:05.5'          => DATETIME '2026-01-05T03:04:05.500'
          LOCAL DATETIME '2026-01-05'               => DATETIME '2026-01-05T00:00'
          INTERVAL '1-2' YEAR TO MONTH              => DURATION 'P14M'
          INTERVAL '3 04:05:06.25' DAY TO SECOND    => DURATION 'P3DT4H5M6.25S'
          INTERVAL -'90' MINUTE                     => DURATION '-PT1H30M'
          INTERVAL -'-30:15' HOUR TO MINUTE         => DURATION 'P1DT6H15M'
          """)
  void temporalSpellingsAgree(String spelling, String plain) {
    assertThat(value(spelling)).isEqualTo(value(plain));
  }

  @Test
  void quotedNamesReadBack() {
    for (String name :
        List.of("plain", "order", "two words", "a`b", "back\\slash", "line\nbreak", "1st")) {
      String variable = Quoting.quoteVariable(name);
      Program script = parse("MATCH (" + variable + ":" + Quoting.quoteName(name) + ") FINISH");
      Clause.Match match = (Clause.Match) script.items().get(0).query().clauses().get(0);
      PathExpr.Filler filler = ((PathExpr.Node) match.pattern().paths().get(0).body()).filler();
      assertThat(filler.variable().text()).isEqualTo(name);
      assertThat(filler.labels().filter()).isEqualTo(new LabelFilter.Named(name));
    }
  }
}
