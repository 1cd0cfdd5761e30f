package org.hashdl.features.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.LineIndex;
import org.hashdl.source.Span;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is typed, analysis, completion and hover answer, with ranges inside the text. */
class DatalogRobustnessTest {
  private static final List<String> PIECES =
      List.of(
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          "<",
          ">",
          ".",
          ",",
          ":",
          ":-",
          "?-",
          "#",
          "\"",
          "`",
          "/*",
          "//",
          "\n",
          " ",
          "|",
          "*",
          "+",
          "_",
          "x",
          "z",
          "$",
          "1",
          "🏦",
          "\\",
          " not ",
          " or ",
          " in ",
          " = ",
          "update {",
          " exists ",
          ".k");

  static List<Path> programs() throws IOException {
    try (Stream<Path> files =
        Files.walk(Cursor.ROOT.resolve("core-eval/src/test/resources/conformance"))) {
      return files.filter(file -> file.toString().endsWith(".hashdl")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void everyPrefixAndManyMutations(Path program) throws IOException {
    String text = Files.readString(program).replaceAll(" //~.*", "");
    // Each line is typed below the two before it; the mutations cover whole programs.
    LineIndex lines = new LineIndex(text);
    for (int end = 0; end <= text.length(); end++) {
      int start = lines.lineSpan(Math.max(lines.lineOf(end) - 2, 0)).start();
      probe(text.substring(start, end), end - start);
    }
    Random random = new Random(text.hashCode());
    for (int i = 0; i < 50; i++) {
      StringBuilder mutant = new StringBuilder(text);
      int at = 0;
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        at = random.nextInt(mutant.length());
        mutant.replace(
            at,
            at + random.nextInt(3),
            random.nextBoolean() ? "" : PIECES.get(random.nextInt(PIECES.size())));
      }
      probe(mutant.toString(), at);
    }
  }

  private static void probe(String text, int offset) {
    List<Span> spans = new ArrayList<>();
    try {
      DatalogAnalysis analysis = new Cursor(text, offset).analysis();
      DatalogFeatures features = new DatalogFeatures(analysis);
      for (Diagnostic diagnostic : analysis.diagnostics()) {
        spans.add(diagnostic.location().span());
        diagnostic.fixes().forEach(fix -> fix.edits().forEach(edit -> spans.add(edit.span())));
      }
      features.complete(offset).forEach(proposal -> spans.add(proposal.replaces()));
      features.hover(offset).ifPresent(hover -> spans.add(hover.span()));
      features.hover(offset / 2).ifPresent(hover -> spans.add(hover.span()));
    } catch (RuntimeException failure) {
      throw new AssertionError("at offset " + offset + " of:\n" + text, failure);
    }
    assertThat(spans)
        .as("%s", text)
        .allMatch(
            span -> 0 <= span.start() && span.start() <= span.end() && span.end() <= text.length());
  }
}
