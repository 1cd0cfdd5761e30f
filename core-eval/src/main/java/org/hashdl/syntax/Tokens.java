package org.hashdl.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hashdl.source.Span;

/** Gives the spans of ANTLR's tokens and parse trees, and reads lists of tokens. */
public final class Tokens {
  private Tokens() {}

  /**
   * A stream of some tokens, so that one statement parses apart from its neighbours. It ends with
   * an empty EOF right behind the last token, and renumbers the tokens from 0.
   */
  public static TokenStream stream(List<? extends Token> tokens) {
    int end = tokens.isEmpty() ? 0 : span(tokens).end();
    CommonToken eof = new CommonToken(Token.EOF, "");
    eof.setStartIndex(end);
    eof.setStopIndex(end - 1);
    List<Token> ended = new ArrayList<>(tokens);
    ended.add(eof);
    return new CommonTokenStream(new ListTokenSource(ended));
  }

  /** The type of a token, or EOF outside the list. */
  public static int type(List<? extends Token> tokens, int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index).getType() : Token.EOF;
  }

  /** The index of the rule that is a tree's first child, or -1 if a token is. */
  public static int firstRule(ParserRuleContext tree) {
    return tree.getChild(0) instanceof ParserRuleContext child ? child.getRuleIndex() : -1;
  }

  /** Whether a cursor is in a comment. At the end of a line comment it still is. */
  public static boolean isInComment(String text, Span comment, int offset) {
    boolean toLineEnd = !text.startsWith("/*", comment.start());
    return comment.start() < offset && offset < comment.end() + (toLineEnd ? 1 : 0);
  }

  /** From the first token to the last; there must be one. */
  public static Span span(List<? extends Token> tokens) {
    return span(tokens.get(0)).through(span(tokens.get(tokens.size() - 1)));
  }

  public static Span span(TerminalNode leaf) {
    return span(leaf.getSymbol());
  }

  public static Span span(Token token) {
    return new Span(token.getStartIndex(), token.getStopIndex() + 1);
  }

  /** The text that a rule matched; empty, before the next token, if it matched none. */
  public static Span span(ParserRuleContext context) {
    int start = context.start.getStartIndex();
    int end = context.stop == null ? start : context.stop.getStopIndex() + 1;
    return new Span(start, Math.max(start, end));
  }
}
