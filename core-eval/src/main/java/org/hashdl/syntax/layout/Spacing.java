package org.hashdl.syntax.layout;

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
    for (Word word : layout.words) {
      for (Span comment : word.comments) {
        if (layout.source.text(comment).contains(IGNORE_MARKER)) {
          pinned.set(lines.lineOf(comment.start()), lines.lineOf(comment.end()) + 2);
        }
      }
    }
  }

  /**
   * Where the space before a word, its comments included, starts. A byte-order mark is no space.
   */
  int start(int i) {
    return i > 0 ? layout.words.get(i - 1).span.end() : text.startsWith("\uFEFF") ? 1 : 0;
  }

  /** The number of line ends between two offsets. */
  int breaks(int start, int end) {
    return start == end ? 0 : lines.lineOf(end) - lines.lineOf(start);
  }

  boolean isPinned(int start, int end) {
    return !pinned.isEmpty() && (pinned.get(lines.lineOf(start)) || pinned.get(lines.lineOf(end)));
  }

  /** Whether a line break may be added before a word. */
  boolean isBreakable(int i) {
    Word word = layout.words.get(i);
    int start = start(i);
    return i > 0
        && word.gap != Gap.VERBATIM
        && !isPinned(start, word.span.start())
        && (word.comments.isEmpty() || breaks(start, word.span.start()) == 0);
  }

  /** Whether a word starts a line, before long lines are broken. */
  boolean startsLine(int i) {
    Word word = layout.words.get(i);
    int start =
        word.comments.isEmpty() ? start(i) : word.comments.get(word.comments.size() - 1).end();
    if (breaks(start, word.span.start()) == 0) {
      return word.gap == Gap.LINE && isBreakable(i);
    }
    boolean joins = word.gap == Gap.TOUCH || word.gap == Gap.GLUE;
    return !joins || !word.comments.isEmpty() || isPinned(start, word.span.start());
  }

  /** Whether a word that does not start a line has a space before it. */
  boolean isSpaced(int i) {
    Word word = layout.words.get(i);
    boolean wasSpaced = start(i) < word.span.start();
    return switch (word.gap) {
      case TOUCH, TIGHT -> wasSpaced && word.comments.isEmpty() && wouldFuse(i);
      case GLUE, SPACE, LINE -> i > 0 || !word.comments.isEmpty();
      case LOOSE, VERBATIM -> wasSpaced;
    };
  }

  private boolean wouldFuse(int i) {
    char left = text.charAt(start(i) - 1);
    char right = text.charAt(layout.words.get(i).span.start());
    boolean fraction = right == '.' && layout.words.get(i).gap == Gap.TIGHT;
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
