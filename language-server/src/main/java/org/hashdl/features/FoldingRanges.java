package org.hashdl.features;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.hashdl.source.LineIndex;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Lexeme;

/** The parts of a text that an editor can fold. */
public final class FoldingRanges {
  /** Lines, from 0, of which all but the first can be hidden. */
  public record Fold(int firstLine, int lastLine, Kind kind) {
    /** What is folded. */
    public enum Kind {
      CODE,
      COMMENT,
      IMPORTS
    }
  }

  private FoldingRanges() {}

  /** At most one for each first line. They nest or are apart, and are in source order. */
  public static List<Fold> of(LanguageFeatures file) {
    SourceFile source = file.analysis().source();
    LineIndex lines = source.lines();
    List<Fold> all = new ArrayList<>();
    for (Span block : Stream.concat(file.blocks().stream(), brackets(file).stream()).toList()) {
      all.add(new Fold(lines.lineOf(block.start()), lastHiddenLine(source, block), Fold.Kind.CODE));
    }
    all.addAll(
        runs(
            lines,
            file.analysis().comments().stream()
                .filter(comment -> startsLine(source, comment.start()))
                .toList(),
            Fold.Kind.COMMENT));
    all.addAll(
        runs(
            lines,
            file.symbols().links().stream()
                .filter(SymbolTable.Link::isImport)
                .map(SymbolTable.Link::span)
                .toList(),
            Fold.Kind.IMPORTS));
    all.sort(
        Comparator.comparingInt(Fold::firstLine)
            .thenComparing(Fold::lastLine, Comparator.reverseOrder()));
    List<Fold> kept = new ArrayList<>();
    Deque<Fold> around = new ArrayDeque<>();
    for (Fold fold : all) {
      while (!around.isEmpty() && around.element().lastLine() < fold.firstLine()) {
        around.pop();
      }
      Fold outer = around.peek();
      if (fold.firstLine() < fold.lastLine()
          && (outer == null
              || (outer.firstLine() < fold.firstLine() && fold.lastLine() <= outer.lastLine()))) {
        kept.add(fold);
        around.push(fold);
      }
    }
    return kept;
  }

  /** A closing bracket that starts its line stays in sight. */
  private static int lastHiddenLine(SourceFile source, Span block) {
    int last = Math.max(block.start(), block.end() - 1);
    boolean closer =
        last < block.end()
            && ")]}".indexOf(source.text().charAt(last)) >= 0
            && startsLine(source, last);
    return source.lines().lineOf(last) - (closer ? 1 : 0);
  }

  private static boolean startsLine(SourceFile source, int offset) {
    int start = offset - source.lines().columnOf(offset);
    int at = offset;
    while (at > start && Character.isWhitespace(source.text().charAt(at - 1))) {
      at--;
    }
    return at == start;
  }

  /** Joins the spans that are on neighbouring lines. */
  private static List<Fold> runs(LineIndex lines, List<Span> spans, Fold.Kind kind) {
    List<Fold> runs = new ArrayList<>();
    for (Span span : spans) {
      int first = lines.lineOf(span.start());
      if (!runs.isEmpty() && runs.get(runs.size() - 1).lastLine() >= first - 1) {
        first = runs.remove(runs.size() - 1).firstLine();
      }
      runs.add(new Fold(first, lines.lineOf(span.end()), kind));
    }
    return runs;
  }

  /** The pairs of brackets; one that is never closed gives way to the pair around it. */
  static List<Span> brackets(LanguageFeatures file) {
    String text = file.analysis().source().text();
    List<Span> pairs = new ArrayList<>();
    List<Deque<Integer>> open = List.of(new ArrayDeque<>(), new ArrayDeque<>(), new ArrayDeque<>());
    for (Lexeme lexeme : file.lexemes()) {
      int at = lexeme.span().start();
      if (lexeme.kind() == Lexeme.Kind.OPEN) {
        open.get("([{".indexOf(text.charAt(at))).push(at);
      } else if (lexeme.kind() == Lexeme.Kind.STOP) {
        open.forEach(Deque::clear);
      } else if (lexeme.kind() == Lexeme.Kind.CLOSE) {
        Integer start = open.get(")]}".indexOf(text.charAt(at))).poll();
        if (start != null) {
          pairs.add(new Span(start, at + 1));
          for (Deque<Integer> others : open) {
            while (!others.isEmpty() && others.element() > start) {
              others.pop();
            }
          }
        }
      }
    }
    return pairs;
  }
}
