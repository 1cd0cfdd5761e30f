package org.hashdl.api;

import java.util.List;
import org.hashdl.check.Analysis;
import org.hashdl.diagnostic.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * The result of checking a program: its analysis and its diagnostics.
 *
 * @param analysis null if the file could not be read at all
 * @param diagnostics as the settings and {@code hashdl-ignore} leave them
 */
public record Checked(@Nullable Analysis analysis, List<Diagnostic> diagnostics) {
  public boolean failed() {
    return diagnostics.stream().anyMatch(Diagnostic::isError);
  }
}
