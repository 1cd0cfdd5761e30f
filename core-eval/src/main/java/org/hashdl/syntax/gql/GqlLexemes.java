package org.hashdl.syntax.gql;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Lexeme;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlLexer;

/** The tokens of GQL, for an editor. */
public final class GqlLexemes {
  private GqlLexemes() {}

  /** In source order, without comments. A keyword that may name a variable is a word. */
  public static List<Lexeme> of(SourceFile source) {
    Scanner scanner = new Scanner(source);
    List<Lexeme> all = new ArrayList<>();
    scanner.queries.stream()
        .flatMap(List::stream)
        .forEach(token -> all.add(new Lexeme(kind(token.getType()), Tokens.span(token))));
    scanner.semicolons.forEach(at -> all.add(new Lexeme(Lexeme.Kind.STOP, new Span(at, at + 1))));
    all.sort(Comparator.comparingInt(lexeme -> lexeme.span().start()));
    return all;
  }

  private static Lexeme.Kind kind(int type) {
    if (Keywords.isWord(type)) {
      return Keywords.isReserved(type) ? Lexeme.Kind.KEYWORD : Lexeme.Kind.WORD;
    }
    return switch (type) {
      case GqlLexer.ACCENT_QUOTED -> Lexeme.Kind.WORD;
      case GqlLexer.DOLLAR_NAME -> Lexeme.Kind.PARAMETER;
      case GqlLexer.LPAREN, GqlLexer.LBRACKET, GqlLexer.LBRACE -> Lexeme.Kind.OPEN;
      case GqlLexer.RPAREN, GqlLexer.RBRACKET, GqlLexer.RBRACE -> Lexeme.Kind.CLOSE;
      case GqlLexer.COMMA -> Lexeme.Kind.COMMA;
      default -> Lexeme.Kind.OTHER;
    };
  }
}
