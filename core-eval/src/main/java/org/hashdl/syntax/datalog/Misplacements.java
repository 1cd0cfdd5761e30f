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
record Misplacements(Snag snag) {

  Optional<Diagnostic> explain() {
    if (snag.previous == DOT && snag.at > 1) {
      return snag.error(
          snag.at,
          snag.quoted(snag.at) + " comes after the `.` that ends the statement",
          "join literals with `,`; a property has no space after its `.`");
    }
    if (snag.previous == KEY
        && (snag.found == LPAREN || (snag.found == Token.EOF && snag.type(snag.at - 2) != NAME))) {
      return snag.error(
          snag.at - 1,
          snag.quoted(snag.at - 1) + " reads a property, because the name follows the `.` directly",
          "put a space after the `.` that ends a rule; a function is called as in `length(z)`");
    }
    if (snag.found == OR
        && snag.type(0) == QUERY
        && isOneOf(snag.frame.zone, Zone.BODY, Zone.PATTERN)) {
      return snag.error(
          snag.at, "a query has no `or`", "put the branches in a rule, and query its predicate");
    }
    if (Lexemes.isComparator(snag.found)
        && snag.frame.zone == Zone.BODY
        && snag.frame.compared
        && snag.isComplete()) {
      return snag.error(
          snag.at, "a comparison has exactly one operator", "write two, as in `a < b, b < c`");
    }
    if (Lexemes.isComparator(snag.found)
        && snag.frame.zone == Zone.PARENTHESES
        && snag.frame.owner.zone == Zone.BODY) {
      return snag.error(
          snag.at,
          "a comparison in a body takes no parentheses",
          "leave them out: `not a < b` negates the whole comparison");
    }
    if (snag.frame.owner.zone == Zone.CONDITION
        && snag.type(snag.frame.owner.operator) == GT
        && isBareCondition()) {
      return snag.error(
          snag.frame.owner.operator,
          "this condition compares nothing",
          "compare the value, as in `<a.amount > 5>` or `<a.blocked = true>`");
    }
    if (snag.found == NOT && snag.type(snag.at + 1) == IN) {
      return snag.error(snag.at, "`not` goes before the whole comparison", "write `not x in z`");
    }
    if (snag.found == EXISTS && snag.brackets.atLiteralStart()) {
      return snag.error(
          snag.at,
          "`exists` belongs in a condition, between `<` and `>`",
          "in a body, write the pattern itself, with `_` for what does not matter");
    }
    if (snag.found == QUOTED_NAME && !snag.frame.inLabels) {
      return snag.error(
          snag.at, "backticks quote only labels and keys", "a string takes double quotes");
    }
    if (isReservedAsName(snag.at)
        || (isReservedAsName(snag.at - 1) && isOneOf(snag.found, KEY, EQ, COMMA, RPAREN))) {
      int word = isReservedAsName(snag.at) ? snag.at : snag.at - 1;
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
    int after = snag.frame.owner.operator + 1;
    return snag.type(after) == LBRACKET
        || (snag.type(after) == LPAREN
            && (snag.type(after + 1) == COLON
                || (snag.type(after + 1) == NAME && isOneOf(snag.type(after + 2), RPAREN, COLON))));
  }

  private boolean isReservedAsName(int index) {
    int next = snag.type(index + 1);
    return Lexemes.isReserved(snag.type(index))
        && !snag.frame.inLabels
        && !isOneOf(snag.type(index), TRUE, FALSE, EPS)
        && !Lexemes.endsOperand(snag.type(index - 1))
        && (isOneOf(next, KEY, EQ, COMMA, RPAREN, RBRACKET, COLON)
            || (index == 0 && next == LPAREN));
  }
}
