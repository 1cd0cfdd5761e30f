package org.hashdl.syntax;

import java.util.List;
import java.util.function.IntFunction;
import org.antlr.v4.runtime.Token;
import org.hashdl.source.Span;

/** A token of either language, as editor features need it. Available even if parsing fails. */
public record Lexeme(Kind kind, Span span) {
  /** Brackets and commas are alike in both languages; a language tells the other kinds by type. */
  public static List<Lexeme> of(List<? extends Token> tokens, IntFunction<Kind> kinds) {
    return tokens.stream()
        .map(token -> new Lexeme(kind(token, kinds), Tokens.span(token)))
        .toList();
  }

  private static Kind kind(Token token, IntFunction<Kind> kinds) {
    return switch (token.getText()) {
      case "(", "[", "{" -> Kind.OPEN;
      case ")", "]", "}" -> Kind.CLOSE;
      case "," -> Kind.COMMA;
      default -> kinds.apply(token.getType());
    };
  }

  /** What part it plays. */
  public enum Kind {
    /** What can name something, with any quotes. */
    WORD,
    KEYWORD,
    /** A key with the dot before it. */
    KEY,
    PARAMETER,
    OPEN,
    CLOSE,
    COMMA,
    /** What no bracket reaches across: the end of a statement or of a head. */
    STOP,
    OTHER
  }
}
