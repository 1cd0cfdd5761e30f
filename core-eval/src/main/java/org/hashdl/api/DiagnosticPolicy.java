package org.hashdl.api;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hashdl.check.Analysis;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.formats.Settings;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** Applies {@code hashdl-ignore} comments and configured severities. Neither affects errors. */
final class DiagnosticPolicy {
  private static final String MARKER = "hashdl-ignore";
  private static final Pattern CODES = Pattern.compile(MARKER + "\\b:?([-a-z, \\t]*)");
  private static final Pattern CODE = Pattern.compile("[-a-z]+");

  private record Silence(SourceFile file, int line, String code) {}

  private final Settings settings;
  private final Set<Silence> silenced = new HashSet<>();

  DiagnosticPolicy(Settings settings, @Nullable Analysis analysis) {
    this.settings = settings;
    if (analysis != null && analysis.source().text().contains(MARKER)) {
      analysis.comments().forEach(comment -> read(analysis.source(), comment));
    }
  }

  private void read(SourceFile source, Span comment) {
    Matcher codes = CODES.matcher(source.text(comment));
    while (codes.find()) {
      int line = source.lineNumber(comment.start() + codes.start());
      for (Matcher code = CODE.matcher(codes.group(1)); code.find(); ) {
        silenced.add(new Silence(source, line, code.group()));
        silenced.add(new Silence(source, line + 1, code.group()));
      }
    }
  }

  List<Diagnostic> apply(List<Diagnostic> diagnostics) {
    return diagnostics.stream().flatMap(diagnostic -> apply(diagnostic).stream()).toList();
  }

  private Optional<Diagnostic> apply(Diagnostic diagnostic) {
    if (diagnostic.isError()) {
      return Optional.of(diagnostic);
    }
    Location at = diagnostic.location();
    if (silenced.contains(new Silence(at.file(), at.line(), diagnostic.code().id()))) {
      return Optional.empty();
    }
    return settings
        .diagnostics()
        .getOrDefault(diagnostic.code(), Optional.of(diagnostic.severity()))
        .map(diagnostic::withSeverity);
  }
}
