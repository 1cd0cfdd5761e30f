package org.hashdl.syntax.datalog;

import static org.hashdl.syntax.datalog.antlr.DatalogLexer.ANY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.EQ;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.FALSE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.FLOAT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.GE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.IN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.INPUT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.INTEGER;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.KEY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LBRACE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LBRACKET;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.NAME;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.PARAMETER;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.PERCENT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.PLUS;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RBRACE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RBRACKET;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.SIMPLE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.STRING;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.TRUE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.UNCLOSED_COMMENT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.UNCLOSED_NAME;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.UNCLOSED_STRING;

import java.util.List;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Tokens;

/** What single tokens are and mean. */
public final class Lexemes {
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*'*");

  private Lexemes() {}

  /** A label or key as it must be written: in backticks unless it is a name. */
  public static String quote(String name) {
    return PLAIN.matcher(name).matches() ? name : "`" + name.replace("`", "``") + "`";
  }

  static String unquote(String text) {
    return text.startsWith("`") ? text.substring(1, text.length() - 1).replace("``", "`") : text;
  }

  /** The tokens of a text, comments included. */
  static List<Token> of(SourceFile source) {
    return Relexing.tokens(source);
  }

  static boolean isComment(Token token) {
    return token.getChannel() == Token.HIDDEN_CHANNEL;
  }

  /** The type of a token, or EOF outside the list. */
  static int type(List<Token> tokens, int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index).getType() : Token.EOF;
  }

  static Span span(List<Token> tokens) {
    return Tokens.span(tokens.get(0)).through(Tokens.span(tokens.get(tokens.size() - 1)));
  }

  static boolean isReserved(int type) {
    return INPUT <= type && type <= FALSE;
  }

  static boolean isMode(int type) {
    return ANY <= type && type <= SIMPLE;
  }

  static boolean isComparator(int type) {
    return (EQ <= type && type <= GE) || type == IN;
  }

  static boolean isArithmetic(int type) {
    return PLUS <= type && type <= PERCENT;
  }

  static boolean opens(int type) {
    return type == LPAREN || type == LBRACKET || type == LBRACE;
  }

  static boolean closes(int type) {
    return type == RPAREN || type == RBRACKET || type == RBRACE;
  }

  static boolean isUnclosed(int type) {
    return type == UNCLOSED_STRING || type == UNCLOSED_NAME || type == UNCLOSED_COMMENT;
  }

  /** Whether a literal can end with this token, so that no name can follow it. */
  static boolean endsOperand(int type) {
    return switch (type) {
      case RPAREN, RBRACKET, NAME, KEY, PARAMETER, INTEGER, FLOAT, STRING, TRUE, FALSE -> true;
      default -> isUnclosed(type);
    };
  }
}
