package org.hashdl.syntax.datalog;

import static org.hashdl.syntax.datalog.Snag.isOneOf;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.AMPERSAND;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.ANY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.BANG;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.BAR;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.COLON;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.EXISTS;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.HASH;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.IMPORT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.INPUT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LBRACE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.NAME;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RBRACE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.SLASH;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.STRING;

import java.util.List;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;

/** Says what was expected, where no more telling cause is known. */
record Expectations(Snag snag) {

  Diagnostic explain() {
    boolean inBracket = !snag.frame.zone.closer().isEmpty();
    if (snag.found == Token.EOF
        && !inBracket
        && snag.isComplete()
        && snag.frame.zone != Zone.HEAD) {
      return missingStop();
    }
    if (snag.found == Token.EOF
        && isOneOf(snag.previous, STRING, RPAREN)
        && snag.frame.zone == Zone.HEAD) {
      return missingStop();
    }
    Diagnostic error =
        snag.found == Token.EOF
            ? snag.of(
                snag.span(snag.at - 1),
                "expected " + expectation() + " after " + snag.quoted(snag.at - 1))
            : snag.of(
                snag.span(snag.at),
                "expected " + expectation() + ", found " + snag.quoted(snag.at));
    if (inBracket
        && (snag.found == Token.EOF
            || expectation().contains("`" + snag.frame.zone.closer() + "`"))) {
      return error.withRelated(
          snag.source.at(snag.span(snag.frame.opener)),
          "this " + snag.quoted(snag.frame.opener) + " is still open");
    }
    return error;
  }

  private Diagnostic missingStop() {
    Span end = new Span(snag.span(snag.at - 1).end(), snag.span(snag.at - 1).end());
    return snag.of(snag.span(snag.at - 1), "this statement does not end with `.`")
        .withHelp("add the `.`, or a `,` if it goes on")
        .withFix("Add `.`", List.of(new Diagnostic.Edit(end, ".")));
  }

  private String expectation() {
    String closer = "`" + snag.frame.zone.closer() + "`";
    return switch (snag.frame.zone) {
      case HEAD -> inHead();
      case BODY ->
          snag.brackets.atLiteralStart()
              ? "an atom, a pattern or a comparison"
              : operandOr("`,` or the final `.`");
      case ARGUMENTS -> operandOr("`,` or `)`");
      case PARENTHESES -> operandOr(closer);
      case CONDITION -> {
        if (snag.previous == EXISTS) {
          yield "a regex in braces";
        }
        String rest =
            snag.frame.compared ? "`>` to end the condition" : "a comparison such as `=` or `<`";
        yield snag.previous == RBRACE
            ? rest
            : !snag.frame.compared && !snag.isComplete() ? "a condition" : operandOr(rest);
      }
      case NODE, EDGE, LABELS -> {
        if (isOneOf(snag.previous, COLON, BAR, AMPERSAND, BANG)
            || (snag.frame.inLabels && snag.previous == LPAREN)) {
          yield "a label";
        }
        yield snag.frame.inLabels
            ? closer
            : (snag.previous == NAME ? "" : "a variable, ") + "`:` and a label, or " + closer;
      }
      case BOUNDS -> "bounds such as `{3}` or `{1,5}`";
      case ENDS -> "two variables, as in `{ … }(x, y)`";
      case PATTERN, GROUP, BRACES -> inRegex(closer);
    };
  }

  private String inHead() {
    if (isOneOf(snag.type(0), INPUT, IMPORT)) {
      return snag.at == 1 ? "a path in double quotes" : "the final `.`";
    }
    return switch (snag.previous) {
      case Token.EOF -> "a rule, a query or `update`";
      case HASH -> "the name of a predicate";
      case NAME -> "arguments in parentheses";
      default -> "`:-` or the final `.`";
    };
  }

  private String inRegex(String closer) {
    if (snag.previous == ANY) {
      return "`shortest`";
    }
    if (Lexemes.isMode(snag.previous)) {
      return "a pattern";
    }
    if (snag.frame.zone == Zone.PATTERN
        && snag.previous == RBRACE
        && snag.type(snag.brackets.base().opener + 1) == LBRACE) {
      return "the two ends, as in `{ … }(x, y)`";
    }
    if (isOneOf(snag.previous, BAR, SLASH, LBRACE, LPAREN)) {
      return "a node, an edge or a condition";
    }
    return "more of the pattern, "
        + (snag.frame.zone == Zone.PATTERN ? "`,` or the final `.`" : "or " + closer);
  }

  private String operandOr(String afterOperand) {
    return snag.previous == HASH
        ? "the name of a predicate"
        : snag.isComplete() ? afterOperand : "an expression";
  }
}
