package org.hashdl.syntax.datalog;

import static org.hashdl.syntax.datalog.Snag.isOneOf;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.COLON;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.COMMA;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.DOT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.EPS;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.EQ;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.EXISTS;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.FALSE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.GT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.IN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.KEY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LBRACKET;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.NAME;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.NOT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.OR;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.QUERY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.QUOTED_NAME;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RBRACKET;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.TRUE;

import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;

/** Explains a token of the language that stands in the wrong place. */
final class Misplacements {
  private final Snag snag;
  private final int at;
  private final int found;
  private final int previous;
  private final Brackets.Frame frame;

  Misplacements(Snag snag) {
    this.snag = snag;
    this.at = snag.at;
    this.found = snag.type(at);
    this.previous = snag.type(at - 1);
    this.frame = snag.brackets.top();
  }

  Optional<Diagnostic> explain() {
    if (previous == DOT && at > 1) {
      return snag.error(
          at,
          snag.quoted(at) + " comes after the `.` that ends the statement",
          "join literals with `,`; a property has no space after its `.`");
    }
    if (previous == KEY && (found == LPAREN || (found == Token.EOF && snag.type(at - 2) != NAME))) {
      return snag.error(
          at - 1,
          snag.quoted(at - 1) + " reads a property, because the name follows the `.` directly",
          "put a space after the `.` that ends a rule; a function is called as in `length(z)`");
    }
    if (found == OR && snag.type(0) == QUERY && isOneOf(frame.zone, Zone.BODY, Zone.PATTERN)) {
      return snag.error(
          at, "a query has no `or`", "put the branches in a rule, and query its predicate");
    }
    if (Lexemes.isComparator(found)
        && frame.zone == Zone.BODY
        && frame.compared
        && snag.isComplete()) {
      return snag.error(
          at, "a comparison has exactly one operator", "write two, as in `a < b, b < c`");
    }
    if (Lexemes.isComparator(found)
        && frame.zone == Zone.PARENTHESES
        && frame.owner.zone == Zone.BODY) {
      return snag.error(
          at,
          "a comparison in a body takes no parentheses",
          "leave them out: `not a < b` negates the whole comparison");
    }
    if (frame.owner.zone == Zone.CONDITION
        && snag.type(frame.owner.operator) == GT
        && isBareCondition()) {
      return snag.error(
          frame.owner.operator,
          "this condition compares nothing",
          "compare the value, as in `<a.amount > 5>` or `<a.blocked = true>`");
    }
    if (found == NOT && snag.type(at + 1) == IN) {
      return snag.error(at, "`not` goes before the whole comparison", "write `not x in z`");
    }
    if (found == EXISTS && snag.brackets.atLiteralStart()) {
      return snag.error(
          at,
          "`exists` belongs in a condition, between `<` and `>`",
          "in a body, write the pattern itself, with `_` for what does not matter");
    }
    if (found == QUOTED_NAME && !frame.inLabels) {
      return snag.error(at, "backticks quote only labels and keys", "a string takes double quotes");
    }
    if (isReservedAsName(at)
        || (isReservedAsName(at - 1) && isOneOf(found, KEY, EQ, COMMA, RPAREN))) {
      int word = isReservedAsName(at) ? at : at - 1;
      return snag.error(
          word,
          snag.quoted(word) + " is a reserved word",
          "give the variable or predicate another name");
    }
    return Optional.empty();
  }

  /**
   * Whether an element follows the condition's only {@code >}, which was then meant to close it.
   */
  private boolean isBareCondition() {
    int after = frame.owner.operator + 1;
    return snag.type(after) == LBRACKET
        || (snag.type(after) == LPAREN
            && (snag.type(after + 1) == COLON
                || (snag.type(after + 1) == NAME && isOneOf(snag.type(after + 2), RPAREN, COLON))));
  }

  private boolean isReservedAsName(int index) {
    int next = snag.type(index + 1);
    return Lexemes.isReserved(snag.type(index))
        && !frame.inLabels
        && !isOneOf(snag.type(index), TRUE, FALSE, EPS)
        && !Lexemes.endsOperand(snag.type(index - 1))
        && (isOneOf(next, KEY, EQ, COMMA, RPAREN, RBRACKET, COLON)
            || (index == 0 && next == LPAREN));
  }
}
