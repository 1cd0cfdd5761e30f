package org.hashdl.index;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** The results and diagnostics of an open document's runs. The workspace's lock guards it. */
final class RunHistory {

  private record Findings(List<Diagnostic> diagnostics, FileDependencies dependencies) {}

  private List<InlineResult> results = List.of();
  private @Nullable Findings findings;

  List<InlineResult> results() {
    return results;
  }

  /** The diagnostics of the last run, which include the checker's; none once they may be wrong. */
  Optional<List<Diagnostic>> diagnostics() {
    return Optional.ofNullable(findings).map(Findings::diagnostics);
  }

  /** Notes a run of the current text; its results replace all those that {@code ran} overlaps. */
  void add(
      Span ran,
      List<InlineResult> added,
      List<Diagnostic> diagnostics,
      FileDependencies dependencies) {
    Stream<InlineResult> kept =
        results.stream()
            .filter(old -> old.span().end() <= ran.start() || old.span().start() >= ran.end());
    results =
        Stream.concat(kept, added.stream())
            .sorted(Comparator.comparingInt(result -> result.span().start()))
            .toList();
    findings = new Findings(diagnostics, dependencies);
  }

  /** Follows an edit, and tells whether a client should ask for the results again. */
  boolean edit(String before, String after) {
    List<InlineResult> old = results;
    results = old.stream().flatMap(result -> result.afterEdit(before, after).stream()).toList();
    findings = null;
    return old.size() != results.size() || old.stream().anyMatch(result -> !result.stale());
  }

  /**
   * Marks what a change of another file, or else {@code everything}, has outdated; tells if any.
   */
  boolean refresh(boolean everything) {
    List<InlineResult> old = results;
    results =
        old.stream()
            .map(each -> everything || each.dependencies().haveChanged() ? each.asStale() : each)
            .toList();
    boolean outdated = findings != null && (everything || findings.dependencies().haveChanged());
    if (outdated) {
      findings = null;
    }
    return outdated || !old.equals(results);
  }
}
