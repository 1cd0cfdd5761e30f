package org.hashdl.diagnostic;

import java.util.List;
import java.util.stream.Stream;
import org.hashdl.source.Location;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * A finding about a program. All its texts are plain, with code between backticks.
 *
 * @param message what is wrong, in the user's terms
 * @param label a few words shown under the range in an excerpt
 * @param help what to do about it
 */
public record Diagnostic(
    Code code,
    Severity severity,
    Location location,
    String message,
    @Nullable String label,
    @Nullable String help,
    List<Related> related,
    List<Fix> fixes) {

  /** Another place that explains the finding. */
  public record Related(Location location, String message) {}

  /** A quick fix: edits, which do not overlap, to the diagnostic's own file. */
  public record Fix(String title, List<Edit> edits) {}

  /** New text for a span. */
  public record Edit(Span span, String replacement) {}

  public static Diagnostic of(Code code, Location location, String message) {
    return new Diagnostic(
        code, code.defaultSeverity(), location, message, null, null, List.of(), List.of());
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  public Diagnostic withSeverity(Severity other) {
    return new Diagnostic(code, other, location, message, label, help, related, fixes);
  }

  public Diagnostic withLabel(String text) {
    return new Diagnostic(code, severity, location, message, text, help, related, fixes);
  }

  public Diagnostic withHelp(String text) {
    return new Diagnostic(code, severity, location, message, label, text, related, fixes);
  }

  public Diagnostic withRelated(Location place, String text) {
    List<Related> more = append(related, new Related(place, text));
    return new Diagnostic(code, severity, location, message, label, help, more, fixes);
  }

  /** Adds a place in the diagnostic's own file. */
  public Diagnostic withRelated(Span place, String text) {
    return withRelated(location.file().at(place), text);
  }

  public Diagnostic withFix(String title, Span span, String replacement) {
    return withFix(title, List.of(new Edit(span, replacement)));
  }

  public Diagnostic withFix(String title, List<Edit> edits) {
    List<Fix> more = append(fixes, new Fix(title, edits));
    return new Diagnostic(code, severity, location, message, label, help, related, more);
  }

  private static <T> List<T> append(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).toList();
  }
}
