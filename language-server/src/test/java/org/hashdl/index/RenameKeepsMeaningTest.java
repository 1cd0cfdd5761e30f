package org.hashdl.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hashdl.api.Language;
import org.hashdl.api.Request;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Outcome;
import org.hashdl.features.Occurrence;
import org.hashdl.features.Symbol;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Renames each variable of the conformance cases, and compares what the programs give. */
class RenameKeepsMeaningTest {
  private static final Path CASES =
      Path.of(System.getProperty("hashdl.root"), "core-eval/src/test/resources/conformance");
  private static final Project PROJECT = new Project(CASES);

  static List<String> cases() throws IOException {
    try (Stream<Path> files = Files.walk(CASES, 2)) {
      return files
          .filter(file -> Language.byExtension(file) != null)
          .map(file -> CASES.relativize(file).toString())
          .filter(
              name -> Files.exists(CASES.resolve(name.replaceFirst("\\.\\w+$", ".expected.json"))))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void whateverIsAcceptedGivesTheSameRows(String name) throws IOException {
    PROJECT.open(name, Files.readString(CASES.resolve(name)));
    List<String> rows = rows();
    for (int i = 0; i < variables().size(); i++) {
      Symbol variable = variables().get(i);
      PROJECT.cursor = variable.declaration().start();
      // First a name that is likely to clash, and if it does, one that cannot.
      String text = PROJECT.rename(variables().get(Math.max(i - 1, 0)).name());
      if (text.startsWith("refused") || i == 0) {
        text = PROJECT.rename(variable.name().replace("'", "").replaceAll("\\W", "v") + "_" + i);
      }
      assertThat(text).doesNotStartWith("refused");
      PROJECT.open(name, text);
    }
    assertThat(rows()).as(PROJECT.text()).isEqualTo(rows);
    PROJECT.workspace.close(PROJECT.file().document().key());
  }

  private static List<Symbol> variables() {
    return PROJECT.file().symbols().occurrences().stream()
        .filter(found -> found.span().equals(found.symbol().declaration()))
        .map(Occurrence::symbol)
        .toList();
  }

  private static List<String> rows() {
    Document document = PROJECT.file().document();
    Outcome outcome =
        PROJECT.workspace.hashdl.run(Request.ofSource(document.source(), document.language()));
    return Stream.concat(
            outcome.diagnostics().stream()
                .filter(Diagnostic::isError)
                .map(error -> error.code().id()),
            outcome.results().stream()
                .map(
                    result ->
                        result.rows().stream().map(Object::toString).sorted().toList().toString()))
        .toList();
  }
}
