package org.hashdl.syntax.datalog.recovery;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;
import org.hashdl.syntax.datalog.antlr.DatalogParser;
import org.hashdl.syntax.datalog.lex.TokenTypes;
import org.jspecify.annotations.Nullable;

/**
 * The stack of open brackets at each token of a statement, whatever is wrong with the statement. It
 * tells error messages, error recovery and completion which construct a token is in.
 */
public final class BracketStack {
  /** An open bracket, or the statement itself. */
  public static final class Frame {
    public final Construct kind;
    public final int opener;

    /** The condition or the literal that these parentheses or arguments belong to. */
    public final Frame owner;

    /** Whether the {@code :} of an element has been passed. */
    public boolean inLabels;

    /** Whether the current comparison has its operator. */
    public boolean compared;

    /** The index of the last comparison operator, or -1. */
    int operator = -1;

    public int commas;

    Frame(Construct kind, int opener, @Nullable Frame outer) {
      this.kind = kind;
      this.opener = opener;
      boolean nested =
          kind == Construct.PARENTHESES || kind == Construct.ARGUMENTS || kind == Construct.LABELS;
      this.owner = nested && outer != null ? outer.owner : this;
      this.inLabels = kind == Construct.LABELS;
    }
  }

  private final List<Token> tokens;
  private final List<Frame> open = new ArrayList<>();
  private int next;

  /** The index of the token after the latest cost, or -1. */
  private int afterCost = -1;

  public BracketStack(List<Token> tokens) {
    this.tokens = tokens;
    restart(Construct.HEAD, -1);
  }

  /** The state after the first {@code count} tokens. */
  public static BracketStack after(List<Token> tokens, int count) {
    BracketStack brackets = new BracketStack(tokens);
    while (brackets.next < count) {
      brackets.advance();
    }
    return brackets;
  }

  public Frame top() {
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
  public boolean atLiteralStart() {
    int start = base().opener + 1;
    return top().kind == Construct.BODY
        && (next == start || (next == start + 1 && type(start) == DatalogLexer.NOT));
  }

  public void advance() {
    int type = type(next);
    Frame top = top();
    if (!top.inLabels || !TokenTypes.isReserved(type)) {
      read(type, top);
    }
    next++;
  }

  private void read(int type, Frame top) {
    if (atLiteralStart() && startsPattern(type)) {
      restart(Construct.PATTERN, top.opener);
      read(type, top());
      return;
    }
    if (top.kind == Construct.COST && endsCost(type)) {
      open.remove(open.size() - 1);
      afterCost = next;
      read(type, top());
      return;
    }
    boolean inCondition = top.owner.kind == Construct.CONDITION;
    switch (type) {
      case DatalogLexer.IF, DatalogLexer.QUERY -> restart(Construct.BODY, next);
      case DatalogLexer.COMMA -> {
        if (top.kind == Construct.ARGUMENTS
            || top.kind == Construct.ENDS
            || top.kind == Construct.BOUNDS) {
          top.commas++;
        } else if (base().kind != Construct.HEAD) {
          restart(Construct.BODY, next);
        }
      }
      case DatalogLexer.OR, DatalogLexer.AND -> {
        if (inCondition) {
          top.owner.compared = false;
        } else if (open.size() == 1 && top.kind != Construct.HEAD) {
          restart(Construct.BODY, next);
        }
      }
      case DatalogLexer.COLON -> top.inLabels = top.kind.isElement();
      case DatalogLexer.EXISTS -> top.owner.compared = true;
      case DatalogLexer.LPAREN -> push(parenthesis(top));
      case DatalogLexer.LBRACKET -> push(Construct.EDGE);
      case DatalogParser.BY -> push(Construct.COST);
      case DatalogLexer.LBRACE ->
          push(top.kind.isRegex() && !startsRegex(next) ? Construct.BOUNDS : Construct.BRACES);
      case DatalogLexer.RPAREN -> close(")");
      case DatalogLexer.RBRACKET -> close("]");
      case DatalogLexer.RBRACE -> close("}");
      default -> {
        if (top.kind.isRegex() && (type == DatalogLexer.LT || type == DatalogLexer.LANGLE)) {
          push(Construct.CONDITION);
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

  /** A parenthesis that touches a name is a call's, and one after an operator opens an operand. */
  private boolean endsCost(int type) {
    if (type != DatalogLexer.LPAREN) {
      return startsPattern(type);
    }
    return switch (type(next - 1)) {
      case DatalogLexer.NAME ->
          tokens.get(next - 1).getStopIndex() + 1 < tokens.get(next).getStartIndex()
              && startsPattern(type);
      case DatalogParser.BY -> startsPattern(type);
      default -> !TokenTypes.isArithmetic(type(next - 1));
    };
  }

  private boolean startsPattern(int type) {
    if (type != DatalogLexer.LPAREN) {
      return TokenTypes.isMode(type)
          || type == DatalogParser.CHEAPEST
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

  private Construct parenthesis(Frame top) {
    if (top.kind.isElement()) {
      return Construct.LABELS;
    }
    if (!top.kind.isRegex()) {
      return type(next - 1) == DatalogLexer.NAME ? Construct.ARGUMENTS : Construct.PARENTHESES;
    }
    if (top.kind == Construct.PATTERN
        && type(next - 1) == DatalogLexer.RBRACE
        && beginsWithBrace()) {
      return Construct.ENDS;
    }
    return switch (type(next + 1)) {
      case DatalogLexer.LPAREN,
          DatalogLexer.LBRACKET,
          DatalogLexer.LT,
          DatalogLexer.LANGLE,
          DatalogLexer.EPS ->
          Construct.GROUP;
      default -> Construct.NODE;
    };
  }

  private boolean beginsWithBrace() {
    int first = Math.max(base().opener + 1, afterCost);
    while (type(first) == DatalogLexer.NOT || TokenTypes.isMode(type(first))) {
      first++;
    }
    return type(first) == DatalogLexer.LBRACE;
  }

  private boolean startsRegex(int brace) {
    int before = type(brace - 1);
    return brace == base().opener + 1
        || brace == afterCost
        || before == DatalogLexer.NOT
        || TokenTypes.isMode(before);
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

  private void push(Construct kind) {
    open.add(new Frame(kind, next, top()));
  }

  private void restart(Construct kind, int opener) {
    open.clear();
    open.add(new Frame(kind, opener, null));
  }

  private int type(int index) {
    return Tokens.type(tokens, index);
  }
}
