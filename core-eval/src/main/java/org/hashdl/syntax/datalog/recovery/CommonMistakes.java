package org.hashdl.syntax.datalog.recovery;

import static org.hashdl.syntax.datalog.recovery.SyntaxError.isOneOf;

import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;
import org.hashdl.syntax.datalog.antlr.DatalogParser;
import org.hashdl.syntax.datalog.lex.TokenTypes;

/** Explains the syntax errors in which a valid #Datalog token stands in the wrong place. */
record CommonMistakes(SyntaxError error) {

  Optional<Diagnostic> explain() {
    if (error.previous == DatalogLexer.DOT && error.at > 1) {
      return error.explainAt(
          error.at,
          error.quoted(error.at) + " comes after the `.` that ends the statement",
          "join literals with `,`; a property has no space after its `.`");
    }
    if (error.found == DatalogParser.CHEAPEST && TokenTypes.isMode(error.previous)) {
      return error.explainAt(
          error.at - 1,
          error.quoted(error.at - 1) + " cannot stand before `cheapest by`",
          "it keeps one path for each pair of ends, and a mode follows the cost, as in `cheapest by z.price trail`");
    }
    int literal = error.brackets.base().opener + 1;
    int first = error.type(literal) == DatalogLexer.NOT ? literal + 1 : literal;
    if (error.frame.kind == Construct.BODY
        && first < error.at
        && error.text(first).equals("cheapest")
        && error.isComplete()
        && !error.frame.compared
        && (isOneOf(error.found, DatalogLexer.LPAREN, DatalogLexer.LBRACKET, DatalogLexer.LBRACE)
            || (error.found == DatalogLexer.NAME && error.at == first + 1))) {
      return error.explainAt(
          first,
          "`cheapest` needs `by` and the cost of an edge",
          "write `cheapest by z.price (x) ((_)[z](_))+ (y)`");
    }
    if (error.previous == DatalogLexer.KEY
        && (error.found == DatalogLexer.LPAREN
            || (error.found == Token.EOF && error.type(error.at - 2) != DatalogLexer.NAME))) {
      return error.explainAt(
          error.at - 1,
          error.quoted(error.at - 1)
              + " reads a property, because the name follows the `.` directly",
          "put a space after the `.` that ends a rule; a function is called as in `length(z)`");
    }
    if (error.found == DatalogLexer.OR
        && error.type(0) == DatalogLexer.QUERY
        && isOneOf(error.frame.kind, Construct.BODY, Construct.PATTERN)) {
      return error.explainAt(
          error.at, "a query has no `or`", "put the branches in a rule, and query its predicate");
    }
    if (TokenTypes.isComparator(error.found)
        && error.frame.kind == Construct.BODY
        && error.frame.compared
        && error.isComplete()) {
      return error.explainAt(
          error.at, "a comparison has exactly one operator", "write two, as in `a < b, b < c`");
    }
    if (TokenTypes.isComparator(error.found)
        && error.frame.kind == Construct.PARENTHESES
        && error.frame.owner.kind == Construct.BODY) {
      return error.explainAt(
          error.at,
          "a comparison in a body takes no parentheses",
          "leave them out: `not a < b` negates the whole comparison");
    }
    if (error.frame.owner.kind == Construct.CONDITION
        && error.type(error.frame.owner.operator) == DatalogLexer.GT
        && isBareCondition()) {
      return error.explainAt(
          error.frame.owner.operator,
          "this condition compares nothing",
          "compare the value, as in `<a.amount > 5>` or `<a.blocked = true>`");
    }
    if (error.found == DatalogLexer.NOT && error.type(error.at + 1) == DatalogLexer.IN) {
      return error.explainAt(
          error.at, "`not` goes before the whole comparison", "write `not x in z`");
    }
    if (error.found == DatalogLexer.EXISTS && error.brackets.atLiteralStart()) {
      return error.explainAt(
          error.at,
          "`exists` belongs in a condition, between `<` and `>`",
          "in a body, write the pattern itself, with `_` for what does not matter");
    }
    if (error.found == DatalogLexer.QUOTED_NAME && !error.frame.inLabels) {
      return error.explainAt(
          error.at, "backticks quote only labels and keys", "a string takes double quotes");
    }
    if (isReservedAsName(error.at)
        || (isReservedAsName(error.at - 1)
            && isOneOf(
                error.found,
                DatalogLexer.KEY,
                DatalogLexer.EQ,
                DatalogLexer.COMMA,
                DatalogLexer.RPAREN))) {
      int word = isReservedAsName(error.at) ? error.at : error.at - 1;
      return error.explainAt(
          word,
          error.quoted(word) + " is a reserved word",
          "give the variable or predicate another name");
    }
    return Optional.empty();
  }

  /**
   * Whether an element follows the condition's only {@code >}, which was then meant to close it.
   */
  private boolean isBareCondition() {
    int after = error.frame.owner.operator + 1;
    return error.type(after) == DatalogLexer.LBRACKET
        || (error.type(after) == DatalogLexer.LPAREN
            && (error.type(after + 1) == DatalogLexer.COLON
                || (error.type(after + 1) == DatalogLexer.NAME
                    && isOneOf(error.type(after + 2), DatalogLexer.RPAREN, DatalogLexer.COLON))));
  }

  private boolean isReservedAsName(int index) {
    int next = error.type(index + 1);
    return TokenTypes.isReserved(error.type(index))
        && !error.frame.inLabels
        && !isOneOf(error.type(index), DatalogLexer.TRUE, DatalogLexer.FALSE, DatalogLexer.EPS)
        && !TokenTypes.endsOperand(error.type(index - 1))
        && (isOneOf(
                next,
                DatalogLexer.KEY,
                DatalogLexer.EQ,
                DatalogLexer.COMMA,
                DatalogLexer.RPAREN,
                DatalogLexer.RBRACKET,
                DatalogLexer.COLON)
            || (index == 0 && next == DatalogLexer.LPAREN));
  }
}
