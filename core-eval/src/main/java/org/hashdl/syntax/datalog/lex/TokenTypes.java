package org.hashdl.syntax.datalog.lex;

import org.hashdl.syntax.Lexeme;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;
import org.hashdl.syntax.datalog.antlr.DatalogParser;

/** Classifies the token types of #Datalog. The ranges follow the order of the grammar. */
public final class TokenTypes {
  private TokenTypes() {}

  static boolean isComment(int type) {
    return type == DatalogLexer.LINE_COMMENT || type == DatalogLexer.BLOCK_COMMENT;
  }

  public static Lexeme.Kind kind(int type) {
    return switch (type) {
      case DatalogLexer.NAME -> Lexeme.Kind.WORD;
      case DatalogLexer.KEY -> Lexeme.Kind.KEY;
      case DatalogLexer.PARAMETER -> Lexeme.Kind.PARAMETER;
      case DatalogLexer.DOT, DatalogLexer.IF, DatalogLexer.QUERY -> Lexeme.Kind.STOP;
      case DatalogParser.CHEAPEST, DatalogParser.BY -> Lexeme.Kind.KEYWORD;
      default -> isReserved(type) ? Lexeme.Kind.KEYWORD : Lexeme.Kind.OTHER;
    };
  }

  public static boolean isReserved(int type) {
    return DatalogLexer.INPUT <= type && type <= DatalogLexer.FALSE;
  }

  public static boolean isMode(int type) {
    return DatalogLexer.ANY <= type && type <= DatalogLexer.SIMPLE;
  }

  public static boolean isComparator(int type) {
    return (DatalogLexer.EQ <= type && type <= DatalogLexer.GE) || type == DatalogLexer.IN;
  }

  public static boolean isArithmetic(int type) {
    return DatalogLexer.PLUS <= type && type <= DatalogLexer.PERCENT;
  }

  public static boolean opens(int type) {
    return type == DatalogLexer.LPAREN
        || type == DatalogLexer.LBRACKET
        || type == DatalogLexer.LBRACE;
  }

  public static boolean closes(int type) {
    return type == DatalogLexer.RPAREN
        || type == DatalogLexer.RBRACKET
        || type == DatalogLexer.RBRACE;
  }

  public static boolean isUnclosed(int type) {
    return DatalogLexer.UNCLOSED_STRING <= type && type <= DatalogLexer.UNCLOSED_COMMENT;
  }

  /** Whether a literal can end with this token, so that no name can follow it. */
  public static boolean endsOperand(int type) {
    return switch (type) {
      case DatalogLexer.RPAREN,
          DatalogLexer.RBRACKET,
          DatalogLexer.NAME,
          DatalogLexer.KEY,
          DatalogLexer.PARAMETER,
          DatalogLexer.INTEGER,
          DatalogLexer.FLOAT,
          DatalogLexer.STRING,
          DatalogLexer.TRUE,
          DatalogLexer.FALSE ->
          true;
      default -> isUnclosed(type);
    };
  }
}
