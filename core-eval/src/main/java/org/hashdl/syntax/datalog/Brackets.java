package org.hashdl.syntax.datalog;

import static org.hashdl.syntax.datalog.antlr.DatalogLexer.AND;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.COLON;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.COMMA;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.EPS;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.EXISTS;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.FLOAT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.GT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.HASH;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.IF;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.INTEGER;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.KEY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LANGLE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LBRACE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LBRACKET;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.MINUS;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.NAME;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.NOT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.OR;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.PARAMETER;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.QUERY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RANGLE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RBRACE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RBRACKET;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.STRING;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/**
 * Follows the brackets of a statement token by token, whatever is wrong with it. Error messages,
 * salvage and completion all learn from it where they are.
 */
final class Brackets {
  /** An open bracket, or the statement itself. */
  static final class Frame {
    final Zone zone;
    final int opener;

    /** The condition or the literal that these parentheses or arguments belong to. */
    final Frame owner;

    /** Whether the {@code :} of an element has been passed. */
    boolean inLabels;

    /** Whether the current comparison has its operator. */
    boolean compared;

    /** The index of the last comparison operator, or -1. */
    int operator = -1;

    int commas;

    Frame(Zone zone, int opener, @Nullable Frame outer) {
      this.zone = zone;
      this.opener = opener;
      boolean nested = zone == Zone.PARENTHESES || zone == Zone.ARGUMENTS || zone == Zone.LABELS;
      this.owner = nested && outer != null ? outer.owner : this;
      this.inLabels = zone == Zone.LABELS;
    }
  }

  private final List<Token> tokens;
  private final List<Frame> open = new ArrayList<>();
  private int next;

  Brackets(List<Token> tokens) {
    this.tokens = tokens;
    restart(Zone.HEAD, -1);
  }

  /** The state after the first {@code count} tokens. */
  static Brackets after(List<Token> tokens, int count) {
    Brackets brackets = new Brackets(tokens);
    while (brackets.next < count) {
      brackets.advance();
    }
    return brackets;
  }

  Frame top() {
    return open.get(open.size() - 1);
  }

  /** The statement's own frame; its opener is the token before the current literal. */
  Frame base() {
    return open.get(0);
  }

  List<Frame> frames() {
    return open;
  }

  /** Whether the next token is the first of a literal, or the first after its {@code not}. */
  boolean atLiteralStart() {
    int start = base().opener + 1;
    return top().zone == Zone.BODY && (next == start || (next == start + 1 && type(start) == NOT));
  }

  void advance() {
    int type = type(next);
    Frame top = top();
    if (!top.inLabels || !Lexemes.isReserved(type)) {
      read(type, top);
    }
    next++;
  }

  private void read(int type, Frame top) {
    if (atLiteralStart() && startsPattern(type)) {
      restart(Zone.PATTERN, top.opener);
      read(type, top());
      return;
    }
    boolean inCondition = top.owner.zone == Zone.CONDITION;
    switch (type) {
      case IF, QUERY -> restart(Zone.BODY, next);
      case COMMA -> {
        if (top.zone == Zone.ARGUMENTS || top.zone == Zone.ENDS || top.zone == Zone.BOUNDS) {
          top.commas++;
        } else if (base().zone != Zone.HEAD) {
          restart(Zone.BODY, next);
        }
      }
      case OR, AND -> {
        if (inCondition) {
          top.owner.compared = false;
        } else if (open.size() == 1 && top.zone != Zone.HEAD) {
          restart(Zone.BODY, next);
        }
      }
      case COLON -> top.inLabels = top.zone.isElement();
      case EXISTS -> top.owner.compared = true;
      case LPAREN -> push(parenthesis(top));
      case LBRACKET -> push(Zone.EDGE);
      case LBRACE -> push(top.zone.isRegex() && !startsRegex(next) ? Zone.BOUNDS : Zone.BRACES);
      case RPAREN -> close(")");
      case RBRACKET -> close("]");
      case RBRACE -> close("}");
      default -> {
        if (top.zone.isRegex() && (type == LT || type == LANGLE)) {
          push(Zone.CONDITION);
        } else if (inCondition && (type == RANGLE || (type == GT && top.owner.compared))) {
          close(">");
        } else if (Lexemes.isComparator(type)) {
          top.owner.compared = true;
          top.owner.operator = next;
        }
      }
    }
  }

  private boolean startsPattern(int type) {
    if (type != LPAREN) {
      return Lexemes.isMode(type) || type == LBRACKET || type == LBRACE;
    }
    int inner = next;
    while (type(inner) == LPAREN) {
      inner++;
    }
    int second = type(inner + 1);
    return switch (type(inner)) {
      case INTEGER, FLOAT, STRING, MINUS, PARAMETER, HASH -> false;
      case NAME ->
          second != KEY
              && second != LPAREN
              && !Lexemes.isArithmetic(second)
              && !Lexemes.isComparator(second);
      default -> true;
    };
  }

  private Zone parenthesis(Frame top) {
    if (top.zone.isElement()) {
      return Zone.LABELS;
    }
    if (!top.zone.isRegex()) {
      return type(next - 1) == NAME ? Zone.ARGUMENTS : Zone.PARENTHESES;
    }
    if (top.zone == Zone.PATTERN && type(next - 1) == RBRACE && beginsWithBrace()) {
      return Zone.ENDS;
    }
    return switch (type(next + 1)) {
      case LPAREN, LBRACKET, LT, LANGLE, EPS -> Zone.GROUP;
      default -> Zone.NODE;
    };
  }

  private boolean beginsWithBrace() {
    int first = base().opener + 1;
    while (type(first) == NOT || Lexemes.isMode(type(first))) {
      first++;
    }
    return type(first) == LBRACE;
  }

  private boolean startsRegex(int brace) {
    int before = type(brace - 1);
    return brace == base().opener + 1 || before == NOT || Lexemes.isMode(before);
  }

  /** Closes the innermost bracket, and one more if that makes the closer fit. */
  private void close(String closer) {
    int last = open.size() - 1;
    for (int i = last; i > 0 && i >= last - 1; i--) {
      if (open.get(i).zone.closer().equals(closer)) {
        open.subList(i, open.size()).clear();
        return;
      }
    }
    if (last > 0) {
      open.remove(last);
    }
  }

  private void push(Zone zone) {
    open.add(new Frame(zone, next, top()));
  }

  private void restart(Zone zone, int opener) {
    open.clear();
    open.add(new Frame(zone, opener, null));
  }

  private int type(int index) {
    return Lexemes.type(tokens, index);
  }
}
