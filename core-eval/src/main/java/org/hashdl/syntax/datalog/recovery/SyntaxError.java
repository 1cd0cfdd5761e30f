package org.hashdl.syntax.datalog.recovery;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Messages;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;
import org.hashdl.syntax.datalog.lex.TokenTypes;

/** The token at which a statement does not fit the grammar, and its explanation for the user. */
public final class SyntaxError {
  private static final int LONGEST_QUOTE = 30;

  final SourceFile source;
  final List<Token> tokens;
  final int at;
  final int found;
  final int previous;
  final BracketStack brackets;
  final BracketStack.Frame frame;

  /** The index of the offending token is the number of tokens if the statement ends too soon. */
  public SyntaxError(SourceFile source, List<Token> tokens, int at) {
    this.source = source;
    this.tokens = tokens;
    this.at = at;
    this.found = type(at);
    this.previous = type(at - 1);
    this.brackets = BracketStack.after(tokens, at);
    this.frame = brackets.top();
  }

  public Diagnostic explain() {
    return malformedToken()
        .or(new ForeignSyntax(this)::explain)
        .or(new CommonMistakes(this)::explain)
        .orElseGet(new Expectations(this)::explain);
  }

  private Optional<Diagnostic> malformedToken() {
    // An odd quote turns the rest of its line inside out, so it comes before what that causes.
    for (int i = at; i < tokens.size() && line(i) == line(at); i++) {
      if (type(i) == DatalogLexer.UNCLOSED_STRING) {
        return explainAt(i, "this string is never closed", "end it with `\"` on the same line");
      }
    }
    return switch (type(at)) {
      case DatalogLexer.UNCLOSED_NAME ->
          explainAt(
              at, "this quoted name is never closed", "end it with a backtick on the same line");
      case DatalogLexer.UNCLOSED_COMMENT -> {
        Span opening = new Span(span(at).start(), span(at).start() + 2);
        yield Optional.of(of(opening, "this comment is never closed").withHelp("end it with `*/`"));
      }
      case DatalogLexer.FOREIGN_STRING -> {
        String inner = text(at).substring(1, text(at).length() - 1);
        yield replace(
            "strings take straight double quotes", '"' + inner.replace("\"", "\\\"") + '"');
      }
      case DatalogLexer.MALFORMED_NUMBER ->
          explainAt(
              at,
              quoted(at) + " is neither a number nor a name",
              "a name begins with no digit; put such a label or key in backticks");
      case DatalogLexer.STRAY ->
          explainAt(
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

  boolean isComplete() {
    return TokenTypes.endsOperand(type(at - 1));
  }

  Optional<Diagnostic> explainAt(int index, String message, String help) {
    return Optional.of(of(span(index), message).withHelp(help));
  }

  Optional<Diagnostic> replace(String message, String replacement) {
    return replace(span(at), message, replacement);
  }

  Optional<Diagnostic> replace(Span span, String message, String replacement) {
    String help = "write " + Messages.code(replacement.strip(), Integer.MAX_VALUE);
    return Optional.of(Messages.withReplacement(of(span, message).withHelp(help), replacement));
  }

  Diagnostic of(Span span, String message) {
    return Messages.error(source, span, message);
  }

  String quoted(int index) {
    return Messages.code(text(index), LONGEST_QUOTE);
  }

  public static boolean isOneOf(int type, int... types) {
    return Arrays.stream(types).anyMatch(other -> other == type);
  }

  static boolean isOneOf(Construct kind, Construct one, Construct other) {
    return kind == one || kind == other;
  }

  int type(int index) {
    return Tokens.type(tokens, index);
  }

  /** From one token through another. */
  Span span(int first, int last) {
    return span(first).through(span(last));
  }

  String text(int index) {
    return tokens.get(index).getText();
  }

  Span span(int index) {
    return Tokens.span(tokens.get(index));
  }

  private int line(int index) {
    return source.lines().lineOf(span(index).start());
  }
}
