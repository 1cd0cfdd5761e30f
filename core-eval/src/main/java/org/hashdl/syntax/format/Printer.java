package org.hashdl.syntax.format;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.LineIndex;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Breaks the tokens of a layout into lines, greedily from left to right. It is idempotent: every
 * line break that it adds is of a kind that a second run keeps.
 */
final class Printer {
  private static final int WIDTH = 100;

  /** Lining up under anything further right would leave too little of the line. */
  private static final int LAST_ALIGNED_COLUMN = 40;

  private final Layout layout;
  private final List<LayoutToken> tokens;
  private final String text;
  private final String lineEnd;
  private final Spacing spacing;
  private final BitSet startsLine = new BitSet();
  private final int[] columns;
  private final int[] lineIndents;

  /** Where each token would end if the file were one line; a line break counts as too wide. */
  private final long[] flatEnds;

  private int column;
  private int lineIndent;

  Printer(Layout layout) {
    this.layout = layout;
    tokens = layout.tokens;
    text = layout.source.text();
    LineIndex lines = layout.source.lines();
    lineEnd =
        lines.lineCount() == 1
            ? "\n"
            : text.substring(lines.lineSpan(0).end(), lines.lineSpan(1).start());
    spacing = new Spacing(layout);
    columns = new int[tokens.size()];
    lineIndents = new int[tokens.size()];
    flatEnds = new long[tokens.size()];
    for (int i = 0; i < tokens.size(); i++) {
      startsLine.set(i, spacing.startsLine(i));
      flatEnds[i] = (i == 0 ? 0 : flatEnds[i - 1]) + flatWidth(i);
    }
  }

  private int flatWidth(int i) {
    LayoutToken token = tokens.get(i);
    if (startsLine.get(i) || spansLines(i)) {
      return WIDTH + 1;
    }
    int width = width(token.span);
    if (token.gap == Gap.VERBATIM) {
      return width + token.span.start() - spacing.start(i);
    }
    for (Span comment : token.comments) {
      width += 1 + width(comment);
    }
    return width + (spacing.isSpaced(i) ? 1 : 0);
  }

  List<Diagnostic.Edit> edits(Span range) {
    breakLongLines();
    boolean whole = range.start() == 0 && range.end() == text.length();
    List<Diagnostic.Edit> edits = new ArrayList<>();
    column = 0;
    lineIndent = 0;
    boolean wanted = whole;
    for (int i = 0; i < tokens.size(); i++) {
      if (!whole && (tokens.get(i).startsStatement || i == tokens.size() - 1)) {
        wanted = reaches(range, statementAt(i));
      }
      place(i, wanted ? edits : null);
    }
    return edits;
  }

  private Span statementAt(int first) {
    int last = first;
    while (last < tokens.size() - 2 && !tokens.get(last + 1).startsStatement) {
      last++;
    }
    return tokens.get(first).span.through(tokens.get(last).span);
  }

  private static boolean reaches(Span range, Span statement) {
    return range.start() == range.end()
        ? statement.touches(range.start())
        : range.start() < statement.end() && statement.start() < range.end();
  }

  private void breakLongLines() {
    int best = -1;
    int i = 0;
    while (i < tokens.size()) {
      LayoutToken token = tokens.get(i);
      place(i, null);
      if (startsLine.get(i) || spansLines(i)) {
        best = -1;
      } else if (mayWrap(i) && (best < 0 || token.rank <= tokens.get(best).rank)) {
        best = i;
      }
      // Moving a subquery to the next line comes before taking it apart.
      boolean cramped =
          best >= 0
              && best >= i - 2
              && !token.groups.isEmpty()
              && overflows(token.groups.get(0), i);
      if (cramped || (column > WIDTH && best >= 0)) {
        startsLine.set(best);
        i = best;
        continue;
      }
      for (LayoutToken.Group group : token.groups) {
        if (!group.broken && overflows(group, i)) {
          group.broken = true;
          group.members.intStream().filter(spacing::isBreakable).forEach(startsLine::set);
        }
      }
      i++;
    }
  }

