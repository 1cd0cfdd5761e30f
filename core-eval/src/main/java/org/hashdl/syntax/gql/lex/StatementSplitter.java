package org.hashdl.syntax.gql.lex;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.SourceCharStream;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlLexer;

/** Lexes a file, and cuts its tokens into queries at the semicolons. */
public final class StatementSplitter {
  public final List<List<CommonToken>> queries = new ArrayList<>();

  /** The tokens of all queries, and the semicolons between them. */
  public final List<Token> all = new ArrayList<>();

  public final List<Span> comments = new ArrayList<>();
  public final List<Diagnostic> diagnostics = new ArrayList<>();

  private final SourceFile source;
  private final SourceCharStream chars;
  private List<CommonToken> tokens = new ArrayList<>();

  public StatementSplitter(SourceFile source) {
    this.source = source;
    this.chars = new SourceCharStream(source.text());
    GqlLexer lexer = new GqlLexer(chars);
    for (Token next = lexer.nextToken(); next.getType() != Token.EOF; next = lexer.nextToken()) {
      if (take((CommonToken) next)) {
        lexer._hitEOF = false;
      }
    }
    endQuery();
  }

  /** Returns whether the token was cut short, so that its rest is to be lexed again. */
  private boolean take(CommonToken token) {
    int type = token.getType();
    if (type == GqlLexer.DASH_COMMENT && CypherDashes.standForEdge(source, tokens, token)) {
      cut(token, GqlLexer.MINUS, 2);
      diagnostics.add(CypherDashes.diagnostic(source, Tokens.span(token)));
      return true;
    }
    if (isQuotedOrigin(token)) {
      cut(token, GqlLexer.AT_SIGN, 1);
      return true;
    }
    if (token.getChannel() == Token.HIDDEN_CHANNEL) {
      comments.add(Tokens.span(token));
    } else if (type == GqlLexer.SEMICOLON) {
      endQuery();
      all.add(token);
    } else {
      token.setType(type == GqlLexer.WORD ? TokenTypes.typeOf(token.getText()) : type);
      tokens.add(token);
    }
    return false;
  }

  /** In {@code n@`v`} the sign is the operator, not the mark of a name without escapes. */
  private boolean isQuotedOrigin(Token token) {
    int type = token.getType();
    if ((type != GqlLexer.ACCENT_QUOTED && type != GqlLexer.DOUBLE_QUOTED)
        || source.text().charAt(token.getStartIndex()) != '@'
        || tokens.isEmpty()) {
      return false;
    }
    Token before = tokens.get(tokens.size() - 1);
    int owner = before.getType();
    return before.getStopIndex() + 1 == token.getStartIndex()
        && (owner == GqlLexer.RPAREN
            || owner == GqlLexer.ACCENT_QUOTED
            || (TokenTypes.isWord(owner) && !TokenTypes.isReserved(owner)));
  }

  private void cut(CommonToken token, int type, int length) {
    token.setType(type);
    token.setChannel(Token.DEFAULT_CHANNEL);
    token.setStopIndex(token.getStartIndex() + length - 1);
    tokens.add(token);
    chars.seek(token.getStopIndex() + 1);
  }

  private void endQuery() {
    if (!tokens.isEmpty()) {
      ContextualKeywords.assign(tokens);
      queries.add(tokens);
      all.addAll(tokens);
      tokens = new ArrayList<>();
    }
  }
}
