package org.hashdl.features;

import java.util.List;
import java.util.Optional;
import org.hashdl.formats.report.TerminalText;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/**
 * An entry of a file's outline, which LSP calls a document symbol.
 *
 * @param title the part of {@code span} that stands for it
 */
public record OutlineEntry(
    Kind kind, String name, String detail, Span span, Span title, List<OutlineEntry> children) {
  private static final int LONGEST = 60;

  /** What it stands for. */
  public enum Kind {
    /** An {@code input} or {@code import}. */
    FILE,
    /** The rules of a predicate that follow one another. */
    PREDICATE,
    QUERY,
    UPDATE,
    /** A rule of an {@code update}. */
    RULE,
    VARIABLE,
    /** A label that the program gives. */
    LABEL
  }

  public static OutlineEntry leaf(Kind kind, String name, String detail, Span span, Span title) {
    return new OutlineEntry(kind, name, detail, span, title, List.of());
  }

  /** The start of some source text, on one line. */
  public static String excerpt(SourceFile source, Span span) {
    int end = Math.min(span.end(), span.start() + 8 * LONGEST);
    String line = source.text().substring(span.start(), end).replaceAll("\\s+", " ").strip();
    return TerminalText.shortened(line, LONGEST);
  }

  /** The innermost entry that holds the character at an offset. */
  public static Optional<OutlineEntry> around(List<OutlineEntry> entries, int offset) {
    return entries.stream()
        .filter(entry -> entry.span.start() <= offset && offset < entry.span.end())
        .findFirst()
        .map(entry -> around(entry.children, offset).orElse(entry));
  }
}
