package org.hashdl.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.api.Programs.HASHDL;
import static org.hashdl.api.Programs.ROOT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Outcome;
import org.hashdl.formats.report.ResultFormat;
import org.hashdl.source.SourceFile;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples in the docs. A fence tagged {@code hashdl} or {@code gql} is a program that
 * runs clean, and a fence tagged {@code output} after it is what it prints. With {@code error=CODE}
 * or {@code warning=CODE} after the tag, it gives that diagnostic.
 */
class DocumentationTest {
  private static final Pattern FENCE =
      Pattern.compile("(?ms)^( *)```(\\w*)(?: (error|warning)=(\\S+))?\\n(.*?)^\\1```$");

  record Example(String place, MatchResult fence, @Nullable String output) {
    @Override
    public String toString() {
      return place;
    }
  }

  static List<Example> examples() throws IOException {
    List<Example> examples = new ArrayList<>();
    try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
      for (Path page :
          Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted()).toList()) {
        if (page.toString().endsWith(".md") && Files.exists(page)) {
          collect(
              new SourceFile(ROOT.relativize(page).toString(), page, Files.readString(page)),
              examples);
        }
      }
    }
    return examples;
  }

  private static void collect(SourceFile page, List<Example> examples) {
    List<MatchResult> fences = FENCE.matcher(page.text()).results().toList();
    for (int i = 0; i < fences.size(); i++) {
      MatchResult fence = fences.get(i);
      if (fence.group(2).equals("hashdl") || fence.group(2).equals("gql")) {
        boolean printed = i + 1 < fences.size() && fences.get(i + 1).group(2).equals("output");
        examples.add(
            new Example(
                page.name() + ":" + page.lineNumber(fence.start()),
                fence,
                printed ? body(fences.get(i + 1)) : null));
      }
    }
  }

  private static String body(MatchResult fence) {
    return fence.group(5).replaceAll("(?m)^" + fence.group(1), "");
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExampleDoesWhatItSays(Example example) {
    MatchResult fence = example.fence();
    Request request =
        fence.group(2).equals("gql") ? Programs.gql(body(fence)) : Programs.datalog(body(fence));
    Predicate<Diagnostic> promised =
        found ->
            found.code().id().equals(fence.group(4))
                && found.isError() == "error".equals(fence.group(3));
    if (example.output() == null
        && HASHDL.check(request).diagnostics().stream().anyMatch(promised)) {
      return;
    }
    Outcome outcome = HASHDL.run(request);
    String report = example + "\n" + Programs.text(outcome.diagnostics());
    if (fence.group(3) == null) {
      assertThat(Programs.serious(outcome.diagnostics()).size()).as(report).isZero();
    } else {
      assertThat(outcome.diagnostics().stream().anyMatch(promised))
          .as(fence.group(4) + " in " + report)
          .isTrue();
    }
    if (example.output() != null) {
      assertThat(Programs.text(outcome, ResultFormat.TABLE)).as(report).isEqualTo(example.output());
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyCodeHasAPageInTheJarAndInTheList(Code code) throws IOException {
    assertThat(DiagnosticPages.of(code)).as(code.id()).isPresent();
    assertThat(
            Files.readString(ROOT.resolve("docs/diagnostics/README.md"))
                .contains("(" + code.id() + ".md)"))
        .as(code.id())
        .isTrue();
  }
}
