package org.hashdl.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FormatterTest {
  /** Each case is a line `=== language: title`, the text, a line `---`, and the formatted text. */
  static Stream<Arguments> cases() throws IOException {
    String all =
        Files.readString(Programs.ROOT.resolve("core-eval/src/test/resources/formatted.txt"));
    return Arrays.stream(all.split("(?m)^=== ", -1))
        .skip(1)
        .map(one -> one.split("\n", 2))
        .map(
            one -> {
              String[] texts = one[1].split("(?m)^---\n", -1);
              Language language = one[0].startsWith("gql") ? Language.GQL : Language.DATALOG;
              return Arguments.of(one[0], language, texts[0], texts[texts.length - 1]);
            });
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void formatsWithEveryLineEnd(String title, Language language, String before, String after) {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String wanted = after.replace("\n", end);
      assertThat(Formatter.format(before.replace("\n", end), language)).as(title).isEqualTo(wanted);
      assertThat(Formatter.format(wanted, language)).as(title).isEqualTo(wanted);
    }
  }

  @Test
  void keepsAByteOrderMarkAndEndsTheLastLine() {
    assertThat(Formatter.format("\uFEFF  A( 1 ) .", Language.DATALOG)).isEqualTo("\uFEFFA(1).\n");
    assertThat(Formatter.format(" // just this  ", Language.GQL)).isEqualTo("// just this\n");
    assertThat(Formatter.format(" \n", Language.GQL)).isEmpty();
  }

  @Test
  void aRangeChangesTheWholeStatementsThatItReachesAndNoOthers() {
    String text = "A( 1 ).\n  B( x ):-\nA( x ).\nC( 3 ).\n";
    SourceFile source = new SourceFile("a", null, text);
    for (Span range : List.of(new Span(8, 27), new Span(12, 13), new Span(21, 21))) {
      assertThat(
              Formatter.apply(
                  text, Formatter.edits(source, Language.DATALOG, Limits.DEFAULT, range)))
          .isEqualTo("A( 1 ).\nB(x) :-\n  A(x).\nC( 3 ).\n");
    }
  }
}
