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
final class Expectations {
  private final Snag snag;
  private final int at;
  private final int found;
  private final int previous;
  private final Brackets.Frame frame;

  Expectations(Snag snag) {
    this.snag = snag;
    this.at = snag.at;
    this.found = snag.type(at);
    this.previous = snag.type(at - 1);
    this.frame = snag.brackets.top();
  }

  Diagnostic explain() {
    boolean inBracket = !frame.zone.closer().isEmpty();
    if (found == Token.EOF && !inBracket && snag.isComplete() && frame.zone != Zone.HEAD) {
      return missingStop();
    }
    if (found == Token.EOF && isOneOf(previous, STRING, RPAREN) && frame.zone == Zone.HEAD) {
      return missingStop();
    }
    Diagnostic error =
        found == Token.EOF
            ? snag.of(
                snag.span(at - 1), "expected " + expectation() + " after " + snag.quoted(at - 1))
            : snag.of(snag.span(at), "expected " + expectation() + ", found " + snag.quoted(at));
    if (inBracket
        && (found == Token.EOF || expectation().contains("`" + frame.zone.closer() + "`"))) {
      return error.withRelated(
          snag.source.at(snag.span(frame.opener)),
          "this " + snag.quoted(frame.opener) + " is still open");
    }
    return error;
  }

  private Diagnostic missingStop() {
    Span end = new Span(snag.span(at - 1).end(), snag.span(at - 1).end());
    return snag.of(snag.span(at - 1), "this statement does not end with `.`")
        .withHelp("add the `.`, or a `,` if it goes on")
        .withFix("Add `.`", List.of(new Diagnostic.Edit(end, ".")));
  }

  private String expectation() {
    String closer = "`" + frame.zone.closer() + "`";
    return switch (frame.zone) {
      case HEAD -> inHead();
      case BODY ->
          snag.brackets.atLiteralStart()
              ? "an atom, a pattern or a comparison"
              : operandOr("`,` or the final `.`");
      case ARGUMENTS -> operandOr("`,` or `)`");
      case PARENTHESES -> operandOr(closer);
      case CONDITION -> {
        if (previous == EXISTS) {
          yield "a regex in braces";
        }
        String rest =
            frame.compared ? "`>` to end the condition" : "a comparison such as `=` or `<`";
        yield previous == RBRACE
            ? rest
            : !frame.compared && !snag.isComplete() ? "a condition" : operandOr(rest);
      }
      case NODE, EDGE, LABELS -> {
        if (isOneOf(previous, COLON, BAR, AMPERSAND, BANG)
            || (frame.inLabels && previous == LPAREN)) {
          yield "a label";
        }
        yield frame.inLabels
            ? closer
            : (previous == NAME ? "" : "a variable, ") + "`:` and a label, or " + closer;
      }
      case BOUNDS -> "bounds such as `{3}` or `{1,5}`";
      case ENDS -> "two variables, as in `{ … }(x, y)`";
      case PATTERN, GROUP, BRACES -> inRegex(closer);
    };
  }

  private String inHead() {
    if (isOneOf(snag.type(0), INPUT, IMPORT)) {
      return at == 1 ? "a path in double quotes" : "the final `.`";
    }
    return switch (previous) {
      case Token.EOF -> "a rule, a query or `update`";
      case HASH -> "the name of a predicate";
      case NAME -> "arguments in parentheses";
      default -> "`:-` or the final `.`";
    };
  }

  private String inRegex(String closer) {
    if (previous == ANY) {
      return "`shortest`";
    }
    if (Lexemes.isMode(previous)) {
      return "a pattern";
    }
    if (frame.zone == Zone.PATTERN
        && previous == RBRACE
        && snag.type(snag.brackets.base().opener + 1) == LBRACE) {
      return "the two ends, as in `{ … }(x, y)`";
    }
    if (isOneOf(previous, BAR, SLASH, LBRACE, LPAREN)) {
      return "a node, an edge or a condition";
    }
    return "more of the pattern, "
        + (frame.zone == Zone.PATTERN ? "`,` or the final `.`" : "or " + closer);
  }

  private String operandOr(String afterOperand) {
    return previous == HASH
        ? "the name of a predicate"
        : snag.isComplete() ? afterOperand : "an expression";
  }
}
