package org.hashdl.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.TokenStream;
import org.hashdl.source.Span;

/** Between ANTLR's tokens and our spans. */
public final class Tokens {
  private Tokens() {}

  /**
   * A stream of some tokens, so that one statement parses apart from its neighbours. It ends with
   * an empty EOF right behind the last token, and renumbers the tokens from 0.
   */
  public static TokenStream stream(List<? extends Token> tokens) {
    int end = tokens.isEmpty() ? 0 : span(tokens.get(tokens.size() - 1)).end();
    CommonToken eof = new CommonToken(Token.EOF, "");
    eof.setStartIndex(end);
    eof.setStopIndex(end - 1);
    List<Token> ended = new ArrayList<>(tokens);
    ended.add(eof);
    return new CommonTokenStream(new ListTokenSource(ended));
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
