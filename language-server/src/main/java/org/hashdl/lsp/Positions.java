package org.hashdl.lsp;

import java.util.List;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.hashdl.index.Site;
import org.hashdl.source.LineIndex;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/** Converts between offsets and LSP's positions. Both count UTF-16 units. */
final class Positions {
  private Positions() {}

  static int offset(SourceFile source, Position position) {
    return source.lines().offsetOf(position.getLine(), position.getCharacter());
  }

  static Span span(SourceFile source, Range range) {
    return span(source.lines(), range);
  }

  static Position position(SourceFile source, int offset) {
    return new Position(source.lineNumber(offset) - 1, source.lines().columnOf(offset));
  }

  static Range range(SourceFile source, Span span) {
    return new Range(position(source, span.start()), position(source, span.end()));
  }

  static Range range(Site site) {
    return new Range(
        new Position(site.line(), site.column()), new Position(site.endLine(), site.endColumn()));
  }

  static Location location(Site site) {
    return new Location(site.uri(), range(site));
  }

  /** The text after changes, each of which refers to the text that the one before it left. */
  static String apply(SourceFile source, List<TextDocumentContentChangeEvent> changes) {
    String text = source.text();
    for (int i = 0; i < changes.size(); i++) {
      TextDocumentContentChangeEvent change = changes.get(i);
      if (change.getRange() == null) {
        text = change.getText();
      } else {
        Span span = span(i == 0 ? source.lines() : new LineIndex(text), change.getRange());
        text = text.substring(0, span.start()) + change.getText() + text.substring(span.end());
      }
    }
    return text;
  }

  private static Span span(LineIndex lines, Range range) {
    int start = lines.offsetOf(range.getStart().getLine(), range.getStart().getCharacter());
    int end = lines.offsetOf(range.getEnd().getLine(), range.getEnd().getCharacter());
    return new Span(Math.min(start, end), Math.max(start, end));
  }
}
