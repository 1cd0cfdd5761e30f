package org.hashdl.syntax.datalog.recovery;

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
import static org.hashdl.syntax.datalog.recovery.SyntaxError.isOneOf;

import java.util.List;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.Messages;
import org.hashdl.syntax.datalog.lex.TokenTypes;

/** Builds the "expected X, found Y" message for a syntax error with no more specific cause. */
record Expectations(SyntaxError error) {

  Diagnostic explain() {
    Construct kind = error.frame.kind;
    boolean inBracket = !kind.closer().isEmpty();
    boolean ended = error.found == Token.EOF;
    boolean whole =
        kind == Construct.HEAD
            ? isOneOf(error.previous, STRING, RPAREN)
            : kind != Construct.COST && error.isComplete();
    int shown = ended ? error.at - 1 : error.at;
    if (ended && whole && !inBracket) {
      return error
          .of(error.span(shown), "this statement does not end with `.`")
          .withHelp("add the `.`, or a `,` if it goes on")
          .withFix("Add `.`", List.of(Messages.append(error.span(shown), ".")));
    }
    String closer = "`" + kind.closer() + "`";
    String expected = expectation(closer);
    String message =
        "expected " + expected + (ended ? " after " : ", found ") + error.quoted(shown);
    Diagnostic diagnostic = error.of(error.span(shown), message);
    if (inBracket && (ended || expected.contains(closer))) {
      int opener = error.frame.opener;
      return diagnostic.withRelated(
          error.source.at(error.span(opener)), "this " + error.quoted(opener) + " is still open");
    }
    return diagnostic;
  }

  private String expectation(String closer) {
    return switch (error.frame.kind) {
      case HEAD -> inHead();
      case BODY ->
          error.brackets.atLiteralStart()
              ? "an atom, a pattern or a comparison"
              : operandOr("`,` or the final `.`");
      case COST -> operandOr("a pattern");
      case ARGUMENTS -> operandOr("`,` or `)`");
      case PARENTHESES -> operandOr(closer);
      case CONDITION -> {
        if (error.previous == EXISTS) {
          yield "a regex in braces";
        }
        String rest =
            error.frame.compared ? "`>` to end the condition" : "a comparison such as `=` or `<`";
        yield error.previous == RBRACE
            ? rest
            : !error.frame.compared && !error.isComplete() ? "a condition" : operandOr(rest);
      }
      case NODE, EDGE, LABELS -> {
        if (isOneOf(error.previous, COLON, BAR, AMPERSAND, BANG)
            || (error.frame.inLabels && error.previous == LPAREN)) {
          yield "a label";
        }
        yield error.frame.inLabels
            ? closer
            : (error.previous == NAME ? "" : "a variable, ") + "`:` and a label, or " + closer;
      }
      case BOUNDS -> "bounds such as `{3}` or `{1,5}`";
      case ENDS -> "two variables, as in `{ … }(x, y)`";
      case PATTERN, GROUP, BRACES -> inRegex(closer);
    };
  }

  private String inHead() {
    if (isOneOf(error.type(0), INPUT, IMPORT)) {
      return error.at == 1 ? "a path in double quotes" : "the final `.`";
    }
    return switch (error.previous) {
      case Token.EOF -> "a rule, a query or `update`";
      case HASH -> "the name of a predicate";
      case NAME -> "arguments in parentheses";
      default -> "`:-` or the final `.`";
    };
  }

  private String inRegex(String closer) {
    if (error.previous == ANY) {
      return "`shortest`";
    }
    if (TokenTypes.isMode(error.previous)) {
      return "a pattern";
    }
    if (error.frame.kind == Construct.PATTERN
        && error.previous == RBRACE
        && error.type(error.brackets.base().opener + 1) == LBRACE) {
      return "the two ends, as in `{ … }(x, y)`";
    }
    if (isOneOf(error.previous, BAR, SLASH, LBRACE, LPAREN)) {
      return "a node, an edge or a condition";
    }
    return "more of the pattern, "
        + (error.frame.kind == Construct.PATTERN ? "`,` or the final `.`" : "or " + closer);
  }

  private String operandOr(String afterOperand) {
    return error.previous == HASH
        ? "the name of a predicate"
        : error.isComplete() ? afterOperand : "an expression";
  }
}
