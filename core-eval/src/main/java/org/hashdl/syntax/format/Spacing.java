package org.hashdl.syntax.format;

import java.util.BitSet;
import java.util.Set;
import org.hashdl.source.LineIndex;
import org.hashdl.source.Span;

/** What goes between two tokens on one line, and which line breaks of the author's stay. */
final class Spacing {
  private static final String IGNORE_MARKER = "hashdl-ignore";

  /** Two signs that one of the lexers would read as one. */
  private static final Set<String> DIGRAPHS =
      Set.of(
          "--", "//", "/*", "..", "::", "||", "|+", "&&", "<>", "<=", ">=", "!=", "==", ":=", ":-",
          "?-");

  private final Layout layout;
  private final String text;
  private final LineIndex lines;

  /** The lines that an ignore comment covers. No token may enter or leave them. */
  private final BitSet pinned = new BitSet();

  Spacing(Layout layout) {
    this.layout = layout;
    this.text = layout.source.text();
    this.lines = layout.source.lines();
    for (LayoutToken token : layout.tokens) {
      for (Span comment : token.comments) {
        if (layout.source.text(comment).contains(IGNORE_MARKER)) {
          pinned.set(lines.lineOf(comment.start()), lines.lineOf(comment.end()) + 2);
        }
      }
    }
  }

  /**
   * Where the space before a token, its comments included, starts. A byte-order mark is no space.
   */
  int start(int i) {
    return i > 0 ? layout.tokens.get(i - 1).span.end() : text.startsWith("\uFEFF") ? 1 : 0;
  }

  /** The number of line ends between two offsets. */
  int breaks(int start, int end) {
    return start == end ? 0 : lines.lineOf(end) - lines.lineOf(start);
  }

  boolean isPinned(int start, int end) {
    return !pinned.isEmpty() && (pinned.get(lines.lineOf(start)) || pinned.get(lines.lineOf(end)));
  }

  /** Whether a line break may be added before a token. */
  boolean isBreakable(int i) {
    LayoutToken token = layout.tokens.get(i);
    int start = start(i);
    return i > 0
        && token.gap != Gap.VERBATIM
        && !isPinned(start, token.span.start())
        && (token.comments.isEmpty() || breaks(start, token.span.start()) == 0);
  }

  /** Whether a token starts a line, before long lines are broken. */
  boolean startsLine(int i) {
    LayoutToken token = layout.tokens.get(i);
    int start =
        token.comments.isEmpty() ? start(i) : token.comments.get(token.comments.size() - 1).end();
    if (breaks(start, token.span.start()) == 0) {
      return token.gap == Gap.BREAK && isBreakable(i);
    }
    boolean joins = token.gap == Gap.NONE || token.gap == Gap.SPACE;
    return !joins || !token.comments.isEmpty() || isPinned(start, token.span.start());
  }

  /** Whether a token that does not start a line has a space before it. */
  boolean isSpaced(int i) {
    LayoutToken token = layout.tokens.get(i);
    boolean wasSpaced = start(i) < token.span.start();
    return switch (token.gap) {
      case NONE, NONE_OR_BREAK -> wasSpaced && token.comments.isEmpty() && wouldFuse(i);
      case SPACE, SPACE_OR_BREAK, BREAK -> i > 0 || !token.comments.isEmpty();
      case NEAREST, VERBATIM -> wasSpaced;
    };
  }

  private boolean wouldFuse(int i) {
    char left = text.charAt(start(i) - 1);
    char right = text.charAt(layout.tokens.get(i).span.start());
    boolean fraction = right == '.' && layout.tokens.get(i).gap == Gap.NONE_OR_BREAK;
    return DIGRAPHS.contains("" + left + right)
        || (isWordPart(left) && isWordPart(right))
        || (fraction && Character.isDigit(layout.text(i - 1).charAt(0)));
  }

  private static boolean isWordPart(char c) {
    return Character.isUnicodeIdentifierPart(c)
        || Character.isSurrogate(c)
        || "'\"`".indexOf(c) >= 0;
  }
}
