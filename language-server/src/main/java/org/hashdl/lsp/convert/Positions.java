package org.hashdl.lsp.convert;

import java.util.List;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextEdit;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.index.FileRange;
import org.hashdl.source.LineIndex;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/** Converts offsets, ranges and edits to and from LSP's types. Both count UTF-16 units. */
public final class Positions {
  private Positions() {}

  public static int offset(SourceFile source, Position position) {
    return source.lines().offsetOf(position.getLine(), position.getCharacter());
  }

  public static Span span(SourceFile source, Range range) {
    return span(source.lines(), range);
  }

  public static Position position(SourceFile source, int offset) {
    return new Position(source.lineNumber(offset) - 1, source.lines().columnOf(offset));
  }

  public static Range range(SourceFile source, Span span) {
    return new Range(position(source, span.start()), position(source, span.end()));
  }

  public static Range range(FileRange at) {
    return new Range(
        new Position(at.line(), at.column()), new Position(at.endLine(), at.endColumn()));
  }

  public static List<Range> ranges(List<FileRange> ranges) {
    return ranges.stream().map(Positions::range).toList();
  }

  public static Location location(FileRange at) {
    return new Location(at.uri(), range(at));
  }

  public static List<Location> locations(List<FileRange> ranges) {
    return ranges.stream().map(Positions::location).toList();
  }

  public static List<TextEdit> edits(SourceFile source, List<Diagnostic.Edit> edits) {
    return edits.stream()
        .map(edit -> new TextEdit(range(source, edit.span()), edit.replacement()))
        .toList();
  }

  /** The text after changes, each of which refers to the text that the one before it left. */
  public static String apply(SourceFile source, List<TextDocumentContentChangeEvent> changes) {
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
