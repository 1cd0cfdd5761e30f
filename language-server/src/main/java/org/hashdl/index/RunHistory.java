package org.hashdl.index;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** What the runs of one open document have left behind. The workspace's lock guards it. */
final class RunHistory {
  private record Entry(InlineResult result, Dependencies dependencies) {}

  private record Findings(List<Diagnostic> diagnostics, Dependencies dependencies) {}

  private List<Entry> entries = List.of();
  private @Nullable Findings findings;

  List<InlineResult> results() {
    return entries.stream().map(Entry::result).toList();
  }

  /** The diagnostics of the last run, which include the checker's; none once they may be wrong. */
  Optional<List<Diagnostic>> diagnostics() {
    return Optional.ofNullable(findings).map(Findings::diagnostics);
  }

  /** Notes a run of the current text; its results replace all those that {@code ran} overlaps. */
  void add(
      Span ran,
      List<InlineResult> results,
      List<Diagnostic> diagnostics,
      Dependencies dependencies) {
    entries =
        Stream.concat(
                entries.stream()
                    .filter(
                        entry ->
                            entry.result().span().end() <= ran.start()
                                || entry.result().span().start() >= ran.end()),
                results.stream().map(result -> new Entry(result, dependencies)))
            .sorted(Comparator.comparingInt(entry -> entry.result().span().start()))
            .toList();
    findings = new Findings(diagnostics, dependencies);
  }

  /** Follows an edit, and tells whether a client should ask for the results again. */
  boolean edit(String before, String after) {
    List<InlineResult> old = results();
    entries =
        entries.stream()
            .flatMap(
                entry ->
                    entry
                        .result()
                        .afterEdit(before, after)
                        .map(moved -> new Entry(moved, entry.dependencies()))
                        .stream())
            .toList();
    findings = null;
    return old.size() != entries.size() || old.stream().anyMatch(result -> !result.stale());
  }

  /**
   * Marks what a change of another file, or else {@code everything}, has outdated; tells if any.
   */
  boolean refresh(boolean everything) {
    List<Entry> old = entries;
    entries =
        old.stream()
            .map(
                entry ->
                    everything || entry.dependencies().haveChanged()
                        ? new Entry(entry.result().asStale(), entry.dependencies())
                        : entry)
            .toList();
    boolean outdated = findings != null && (everything || findings.dependencies().haveChanged());
    if (outdated) {
      findings = null;
    }
    return outdated || !old.equals(entries);
  }
}
