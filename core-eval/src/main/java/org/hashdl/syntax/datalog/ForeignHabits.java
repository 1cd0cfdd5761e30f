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
final class ForeignHabits {
  private final Snag snag;
  private final int at;
  private final int found;
  private final int previous;
  private final Brackets.Frame frame;

  ForeignHabits(Snag snag) {
    this.snag = snag;
    this.at = snag.at;
    this.found = snag.type(at);
    this.previous = snag.type(at - 1);
    this.frame = snag.brackets.top();
  }

  Optional<Diagnostic> explain() {
    boolean inCondition = frame.owner.zone == Zone.CONDITION;
    if (found == FOREIGN_OPERATOR) {
      String ours =
          switch (snag.text(at)) {
            case "<>" -> "!=";
            case "&&" -> frame.inLabels ? "&" : inCondition ? "and" : ",";
            case "||" -> frame.inLabels || frame.zone.isRegex() ? "|" : "or";
            case ";" -> at == snag.tokens.size() - 1 ? "." : "or";
            case "\\+" -> "not";
            case ":=" -> frame.zone == Zone.HEAD ? ":-" : "=";
            default -> "=";
          };
      return snag.replace("#Datalog has no " + snag.quoted(at), ours);
    }
    if (isOneOf(snag.type(0), PERCENT, MINUS)
        || (snag.type(0) == HASH && at == 2 && found != Token.EOF)) {
      return snag.error(0, "this is not how a statement starts", "a comment begins with `//`");
    }
    if (previous == EQ
        && isOneOf(found, LT, GT)
        && snag.span(at - 1).end() == snag.span(at).start()) {
      return Optional.of(
          fix(
              snag.of(snag.span(at - 1).through(snag.span(at)), "the `=` comes second"),
              snag.text(at) + "="));
    }
    if (found == LBRACKET && previous == IN) {
      return snag.error(
          at,
          "an array cannot be written out",
          "list the values as facts of a predicate, or pass them as a `$` parameter");
    }
    if (isArrow()) {
      return snag.error(
          found == MINUS ? at : at - 1,
          "patterns have no arrows",
          "one hop is `(x) (_)[:Label](_) (y)`, and `[^:Label]` walks an edge backward");
    }
    if (frame.zone == Zone.HEAD && previous == RPAREN && isOneOf(found, COLON, EQ, LT, LE)) {
      Span arrow =
          snag.type(at + 1) == MINUS ? snag.span(at).through(snag.span(at + 1)) : snag.span(at);
      return Optional.of(fix(snag.of(arrow, "expected `:-` between the head and the body"), ":-"));
    }
    if (found == BANG && snag.brackets.atLiteralStart()) {
      return snag.replace("`!` negates only labels", "not ");
    }
    if (found == AND && isOneOf(frame.zone, Zone.BODY, Zone.PATTERN)) {
      return snag.replace("literals are joined by commas; `and` belongs in conditions", ",");
    }
    if (found == COMMA && frame.zone == Zone.CONDITION && frame.compared && closesLater()) {
      return snag.replace("the parts of a condition are not joined by commas", " and");
    }
    if (found == COLON && frame.inLabels && previous != COLON) {
      return snag.replace("labels combine with `&`, `|` and `!`", "&");
    }
    if (frame.zone.isElement() && isOneOf(found, STAR, LBRACE)) {
      return snag.error(
          at,
          "an element holds only a variable and labels",
          found == STAR
              ? "repeat a whole hop, as in `((_)[:Label](_))*`"
              : "test a property in a condition after it, as in `(a) <a.owner = \"Mike\">`");
    }
    return Optional.empty();
  }

  private boolean isArrow() {
    return frame.zone != Zone.HEAD
        && snag.brackets.base().zone == Zone.PATTERN
        && ((found == MINUS && frame.zone.isRegex())
            || (previous == MINUS && isOneOf(found, LBRACKET, GT)));
  }

  private boolean closesLater() {
    return snag.tokens.subList(at, snag.tokens.size()).stream()
        .anyMatch(token -> token.getType() == GT);
  }
}
