package org.hashdl.syntax.datalog.lex;

import static org.hashdl.syntax.datalog.antlr.DatalogLexer.COMMA;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.DOT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.HASH;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.IF;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.IMPORT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.INPUT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.KEY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LBRACE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.NAME;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.QUERY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RBRACE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.STRING;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.UNCLOSED_COMMENT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.UPDATE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.hashdl.source.LineIndex;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.Tokens;

/**
 * Cuts a file's tokens into statements, so that a mistake stays within its own. Valid text is cut
 * at each full stop; the other cuts are made only where the text could not be valid.
 */
public final class StatementSplitter {
  private final LineIndex lines;
  private final List<Token> tokens;
  private final int[] types;
  private final BitSet heads = new BitSet();
  private boolean inUpdate;

  private StatementSplitter(SourceFile source, List<Token> tokens) {
    this.lines = source.lines();
    this.tokens = new ArrayList<>(tokens.size());
    for (int i = 0; i < tokens.size(); i++) {
      add(tokens, i);
    }
    this.types = this.tokens.stream().mapToInt(Token::getType).toArray();
    for (int i = 0; i < this.tokens.size(); i++) {
      int name = type(i) == IF ? nameBeforeArguments(i - 1) : -1;
      if (name >= 0) {
        heads.set(type(name - 1) == HASH && !startsLine(name) ? name - 1 : name);
      }
    }
  }

  /** The statements. The opening and the closing of an update block are pieces of their own. */
  public static List<List<Token>> split(SourceFile source, List<Token> tokens) {
    StatementSplitter splitter = new StatementSplitter(source, tokens);
    List<List<Token>> pieces = new ArrayList<>();
    int start = 0;
    while (start < splitter.tokens.size()) {
      int end = splitter.endOfPiece(start);
      pieces.add(splitter.tokens.subList(start, end));
      start = end;
    }
    return pieces;
  }

  public static boolean opensUpdate(List<Token> piece) {
    return openingLength(piece, 0) == piece.size();
  }

  /** The tokens of {@code update} and its brace, where one may be missing or misspelt; or 0. */
  private static int openingLength(List<Token> tokens, int start) {
    int next = Tokens.type(tokens, start + 1);
    return switch (Tokens.type(tokens, start)) {
      case UPDATE -> next == LBRACE ? 2 : next == LPAREN ? 0 : 1;
      case NAME -> next == LBRACE ? 2 : 0;
      case LBRACE -> next == NAME || next == Token.EOF ? 1 : 0;
      default -> 0;
    };
  }

  /** In {@code A(1).B(2).} the key {@code .B} is an error, but {@code B} is still defined. */
  private void add(List<Token> all, int i) {
    Token token = all.get(i);
    tokens.add(token);
    if (token.getType() == KEY
        && Tokens.type(all, i + 1) == LPAREN
        && Tokens.type(all, i - 1) != NAME
        && Tokens.type(all, i - 1) != KEY) {
      CommonToken name = new CommonToken(NAME, token.getText().substring(1));
      name.setStartIndex(token.getStartIndex() + 1);
      name.setStopIndex(token.getStopIndex());
      heads.set(tokens.size());
      tokens.add(name);
    }
  }

  private int nameBeforeArguments(int closer) {
    int depth = 0;
    for (int i = closer; type(closer) == RPAREN && i > 0 && type(i) != IF; i--) {
      depth += type(i) == RPAREN ? 1 : type(i) == LPAREN ? -1 : 0;
      if (depth == 0) {
        return type(i - 1) == NAME ? i - 1 : -1;
      }
    }
    return -1;
  }

  private int endOfPiece(int start) {
    int opening = openingLength(tokens, start);
    if (opening > 0) {
      inUpdate = true;
      return start + opening;
    }
    if (type(start) == RBRACE) {
      inUpdate = false;
      return start + 1;
    }
    int braces = 0;
    for (int i = start; i < tokens.size(); i++) {
      boolean closesBlock = type(i) == RBRACE && inUpdate && braces == 0 && mayStart(i + 1, start);
      if (i > start && (closesBlock || interrupts(i, start))) {
        return i;
      }
      braces += type(i) == LBRACE ? 1 : type(i) == RBRACE && braces > 0 ? -1 : 0;
      if (type(i) == DOT
          && (type(i + 1) == RBRACE ? inUpdate || braces == 0 : mayStart(i + 1, start))) {
        return i + 1;
      }
    }
    return tokens.size();
  }

  /** Whether a new statement starts here although the one from {@code start} has not ended. */
  private boolean interrupts(int i, int start) {
    return switch (type(i)) {
      case QUERY -> true;
      case UPDATE -> type(i + 1) == LBRACE;
      case INPUT, IMPORT -> type(i + 1) == STRING;
      case NAME, HASH ->
          heads.get(i)
              ? TokenTypes.endsOperand(type(i - 1)) || startsLine(i)
              : TokenTypes.endsOperand(type(i - 1)) && isOutdented(i, start) && isFact(i);
      default -> false;
    };
  }

  /** Whether what follows a full stop is a statement, rather than the rest of a half-typed one. */
  private boolean mayStart(int i, int start) {
    if (i == tokens.size() || isOutdented(i, start) || openingLength(tokens, i) > 0) {
      return true;
    }
    for (int ahead = i; ahead < tokens.size() && type(ahead) != DOT; ahead++) {
      if (type(ahead) == IF && (type(i) == NAME || TokenTypes.isReserved(type(i)))) {
        return true;
      }
      if (type(ahead) == RBRACE) {
        break;
      }
    }
    int next = type(i + 1);
    return switch (type(i)) {
      case QUERY, INPUT, IMPORT, UPDATE, HASH, UNCLOSED_COMMENT -> true;
      case NAME ->
          next == LPAREN || (type(i - 2) != NAME && next != KEY && !TokenTypes.isComparator(next));
      default -> false;
    };
  }

  /** A name and constants in parentheses. With variables it is a literal that lacks its comma. */
  private boolean isFact(int name) {
    if (type(name + 1) != LPAREN) {
      return false;
    }
    for (int i = name + 2; i < tokens.size() && type(i) != DOT; i++) {
      if (type(i) == NAME && type(i + 1) != LPAREN) {
        return false;
      }
      if (startsLine(i) && type(i - 1) != COMMA) {
        return false;
      }
    }
    return true;
  }

  private boolean isOutdented(int i, int start) {
    return startsLine(i) && column(i) <= column(start);
  }

  private boolean startsLine(int i) {
    int line = lines.lineOf(tokens.get(i).getStartIndex());
    return i == 0 || lines.lineOf(tokens.get(i - 1).getStopIndex()) < line;
  }

  private int column(int i) {
    return lines.columnOf(tokens.get(i).getStartIndex());
  }

  private int type(int i) {
    return i >= 0 && i < types.length ? types[i] : Token.EOF;
  }
}
