package org.hashdl.syntax.gql.lex;

import static org.hashdl.syntax.gql.antlr.GqlLexer.*;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.Token;
import org.hashdl.syntax.Tokens;

/**
 * Decides from their neighbours whether some words of a query are keywords or names. Left to the
 * grammar, these choices would need unbounded lookahead, or would make half-typed text read as
 * something else.
 */
final class ContextualKeywords {
  private static final Set<Integer> OPERATORS =
      Set.of(
          PLUS, MINUS, STAR, SLASH, PERCENT, BARS, EQ, NE, LT, LE, GT, GE, AND, OR, XOR, IN, COMMA,
          WHEN, THEN, ELSE, WHERE);
  private static final Set<Integer> BEFORE_OPERAND =
      Set.of(LPAREN, LBRACKET, RETURN, DISTINCT, FILTER, BY, NOT, CASE, OF, COLON, YIELD, LET, FOR);
  private static final Set<Integer> AFTER_OPERAND =
      Set.of(
          Token.EOF, RPAREN, RBRACKET, RBRACE, DOT, AT_SIGN, COLON, AS, IS, ASC, DESC, NULLS, END,
          GROUP);
  private static final Set<Integer> NEVER_VARIABLES =
      Set.of(TRUE, FALSE, NULL, UNKNOWN, NOT, IS, WHERE);
  private static final Set<Integer> BEFORE_NAME = Set.of(AS, AMPERSAND, BAR, BANG, COLON, LABELED);

  private static final Set<Integer> BEFORE_OBJECT_KEYWORD =
      Set.of(PROPERTY, BINDING, CREATE, DROP, REPLACE, ANY, SET, RESET, TYPED, COLONS);
  private static final Set<Integer> OBJECT_NAMES =
      Set.of(
          WORD, ACCENT_QUOTED, DOUBLE_QUOTED, DOLLAR_NAME, DOLLARS_NAME, CURRENT_GRAPH, HOME_GRAPH);

  private final List<CommonToken> tokens;

  private ContextualKeywords(List<CommonToken> tokens) {
    this.tokens = tokens;
  }

  static void assign(List<CommonToken> tokens) {
    ContextualKeywords roles = new ContextualKeywords(tokens);
    roles.findReservedNames();
    roles.findGraphAndTableNames();
    roles.findLetBodies();
  }

  /**
   * A reserved word is a plain one after a dot, and where it reads a column or variable so named.
   */
  private void findReservedNames() {
    Set<String> declared = new HashSet<>();
    for (int i = 0; i < tokens.size(); i++) {
      if (!TokenTypes.isReserved(type(i))) {
        continue;
      }
      String text = tokens.get(i).getText();
      if (isDeclaration(i)) {
        declared.add(text);
      }
      if (isKey(i) || (declared.contains(text) && isOperand(i))) {
        tokens.get(i).setType(WORD);
      }
    }
  }

  /**
   * {@code GRAPH} and {@code TABLE} start a reference, as in {@code GRAPH /a/g}, unless the query
   * has a variable that is spelt the same.
   */
  private void findGraphAndTableNames() {
    Set<String> declared = null;
    for (int i = 0; i < tokens.size(); i++) {
      int next = type(i + 1);
      if ((type(i) != GRAPH && type(i) != TABLE)
          || BEFORE_OBJECT_KEYWORD.contains(type(i - 1))
          || OBJECT_NAMES.contains(next)
          || next == RPAREN) {
        continue;
      }
      declared = declared == null ? possibleVariables() : declared;
      if (declared.contains(tokens.get(i).getText())
          || next == ASC
          || next == DESC
          || next == NULLS) {
        tokens.get(i).setType(WORD);
      }
    }
  }

  /** The names that stand where a variable can be declared. */
  private Set<String> possibleVariables() {
    Set<String> names = new HashSet<>();
    for (int i = 0; i < tokens.size(); i++) {
      int next = type(i + 1);
      boolean declares =
          next == EQ
              || switch (type(i - 1)) {
                case FOR, VALUE, ORDINALITY, OFFSET -> true;
                case AS -> next != LBRACE;
                case LPAREN, LBRACKET ->
                    next == COLON
                        || next == IS
                        || next == WHERE
                        || TokenTypes.closes(next)
                        || (next == LBRACE && (type(i + 2) == RBRACE || type(i + 3) == COLON));
                default -> false;
              };
      if (declares) {
        String text = tokens.get(i).getText();
        names.add(Quoting.unquote(text, invalidEscape -> text));
      }
    }
    return names;
  }

