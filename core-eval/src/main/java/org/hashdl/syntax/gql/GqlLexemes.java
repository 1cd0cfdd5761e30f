package org.hashdl.syntax.gql;

import java.util.List;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.Lexeme;
import org.hashdl.syntax.gql.antlr.GqlLexer;

/** The tokens of GQL, for an editor. */
public final class GqlLexemes {
  private GqlLexemes() {}

  /** In source order, without comments. A keyword that may name a variable is a word. */
  public static List<Lexeme> of(SourceFile source) {
    return Lexeme.of(new Scanner(source).all, GqlLexemes::kind);
  }

  private static Lexeme.Kind kind(int type) {
    if (TokenTypes.isWord(type)) {
      return TokenTypes.isReserved(type) ? Lexeme.Kind.KEYWORD : Lexeme.Kind.WORD;
    }
    return switch (type) {
      case GqlLexer.ACCENT_QUOTED -> Lexeme.Kind.WORD;
      case GqlLexer.DOLLAR_NAME -> Lexeme.Kind.PARAMETER;
      case GqlLexer.SEMICOLON -> Lexeme.Kind.STOP;
      default -> Lexeme.Kind.OTHER;
    };
  }
}
