package org.hashdl.syntax.datalog;

import static org.hashdl.syntax.datalog.antlr.DatalogLexer.AMPERSAND;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.AND;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.ANY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.BANG;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.BAR;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.COLON;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.COMMA;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.DOT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.EPS;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.EQ;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.EXISTS;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.FALSE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.FOREIGN_OPERATOR;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.FOREIGN_STRING;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.GT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.HASH;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.IMPORT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.IN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.INPUT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.KEY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LBRACE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LBRACKET;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.MALFORMED_NUMBER;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.MINUS;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.NAME;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.NOT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.OR;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.QUERY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.QUOTED_NAME;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RBRACE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RBRACKET;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.RPAREN;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.SLASH;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.STAR;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.STRAY;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.STRING;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.TRUE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.UNCLOSED_COMMENT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.UNCLOSED_NAME;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.UNCLOSED_STRING;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Tokens;

/** Says, in the user's terms, why a statement cannot go on with one of its tokens. */
final class SyntaxErrors {
  private static final int LONGEST_QUOTE = 30;

  private final SourceFile source;
  private final List<Token> tokens;
  private final int at;
  private final int found;
  private final int previous;
  private final Brackets brackets;
  private final Brackets.Frame frame;

  /** The index of the offending token is the number of tokens if the statement ends too soon. */
  SyntaxErrors(SourceFile source, List<Token> tokens, int at) {
    this.source = source;
    this.tokens = tokens;
    this.at = at;
    this.found = type(at);
    this.previous = type(at - 1);
    this.brackets = Brackets.after(tokens, at);
    this.frame = brackets.top();
  }

  Diagnostic explain() {
    return malformedToken().or(this::foreignHabit).or(this::misplaced).orElseGet(this::unexpected);
  }

  private Optional<Diagnostic> malformedToken() {
    // An odd quote turns the rest of its line inside out, so it comes before what that causes.
    for (int i = at; i < tokens.size() && line(i) == line(at); i++) {
      if (type(i) == UNCLOSED_STRING) {
        return error(i, "this string is never closed", "end it with `\"` on the same line");
      }
    }
    return switch (found) {
      case UNCLOSED_NAME ->
          error(at, "this quoted name is never closed", "end it with a backtick on the same line");
      case UNCLOSED_COMMENT -> {
        Span opening = new Span(span(at).start(), span(at).start() + 2);
        yield Optional.of(of(opening, "this comment is never closed").withHelp("end it with `*/`"));
      }
      case FOREIGN_STRING -> {
        String inner = text(at).substring(1, text(at).length() - 1);
        yield replace(
            "strings take straight double quotes", '"' + inner.replace("\"", "\\\"") + '"');
      }
      case MALFORMED_NUMBER ->
          error(
              at,
              quoted(at) + " is neither a number nor a name",
              "a name begins with no digit; put such a label or key in backticks");
      case STRAY ->
          error(
              at,
              String.format(Locale.ROOT, "the character U+%04X", text(at).codePointAt(0))
                  + (text(at).matches("[\\p{P}\\p{S}]") ? ", " + quoted(at) + "," : "")
                  + " means nothing here",
              text(at).equals("$")
                  ? "a parameter is `$` and a name, as in `$limit`"
                  : "it can stand only in a string, a comment or a name in backticks");
      default -> Optional.empty();
    };
  }

