package org.hashdl.syntax.datalog;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;
import org.jspecify.annotations.Nullable;

/**
 * The stack of open brackets at each token of a statement, whatever is wrong with the statement. It
 * tells error messages, error recovery and completion which construct a token is in.
 */
final class Brackets {
  /** An open bracket, or the statement itself. */
  static final class Frame {
    final Zone kind;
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

    Frame(Zone kind, int opener, @Nullable Frame outer) {
      this.kind = kind;
      this.opener = opener;
      boolean nested = kind == Zone.PARENTHESES || kind == Zone.ARGUMENTS || kind == Zone.LABELS;
      this.owner = nested && outer != null ? outer.owner : this;
      this.inLabels = kind == Zone.LABELS;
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
    return top().kind == Zone.BODY
        && (next == start || (next == start + 1 && type(start) == DatalogLexer.NOT));
  }

  void advance() {
    int type = type(next);
    Frame top = top();
    if (!top.inLabels || !TokenTypes.isReserved(type)) {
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
    boolean inCondition = top.owner.kind == Zone.CONDITION;
    switch (type) {
      case DatalogLexer.IF, DatalogLexer.QUERY -> restart(Zone.BODY, next);
      case DatalogLexer.COMMA -> {
        if (top.kind == Zone.ARGUMENTS || top.kind == Zone.ENDS || top.kind == Zone.BOUNDS) {
          top.commas++;
        } else if (base().kind != Zone.HEAD) {
          restart(Zone.BODY, next);
        }
      }
      case DatalogLexer.OR, DatalogLexer.AND -> {
        if (inCondition) {
          top.owner.compared = false;
        } else if (open.size() == 1 && top.kind != Zone.HEAD) {
          restart(Zone.BODY, next);
        }
      }
      case DatalogLexer.COLON -> top.inLabels = top.kind.isElement();
      case DatalogLexer.EXISTS -> top.owner.compared = true;
      case DatalogLexer.LPAREN -> push(parenthesis(top));
      case DatalogLexer.LBRACKET -> push(Zone.EDGE);
      case DatalogLexer.LBRACE ->
          push(top.kind.isRegex() && !startsRegex(next) ? Zone.BOUNDS : Zone.BRACES);
      case DatalogLexer.RPAREN -> close(")");
      case DatalogLexer.RBRACKET -> close("]");
      case DatalogLexer.RBRACE -> close("}");
      default -> {
        if (top.kind.isRegex() && (type == DatalogLexer.LT || type == DatalogLexer.LANGLE)) {
          push(Zone.CONDITION);
        } else if (inCondition
            && (type == DatalogLexer.RANGLE || (type == DatalogLexer.GT && top.owner.compared))) {
          close(">");
        } else if (TokenTypes.isComparator(type)) {
          top.owner.compared = true;
          top.owner.operator = next;
        }
      }
    }
  }

  private boolean startsPattern(int type) {
    if (type != DatalogLexer.LPAREN) {
      return TokenTypes.isMode(type)
          || type == DatalogLexer.LBRACKET
          || type == DatalogLexer.LBRACE;
    }
    int inner = next;
    while (type(inner) == DatalogLexer.LPAREN) {
      inner++;
    }
    int second = type(inner + 1);
    return switch (type(inner)) {
      case DatalogLexer.INTEGER,
          DatalogLexer.FLOAT,
          DatalogLexer.STRING,
          DatalogLexer.MINUS,
          DatalogLexer.PARAMETER,
          DatalogLexer.HASH ->
          false;
      case DatalogLexer.NAME ->
          second != DatalogLexer.KEY
              && second != DatalogLexer.LPAREN
              && !TokenTypes.isArithmetic(second)
              && !TokenTypes.isComparator(second);
      default -> true;
    };
  }

  private Zone parenthesis(Frame top) {
    if (top.kind.isElement()) {
      return Zone.LABELS;
    }
    if (!top.kind.isRegex()) {
      return type(next - 1) == DatalogLexer.NAME ? Zone.ARGUMENTS : Zone.PARENTHESES;
    }
    if (top.kind == Zone.PATTERN && type(next - 1) == DatalogLexer.RBRACE && beginsWithBrace()) {
      return Zone.ENDS;
    }
    return switch (type(next + 1)) {
      case DatalogLexer.LPAREN,
          DatalogLexer.LBRACKET,
          DatalogLexer.LT,
          DatalogLexer.LANGLE,
          DatalogLexer.EPS ->
          Zone.GROUP;
      default -> Zone.NODE;
    };
  }

  private boolean beginsWithBrace() {
    int first = base().opener + 1;
    while (type(first) == DatalogLexer.NOT || TokenTypes.isMode(type(first))) {
      first++;
    }
    return type(first) == DatalogLexer.LBRACE;
  }

  private boolean startsRegex(int brace) {
    int before = type(brace - 1);
    return brace == base().opener + 1 || before == DatalogLexer.NOT || TokenTypes.isMode(before);
  }

  /** Closes the innermost bracket, and one more if that makes the closer fit. */
  private void close(String closer) {
    int last = open.size() - 1;
    for (int i = last; i > 0 && i >= last - 1; i--) {
      if (open.get(i).kind.closer().equals(closer)) {
        open.subList(i, open.size()).clear();
        return;
      }
    }
    if (last > 0) {
      open.remove(last);
    }
  }

  private void push(Zone kind) {
    open.add(new Frame(kind, next, top()));
  }

  private void restart(Zone kind, int opener) {
    open.clear();
    open.add(new Frame(kind, opener, null));
  }

  private int type(int index) {
    return Tokens.type(tokens, index);
  }
}
