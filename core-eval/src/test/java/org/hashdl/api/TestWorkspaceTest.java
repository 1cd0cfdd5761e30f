package org.hashdl.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hashdl.api.Programs.WORKSPACE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Diagnostic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a newcomer opens first runs clean, except for the files that are there to show mistakes. */
class TestWorkspaceTest {
  static List<String> programs() throws IOException {
    try (Stream<Path> files = Files.walk(WORKSPACE)) {
      return files
          .filter(file -> Language.byExtension(file) != null)
          .map(file -> WORKSPACE.relativize(file).toString())
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("programs")
  void runsCleanUnlessItShowsMistakes(String name) {
    List<Diagnostic> found =
        Programs.serious(
            Programs.HASHDL.run(Request.ofFile(WORKSPACE.resolve(name))).diagnostics());
    assertThat(found.isEmpty())
        .as(name + "\n" + Programs.text(found))
        .isEqualTo(!name.contains("mistakes"));
  }
}
