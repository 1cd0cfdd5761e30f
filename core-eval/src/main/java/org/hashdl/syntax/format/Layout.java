package org.hashdl.syntax.format;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Tokens;

/**
 * The formatter's model of a file: its tokens, on which the rules of its language note spaces, line
 * breaks and indents. Tokens are named by their index. What no rule mentions stays as it is.
 */
public final class Layout {
  final SourceFile source;

  /** Ends with an empty token at the end of the text. */
  final List<LayoutToken> tokens = new ArrayList<>();

  private final int[] starts;
  private final Deque<LayoutToken.Group> open = new ArrayDeque<>();
  private final BitSet errorOffsets = new BitSet();
  private int firstUnformatted;

  /** Takes the tokens and the comments, each in the order of the text. */
  public Layout(
      SourceFile source, List<? extends Token> all, List<Span> comments, List<Diagnostic> errors) {
    this.source = source;
    for (Diagnostic error : errors) {
      Span span = error.location().span();
      // An empty span marks what is missing behind a token.
      int start = span.start() == span.end() ? Math.max(0, span.start() - 1) : span.start();
      errorOffsets.set(start, Math.max(span.end(), start + 1));
    }
    all.forEach(token -> tokens.add(new LayoutToken(Tokens.span(token))));
    tokens.add(new LayoutToken(new Span(source.text().length(), source.text().length())));
    starts = tokens.stream().mapToInt(token -> token.span.start()).toArray();
    int next = 0;
    for (LayoutToken token : tokens) {
      int first = next;
      while (next < comments.size() && comments.get(next).start() < token.span.start()) {
        next++;
      }
      token.comments = next == first ? List.of() : comments.subList(first, next);
    }
    tokens.get(tokens.size() - 1).gap = all.isEmpty() ? Gap.BREAK : Gap.VERBATIM;
  }

  /** The changes of white space that give the statements in a range this layout. */
  public List<Diagnostic.Edit> edits(Span range) {
    return new Printer(this).edits(range);
  }

  /** Whether both have the same tokens and comments, cut into the same statements. */
  public boolean readsLike(Layout other) {
    return tokens.size() == other.tokens.size()
        && IntStream.range(0, tokens.size())
            .allMatch(
                i ->
                    text(i).equals(other.text(i))
                        && tokens.get(i).comments.size() == other.tokens.get(i).comments.size()
                        && tokens.get(i).startsStatement == other.tokens.get(i).startsStatement);
  }

  /** Whether a statement has a syntax error. Leave such a one as it is. */
  public boolean hasError(Span statement) {
    return !errorOffsets.get(statement.start(), statement.end()).isEmpty();
  }

  public int at(Token token) {
    return Arrays.binarySearch(starts, token.getStartIndex());
  }

  public int first(ParseTree tree) {
    return at(
        tree instanceof TerminalNode leaf ? leaf.getSymbol() : ((ParserRuleContext) tree).start);
  }

  /** The last token of a tree that is not empty and does not hold the end of the input. */
  public int last(ParseTree tree) {
    return at(
        tree instanceof TerminalNode leaf ? leaf.getSymbol() : ((ParserRuleContext) tree).stop);
  }

  public String text(int token) {
    return source.text(tokens.get(token).span);
  }

  /** What the author wrote between a token and the one before it, comments included. */
  public String written(int token) {
    return source
        .text()
        .substring(token == 0 ? 0 : tokens.get(token - 1).span.end(), starts[token]);
  }

  /**
   * Gives a statement the default layout: it starts a line, and has a space between any two tokens
   * except at brackets and commas. Call it in the order of the text. The space next to a statement
   * that is not formatted stays, because indentation tells where a broken statement ends.
   */
  public void startStatement(int first, int last, int steps) {
    LayoutToken start = tokens.get(first);
    start.startsStatement = true;
    start.gap = first == firstUnformatted ? Gap.BREAK : Gap.VERBATIM;
    start.indent = Indent.margin(steps * Indent.STEP);
    hang(first, last, 1);
    for (int i = first; i <= last; i++) {
      LayoutToken token = tokens.get(i);
      char sign = source.text().charAt(starts[i]);
      token.opens = "([{".indexOf(sign) >= 0;
      token.closes = ")]}".indexOf(sign) >= 0;
      if (i > first) {
        boolean tight = token.closes || tokens.get(i - 1).opens;
        token.gap = sign == ',' ? Gap.NONE : tight ? Gap.NONE_OR_BREAK : Gap.SPACE_OR_BREAK;
      }
    }
    firstUnformatted = last + 1;
    if (firstUnformatted == tokens.size() - 1) {
      tokens.get(firstUnformatted).gap = Gap.BREAK;
    }
  }

