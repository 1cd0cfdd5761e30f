package org.hashdl.check.gql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.hashdl.api.Programs;
import org.hashdl.diagnostic.Code;
import org.junit.jupiter.api.Test;

/** Valid GQL gets no false diagnostic, and what is not run is never a syntax error. */
class GrammarCoverageTest {
  private static GqlAnalysis analyse(String name) throws IOException {
    return Snippets.analyse(
        Files.readString(Programs.ROOT.resolve("core-eval/src/test/resources/gql/" + name)));
  }

  @Test
  void validQueriesGetNoDiagnostic() throws IOException {
    GqlAnalysis analysis = analyse("valid.gql");
    assertThat(analysis.statements()).hasSizeGreaterThan(50);
    assertThat(Programs.text(analysis.diagnostics())).isEmpty();
  }

  @Test
  void whatIsNotRunIsUnsupported() throws IOException {
    GqlAnalysis analysis = analyse("unsupported.gql");
    assertThat(analysis.program().items())
        .isNotEmpty()
        .allMatch(entry -> !entry.unsupported().isEmpty());
    assertThat(analysis.diagnostics()).allMatch(found -> found.code() == Code.UNSUPPORTED);
  }
}
