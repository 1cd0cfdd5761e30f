package org.hashdl.api;

import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.jspecify.annotations.Nullable;

/** A program's plan in words, or null if the diagnostics keep it from having one. */
public record Explained(@Nullable String plan, List<Diagnostic> diagnostics) {}
