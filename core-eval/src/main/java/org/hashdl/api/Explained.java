package org.hashdl.api;

import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.jspecify.annotations.Nullable;

/** The result of explaining a program: its plan as text, or null if errors prevent one. */
public record Explained(@Nullable String plan, List<Diagnostic> diagnostics) {}