  private boolean overflows(LayoutToken.Group group, int first) {
    return column + flatEnds[group.last] - flatEnds[first] > WIDTH;
  }

  private boolean spansLines(int i) {
    LayoutToken token = tokens.get(i);
    return !token.comments.isEmpty() && spacing.breaks(spacing.start(i), token.span.start()) > 0;
  }

  private boolean mayWrap(int i) {
    LayoutToken token = tokens.get(i);
    return token.rank != LayoutToken.NO_WRAP
        && token.gap != Gap.NONE
        && token.comments.isEmpty()
        && (token.within == null || token.within.broken)
        && spacing.isBreakable(i);
  }

  /** Moves past a token and the comments before it, and notes the changes if asked to. */
  private void place(int i, @Nullable List<Diagnostic.Edit> edits) {
    LayoutToken token = tokens.get(i);
    int start = spacing.start(i);
    if (token.gap == Gap.VERBATIM) {
      advance(text.substring(start, token.span.start()));
    } else {
      int indent = indent(token.indent);
      for (Span comment : token.comments) {
        boolean opensFile = start == spacing.start(0);
        int commentIndent = token.closes ? indent + Indent.STEP : indent;
        String space =
            opensFile
                ? ""
                : spacing.breaks(start, comment.start()) > 0
                    ? newLine(i, start, comment.start(), commentIndent)
                    : " ";
        replace(start, comment.start(), space, edits);
        String written = layout.source.text(comment).stripTrailing();
        advance(written);
        start = comment.start() + written.length();
      }
      replace(start, token.span.start(), spaceBefore(i, start, indent), edits);
    }
    columns[i] = column;
    lineIndents[i] = lineIndent;
    column += width(token.span);
  }

  private String spaceBefore(int i, int start, int indent) {
    if (start == spacing.start(0)) {
      return "";
    }
    if (i == tokens.size() - 1) {
      return lineEnd;
    }
    if (startsLine.get(i)) {
      return newLine(i, start, tokens.get(i).span.start(), indent);
    }
    return spacing.isSpaced(i) ? " " : "";
  }

  /** Keeps one blank line, except just inside a bracket. */
  private String newLine(int i, int start, int end, int indent) {
    boolean atBracket =
        (i > 0 && tokens.get(i - 1).opens && start == spacing.start(i))
            || (tokens.get(i).closes && end == tokens.get(i).span.start());
    boolean blank = spacing.breaks(start, end) > 1 && (!atBracket || spacing.isPinned(start, end));
    return lineEnd.repeat(blank ? 2 : 1) + " ".repeat(indent);
  }

  private int indent(Indent indent) {
    int anchor = indent.anchor();
    int hanging = lineIndents[anchor] + indent.offset();
    return switch (indent.kind()) {
      case MARGIN -> indent.offset();
      case HANGING -> hanging;
      case ALIGNED -> lineUp(anchor, columns[anchor] + indent.offset());
      case ENCLOSED ->
          startsLine.get(anchor + 1) || !tokens.get(anchor + 1).comments.isEmpty()
              ? hanging
              : lineUp(anchor, columns[anchor + 1]);
    };
  }

  private int lineUp(int anchor, int wanted) {
    return wanted <= LAST_ALIGNED_COLUMN ? wanted : lineIndents[anchor] + 2 * Indent.STEP;
  }

  private void replace(int start, int end, String space, @Nullable List<Diagnostic.Edit> edits) {
    advance(space);
    if (edits != null && !(space.length() == end - start && text.startsWith(space, start))) {
      edits.add(new Diagnostic.Edit(new Span(start, end), space));
    }
  }

  private void advance(String written) {
    int lineStart = Math.max(written.lastIndexOf('\n'), written.lastIndexOf('\r')) + 1;
    int width = written.codePointCount(lineStart, written.length());
    column = lineStart == 0 ? column + width : width;
    if (lineStart > 0) {
      lineIndent =
          written.length() - lineStart - written.substring(lineStart).stripLeading().length();
    }
  }

  private int width(Span span) {
    return text.codePointCount(span.start(), span.end());
  }
}