  /** What is right in Cypher, Prolog, SQL or C. */
  private Optional<Diagnostic> foreignHabit() {
    boolean inCondition = frame.owner.zone == Zone.CONDITION;
    if (found == FOREIGN_OPERATOR) {
      String ours =
          switch (text(at)) {
            case "<>" -> "!=";
            case "&&" -> frame.inLabels ? "&" : inCondition ? "and" : ",";
            case "||" -> frame.inLabels || frame.zone.isRegex() ? "|" : "or";
            case ";" -> at == tokens.size() - 1 ? "." : "or";
            case "\\+" -> "not";
            case ":=" -> frame.zone == Zone.HEAD ? ":-" : "=";
            default -> "=";
          };
      return replace("#Datalog has no " + quoted(at), ours);
    }
    if (isArrow()) {
      return error(
          found == MINUS ? at : at - 1,
          "patterns have no arrows",
          "one hop is `(x) (_)[:Label](_) (y)`, and `[^:Label]` walks an edge backward");
    }
    if (frame.zone == Zone.HEAD && previous == RPAREN && isOneOf(found, COLON, EQ, LT, LE)) {
      Span arrow = type(at + 1) == MINUS ? span(at).through(span(at + 1)) : span(at);
      return Optional.of(fix(of(arrow, "expected `:-` between the head and the body"), ":-"));
    }
    if (found == BANG && brackets.atLiteralStart()) {
      return replace("`!` negates only labels", "not ");
    }
    if (found == AND && isOneOf(frame.zone, Zone.BODY, Zone.PATTERN)) {
      return replace("literals are joined by commas; `and` belongs in conditions", ",");
    }
    if (found == COMMA && frame.zone == Zone.CONDITION && frame.compared && closesLater()) {
      return replace("the parts of a condition are not joined by commas", " and");
    }
    if (found == COLON && frame.inLabels && previous != COLON) {
      return replace("labels combine with `&`, `|` and `!`", "&");
    }
    if (frame.zone.isElement() && isOneOf(found, STAR, LBRACE)) {
      return error(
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
        && brackets.base().zone == Zone.PATTERN
        && ((found == MINUS && frame.zone.isRegex())
            || (previous == MINUS && isOneOf(found, LBRACKET, GT)));
  }

  private boolean closesLater() {
    return tokens.subList(at, tokens.size()).stream().anyMatch(token -> token.getType() == GT);
  }

  private Optional<Diagnostic> misplaced() {
    if (previous == DOT && at > 1) {
      return error(
          at,
          quoted(at) + " comes after the `.` that ends the statement",
          "join literals with `,`; a property has no space after its `.`");
    }
    if (previous == KEY && (found == LPAREN || (found == Token.EOF && type(at - 2) != NAME))) {
      return error(
          at - 1,
          quoted(at - 1) + " reads a property, because the name follows the `.` directly",
          "put a space after the `.` that ends a rule; a function is called as in `length(z)`");
    }
    if (found == OR && type(0) == QUERY && isOneOf(frame.zone, Zone.BODY, Zone.PATTERN)) {
      return error(
          at, "a query has no `or`", "put the branches in a rule, and query its predicate");
    }
    if (Lexemes.isComparator(found) && frame.zone == Zone.BODY && frame.compared && isComplete()) {
      return error(at, "a comparison has exactly one operator", "write two, as in `a < b, b < c`");
    }
    if (Lexemes.isComparator(found)
        && frame.zone == Zone.PARENTHESES
        && frame.owner.zone == Zone.BODY) {
      return error(
          at,
          "a comparison in a body takes no parentheses",
          "leave them out: `not a < b` negates the whole comparison");
    }
    if (found == NOT && type(at + 1) == IN) {
      return error(at, "`not` goes before the whole comparison", "write `not x in z`");
    }
    if (found == EXISTS && brackets.atLiteralStart()) {
      return error(
          at,
          "`exists` belongs in a condition, between `<` and `>`",
          "in a body, write the pattern itself, with `_` for what does not matter");
    }
    if (found == QUOTED_NAME && !frame.inLabels) {
      return error(at, "backticks quote only labels and keys", "a string takes double quotes");
    }
    if (isReservedAsName(at)
        || (isReservedAsName(at - 1) && isOneOf(found, KEY, EQ, COMMA, RPAREN))) {
      int word = isReservedAsName(at) ? at : at - 1;
      return error(
          word,
          quoted(word) + " is a reserved word",
          "give the variable or predicate another name");
    }
    return Optional.empty();
  }

  private boolean isReservedAsName(int index) {
    int next = type(index + 1);
    return Lexemes.isReserved(type(index))
        && !frame.inLabels
        && !isOneOf(type(index), TRUE, FALSE, EPS)
        && !Lexemes.endsOperand(type(index - 1))
        && (isOneOf(next, KEY, EQ, COMMA, RPAREN, RBRACKET, COLON)
            || (index == 0 && next == LPAREN));
  }

  private Diagnostic unexpected() {
    boolean inBracket = !frame.zone.closer().isEmpty();
    if (found == Token.EOF && !inBracket && isComplete() && frame.zone != Zone.HEAD) {
      return missingStop();
    }
    if (found == Token.EOF && isOneOf(previous, STRING, RPAREN) && frame.zone == Zone.HEAD) {
      return missingStop();
    }
    Diagnostic error =
        found == Token.EOF
            ? of(span(at - 1), "expected " + expectation() + " after " + quoted(at - 1))
            : of(span(at), "expected " + expectation() + ", found " + quoted(at));
    if (inBracket
        && (found == Token.EOF || expectation().contains("`" + frame.zone.closer() + "`"))) {
      return error.withRelated(
          source.at(span(frame.opener)), "this " + quoted(frame.opener) + " is still open");
    }
    return error;
  }

  private Diagnostic missingStop() {
    Span end = new Span(span(at - 1).end(), span(at - 1).end());
    return of(span(at - 1), "this statement does not end with `.`")
        .withHelp("add the `.`, or a `,` if it goes on")
        .withFix("Add `.`", List.of(new Diagnostic.Edit(end, ".")));
  }

  private boolean isComplete() {
    return Lexemes.endsOperand(previous);
  }

  private String expectation() {
    String closer = "`" + frame.zone.closer() + "`";
    return switch (frame.zone) {
      case HEAD -> inHead();
      case BODY ->
          brackets.atLiteralStart()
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
            : !frame.compared && !isComplete() ? "a condition" : operandOr(rest);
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
    if (isOneOf(type(0), INPUT, IMPORT)) {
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
        && type(brackets.base().opener + 1) == LBRACE) {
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
        : isComplete() ? afterOperand : "an expression";
  }

  private Optional<Diagnostic> error(int index, String message, String help) {
    return Optional.of(of(span(index), message).withHelp(help));
  }

  private Optional<Diagnostic> replace(String message, String replacement) {
    return Optional.of(fix(of(span(at), message), replacement));
  }

  private static Diagnostic fix(Diagnostic error, String replacement) {
    String shown = "`" + replacement.strip().replace("`", "") + "`";
    Diagnostic.Edit edit = new Diagnostic.Edit(error.location().span(), replacement);
    return error.withHelp("write " + shown).withFix("Change to " + shown, List.of(edit));
  }

  private Diagnostic of(Span span, String message) {
    return Diagnostic.of(Code.SYNTAX, source.at(span), message);
  }

  private String quoted(int index) {
    String text = text(index).replace("`", "");
    boolean cut = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
    return "`"
        + (cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…" : text)
        + "`";
  }

  private static boolean isOneOf(int type, int... types) {
    return Arrays.stream(types).anyMatch(other -> other == type);
  }

  private static boolean isOneOf(Zone zone, Zone one, Zone other) {
    return zone == one || zone == other;
  }

  private int type(int index) {
    return Lexemes.type(tokens, index);
  }

  private String text(int index) {
    return tokens.get(index).getText();
  }

  private Span span(int index) {
    return Tokens.span(tokens.get(index));
  }

  private int line(int index) {
    return source.lines().lineOf(span(index).start());
  }
}
