package org.hashdl.syntax.datalog;

import static org.hashdl.syntax.datalog.Snag.fix;
import static org.hashdl.syntax.datalog.Snag.isOneOf;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.AND;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.BANG;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.COLON;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.COMMA;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.EQ;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.FOREIGN_OPERATOR;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.GT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.HASH;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.IN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LBRACE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LBRACKET;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.MINUS;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.PERCENT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.STAR;

import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;

/** Explains what would be right in Cypher, Prolog, SQL or C. */
record ForeignHabits(Snag snag) {

  Optional<Diagnostic> explain() {
    boolean inCondition = snag.frame.owner.zone == Zone.CONDITION;
    if (snag.found == FOREIGN_OPERATOR) {
      String ours =
          switch (snag.text(snag.at)) {
            case "<>" -> "!=";
            case "&&" -> snag.frame.inLabels ? "&" : inCondition ? "and" : ",";
            case "||" -> snag.frame.inLabels || snag.frame.zone.isRegex() ? "|" : "or";
            case ";" -> snag.at == snag.tokens.size() - 1 ? "." : "or";
            case "\\+" -> "not";
            case ":=" -> snag.frame.zone == Zone.HEAD ? ":-" : "=";
            default -> "=";
          };
      return snag.replace("#Datalog has no " + snag.quoted(snag.at), ours);
    }
    if (isOneOf(snag.type(0), PERCENT, MINUS)
        || (snag.type(0) == HASH && snag.at == 2 && snag.found != Token.EOF)) {
      return snag.error(0, "this is not how a statement starts", "a comment begins with `//`");
    }
    if (snag.previous == EQ
        && isOneOf(snag.found, LT, GT)
        && snag.span(snag.at - 1).end() == snag.span(snag.at).start()) {
      return Optional.of(
          fix(
              snag.of(snag.span(snag.at - 1).through(snag.span(snag.at)), "the `=` comes second"),
              snag.text(snag.at) + "="));
    }
    if (snag.found == LBRACKET && snag.previous == IN) {
      return snag.error(
          snag.at,
          "an array cannot be written out",
          "list the values as facts of a predicate, or pass them as a `$` parameter");
    }
    if (isArrow()) {
      return snag.error(
          snag.found == MINUS ? snag.at : snag.at - 1,
          "patterns have no arrows",
          "one hop is `(x) (_)[:Label](_) (y)`, and `[^:Label]` walks an edge backward");
    }
    if (snag.frame.zone == Zone.HEAD
        && snag.previous == RPAREN
        && isOneOf(snag.found, COLON, EQ, LT, LE)) {
      Span arrow =
          snag.type(snag.at + 1) == MINUS
              ? snag.span(snag.at).through(snag.span(snag.at + 1))
              : snag.span(snag.at);
      return Optional.of(fix(snag.of(arrow, "expected `:-` between the head and the body"), ":-"));
    }
    if (snag.found == BANG && snag.brackets.atLiteralStart()) {
      return snag.replace("`!` negates only labels", "not ");
    }
    if (snag.found == AND && isOneOf(snag.frame.zone, Zone.BODY, Zone.PATTERN)) {
      return snag.replace("literals are joined by commas; `and` belongs in conditions", ",");
    }
    if (snag.found == COMMA
        && snag.frame.zone == Zone.CONDITION
        && snag.frame.compared
        && closesLater()) {
      return snag.replace("the parts of a condition are not joined by commas", " and");
    }
    if (snag.found == COLON && snag.frame.inLabels && snag.previous != COLON) {
      return snag.replace("labels combine with `&`, `|` and `!`", "&");
    }
    if (snag.frame.zone.isElement() && isOneOf(snag.found, STAR, LBRACE)) {
      return snag.error(
          snag.at,
          "an element holds only a variable and labels",
          snag.found == STAR
              ? "repeat a whole hop, as in `((_)[:Label](_))*`"
              : "test a property in a condition after it, as in `(a) <a.owner = \"Mike\">`");
    }
    return Optional.empty();
  }

  private boolean isArrow() {
    return snag.frame.zone != Zone.HEAD
        && snag.brackets.base().zone == Zone.PATTERN
        && ((snag.found == MINUS && snag.frame.zone.isRegex())
            || (snag.previous == MINUS && isOneOf(snag.found, LBRACKET, GT)));
  }

  private boolean closesLater() {
    return snag.tokens.subList(snag.at, snag.tokens.size()).stream()
        .anyMatch(token -> token.getType() == GT);
  }
}