  public void before(int token, Gap gap) {
    tokens.get(token).gap = gap;
  }

  public void before(ParseTree tree, Gap gap) {
    before(first(tree), gap);
  }

  public void after(ParseTree tree, Gap gap) {
    before(last(tree) + 1, gap);
  }

  /** Sets every gap between the tokens of a tree. */
  public void inside(ParseTree tree, Gap gap) {
    tokens.subList(first(tree) + 1, last(tree) + 1).forEach(token -> token.gap = gap);
  }

  /** Sets the gap before each token of a type among a tree's children. */
  public void beforeEach(ParserRuleContext tree, int type, Gap gap) {
    tree.getTokens(type).forEach(leaf -> before(leaf, gap));
  }

  /** Sets the gap after each token of a type among a tree's children. */
  public void afterEach(ParserRuleContext tree, int type, Gap gap) {
    tree.getTokens(type).forEach(leaf -> after(leaf, gap));
  }

  /** Lets a long line break before a token. The outer places have the lower ranks. */
  public void mayWrap(int token, int rank) {
    tokens.get(token).rank = rank;
  }

  /** Lets a long line break before each operator of a chain: every second child of the tree. */
  public void mayWrapAtOperators(ParserRuleContext tree, int rank) {
    for (int i = 1; i < tree.getChildCount(); i += 2) {
      mayWrap(first(tree.getChild(i)), rank);
    }
  }

  /** Indents what follows a token, up to {@code last}, from the start of that token's line. */
  public void hang(int anchor, int last, int steps) {
    indent(anchor + 1, last, new Indent(Indent.Kind.HANGING, anchor, steps * Indent.STEP));
  }

  /** Indents what follows a token, up to {@code last}, from that token's column. */
  public void align(int anchor, int last, int steps) {
    indent(anchor + 1, last, new Indent(Indent.Kind.ALIGNED, anchor, steps * Indent.STEP));
  }

  /** Lines up what follows a token, up to {@code last}, as the inside of a bracket. */
  public void enclose(int opener, int last) {
    indent(opener + 1, last, new Indent(Indent.Kind.ENCLOSED, opener, Indent.STEP));
  }

  /** Indents one token from the start of an earlier token's line. */
  public void under(int anchor, int token, int steps) {
    tokens.get(token).indent = new Indent(Indent.Kind.HANGING, anchor, steps * Indent.STEP);
  }

  private void indent(int first, int last, Indent indent) {
    tokens.subList(first, last + 1).forEach(token -> token.indent = indent);
  }

  /** Lines up the brackets among a tree's children, and lets lines break after its commas. */
  public void punctuate(ParserRuleContext tree, int depth) {
    int opener = -1;
    for (int i = 0; i < tree.getChildCount(); i++) {
      if (tree.getChild(i) instanceof TerminalNode leaf
          && leaf.getSymbol().getType() != Token.EOF) {
        int token = first(leaf);
        if (tokens.get(token).opens) {
          opener = token;
        } else if (tokens.get(token).closes && opener >= 0) {
          enclose(opener, token - 1);
          under(opener, token, 0);
        } else if (leaf.getText().equals(",")) {
          mayWrap(token + 1, depth);
        }
      }
    }
  }

  /** Starts a group: tokens that fit on one line, or else break before every {@link #member}. */
  public void openGroup(int first, int last) {
    LayoutToken.Group group = new LayoutToken.Group(last);
    LayoutToken start = tokens.get(first);
    start.groups = Stream.concat(start.groups.stream(), Stream.of(group)).toList();
    tokens.subList(first + 1, last + 1).forEach(token -> token.within = group);
    open.push(group);
  }

  public void member(int token) {
    open.element().members.add(token);
  }

  public void closeGroup() {
    open.pop();
  }
}
