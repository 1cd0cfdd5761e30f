package org.hashdl.syntax.datalog.recovery;

import static org.hashdl.syntax.datalog.recovery.SyntaxError.isOneOf;

import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;

/** Explains syntax errors that would be right in Cypher, Prolog, SQL or C. */
record ForeignSyntax(SyntaxError error) {

  Optional<Diagnostic> explain() {
    boolean inCondition = error.frame.owner.kind == Construct.CONDITION;
    if (error.found == DatalogLexer.FOREIGN_OPERATOR) {
      String ours =
          switch (error.text(error.at)) {
            case "<>" -> "!=";
            case "&&" -> error.frame.inLabels ? "&" : inCondition ? "and" : ",";
            case "||" -> error.frame.inLabels || error.frame.kind.isRegex() ? "|" : "or";
            case ";" -> error.at == error.tokens.size() - 1 ? "." : "or";
            case "\\+" -> "not";
            case ":=" -> error.frame.kind == Construct.HEAD ? ":-" : "=";
            default -> "=";
          };
      return error.replace("#Datalog has no " + error.quoted(error.at), ours);
    }
    if (isOneOf(error.type(0), DatalogLexer.PERCENT, DatalogLexer.MINUS)
        || (error.type(0) == DatalogLexer.HASH && error.at == 2 && error.found != Token.EOF)) {
      return error.explainAt(0, "this is not how a statement starts", "a comment begins with `//`");
    }
    if (error.previous == DatalogLexer.EQ
        && isOneOf(error.found, DatalogLexer.LT, DatalogLexer.GT)
        && error.span(error.at - 1).end() == error.span(error.at).start()) {
      Span both = error.span(error.at - 1, error.at);
      return error.replace(both, "the `=` comes second", error.text(error.at) + "=");
    }
    if (error.found == DatalogLexer.LBRACKET && error.previous == DatalogLexer.IN) {
      return error.explainAt(
          error.at,
          "an array cannot be written out",
          "list the values as facts of a predicate, or pass them as a `$` parameter");
    }
    if (isArrow()) {
      return error.explainAt(
          error.found == DatalogLexer.MINUS ? error.at : error.at - 1,
          "patterns have no arrows",
          "one hop is `(x) (_)[:Label](_) (y)`, and `[^:Label]` walks an edge backward");
    }
    if (error.frame.kind == Construct.HEAD
        && error.previous == DatalogLexer.RPAREN
        && isOneOf(
            error.found, DatalogLexer.COLON, DatalogLexer.EQ, DatalogLexer.LT, DatalogLexer.LE)) {
      Span arrow =
          error.span(
              error.at, error.type(error.at + 1) == DatalogLexer.MINUS ? error.at + 1 : error.at);
      return error.replace(arrow, "expected `:-` between the head and the body", ":-");
    }
    if (error.found == DatalogLexer.BANG && error.brackets.atLiteralStart()) {
      return error.replace("`!` negates only labels", "not ");
    }
    if (error.found == DatalogLexer.AND
        && isOneOf(error.frame.kind, Construct.BODY, Construct.PATTERN)) {
      return error.replace("literals are joined by commas; `and` belongs in conditions", ",");
    }
    if (error.found == DatalogLexer.COMMA
        && error.frame.kind == Construct.CONDITION
        && error.frame.compared
        && closesLater()) {
      return error.replace("the parts of a condition are not joined by commas", " and");
    }
    if (error.found == DatalogLexer.COLON
        && error.frame.inLabels
        && error.previous != DatalogLexer.COLON) {
      return error.replace("labels combine with `&`, `|` and `!`", "&");
    }
    if (error.frame.kind.isElement()
        && isOneOf(error.found, DatalogLexer.STAR, DatalogLexer.LBRACE)) {
      return error.explainAt(
          error.at,
          "an element holds only a variable and labels",
          error.found == DatalogLexer.STAR
              ? "repeat a whole hop, as in `((_)[:Label](_))*`"
              : "test a property in a condition after it, as in `(a) <a.owner = \"Mike\">`");
    }
    return Optional.empty();
  }

  private boolean isArrow() {
    return error.frame.kind != Construct.HEAD
        && error.brackets.base().kind == Construct.PATTERN
        && ((error.found == DatalogLexer.MINUS && error.frame.kind.isRegex())
            || (error.previous == DatalogLexer.MINUS
                && isOneOf(error.found, DatalogLexer.LBRACKET, DatalogLexer.GT)));
  }

  private boolean closesLater() {
    return error.tokens.subList(error.at, error.tokens.size()).stream()
        .anyMatch(token -> token.getType() == DatalogLexer.GT);
  }
}
