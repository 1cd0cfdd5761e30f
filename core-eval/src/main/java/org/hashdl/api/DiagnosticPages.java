package org.hashdl.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.hashdl.diagnostic.Code;

/** The pages of {@code docs/diagnostics}, which the build puts into the jar. */
public final class DiagnosticPages {
  private DiagnosticPages() {}

  /** The page of a code, in Markdown. */
  public static Optional<String> of(Code code) {
    try (InputStream page =
        DiagnosticPages.class.getResourceAsStream("pages/" + code.id() + ".md")) {
      return page == null ? Optional.empty() : Optional.of(new String(page.readAllBytes(), UTF_8));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
