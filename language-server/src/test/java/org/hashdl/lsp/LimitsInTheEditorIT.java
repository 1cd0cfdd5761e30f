package org.hashdl.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsInTheEditorIT {
  @TempDir Path folder;

  @Test
  void theServerRefusesTextPastALimitWithinASmallHeapAndGoesOn() throws IOException {
    try (Connection server = ClientProfile.BARE.start(Map.of(), "-Xmx512m")) {
      for (LanguageSamples dialect : LanguageSamples.values()) {
        try (Buffer buffer =
            dialect.open(server, folder, dialect.value("1") + "\n".repeat(17 << 20))) {
          assertThat(buffer.awaitDiagnostics("limit-exceeded").toString())
              .contains("limits.sourceBytes");
          buffer.setText(dialect.value("(".repeat(100_000) + "1" + ")".repeat(100_000)));
          assertThat(buffer.awaitDiagnostics("limit-exceeded").toString())
              .contains("limits.nesting");
          buffer.setText(dialect.value("7"));
          assertThat(Buffer.text(buffer.run(), "results", 0, "rows")).isEqualTo("[[7]]");
        }
      }
    }
  }
}