  private boolean isKey(int i) {
    return (type(i - 1) == DOT || type(i - 1) == AT_SIGN)
        && (tokens.get(i - 1).getStopIndex() + 1 == tokens.get(i).getStartIndex()
            || (!TokenTypes.startsClause(type(i)) && isFollowedAsOperand(i)));
  }

  private boolean isDeclaration(int i) {
    int next = type(i + 1);
    return !NEVER_VARIABLES.contains(type(i))
        && switch (type(i - 1)) {
          case AS -> true;
          case LET -> next == EQ;
          case FOR -> next == IN;
          case LPAREN, LBRACKET ->
              !isFunction(type(i))
                  && (next == COLON || next == IS || next == WHERE || TokenTypes.closes(next));
          default -> false;
        };
  }

  private static boolean isFunction(int type) {
    return switch (type) {
      case CURRENT_DATE,
          CURRENT_TIME,
          CURRENT_TIMESTAMP,
          CURRENT_GRAPH,
          HOME_GRAPH,
          LOCAL_TIME,
          LOCAL_TIMESTAMP,
          SESSION_USER,
          DISTINCT,
          FINISH ->
          true;
      default -> false;
    };
  }

  private boolean isOperand(int i) {
    int previous = type(i - 1);
    boolean afterReturnAll = previous == STAR && (type(i - 2) == RETURN || type(i - 2) == DISTINCT);
    return (OPERATORS.contains(previous) || BEFORE_OPERAND.contains(previous))
        && !afterReturnAll
        && isFollowedAsOperand(i);
  }

  private boolean isFollowedAsOperand(int i) {
    int next = type(i + 1);
    return OPERATORS.contains(next)
        || AFTER_OPERAND.contains(next)
        || TokenTypes.startsClause(next);
  }

  /**
   * In {@code LET x = a IN b END} the first {@code IN} ends the bindings; it tests no membership.
   */
  private void findLetBodies() {
    Deque<Opening> open = new ArrayDeque<>();
    for (int i = 0; i < tokens.size(); i++) {
      int type = type(i);
      if (TokenTypes.isReserved(type) && isName(i)) {
        continue;
      }
      if (TokenTypes.closes(type) || (TokenTypes.startsClause(type) && type != LET)) {
        while (!open.isEmpty() && !TokenTypes.opens(type(open.element().index))) {
          open.pop();
        }
      }
      Opening top = open.peek();
      if (type == LET || type == CASE || TokenTypes.opens(type)) {
        open.push(new Opening(i));
      } else if (top != null && TokenTypes.closes(type)) {
        open.pop();
      } else if (top != null && type == IN && type(top.index) == LET && top.firstIn < 0) {
        top.firstIn = i;
        if (wantsOperand(type(top.index - 1))) {
          tokens.get(i).setType(LET_IN);
        }
      } else if (top != null && type == END && !TokenTypes.opens(type(top.index))) {
        open.pop();
        if (top.firstIn >= 0) {
          tokens.get(top.firstIn).setType(LET_IN);
        }
      }
    }
  }

  private boolean isName(int i) {
    return type(i + 1) == COLON
        ? type(i) != WHEN
        : BEFORE_NAME.contains(type(i - 1)) && type(i) != CASE && type(i) != LET;
  }

  /** Signs that can also end a pattern tell nothing. */
  static boolean wantsOperand(int type) {
    boolean mayEndPattern = type == STAR || type == PLUS || type == MINUS || type == GT;
    return !mayEndPattern && (OPERATORS.contains(type) || BEFORE_OPERAND.contains(type));
  }

  private int type(int i) {
    return Tokens.type(tokens, i);
  }

  /** A bracket, {@code CASE} or {@code LET} that is still open. */
  private static final class Opening {
    final int index;
    int firstIn = -1;

    Opening(int index) {
      this.index = index;
    }
  }
}
