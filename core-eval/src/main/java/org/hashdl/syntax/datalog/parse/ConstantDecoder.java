package org.hashdl.syntax.datalog.parse;

import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Escapes;
import org.hashdl.syntax.Messages;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;
import org.hashdl.value.Value;

/** Decodes numbers and strings. A malformed one throws a {@link DiagnosticException}. */
record ConstantDecoder(SourceFile source) {
  private static final Escapes ESCAPES =
      new Escapes(Pattern.compile("[\"\\\\/bfnrt]|u\\p{XDigit}{4}"));

  /** The sign is part of the number, or the smallest integer could not be written. */
  Value number(Token token, boolean negative) {
    String text = (negative ? "-" : "") + token.getText();
    if (token.getType() == DatalogLexer.FLOAT) {
      double value = Double.parseDouble(text);
      if (Double.isInfinite(value)) {
        throw error(Tokens.span(token), "this number is too large", "floats end near 1.8e308");
      }
      return Value.of(value);
    }
    try {
      return Value.of(Long.parseLong(text));
    } catch (NumberFormatException outOfRange) {
      throw error(
          Tokens.span(token),
          "this integer does not fit in 64 bits",
          "write it as a float, with `.0`, or as a string");
    }
  }

  String string(Token token) {
    return ESCAPES.decode(token.getText(), 0, at -> invalidEscape(token.getStartIndex() + at));
  }

  private String invalidEscape(int at) {
    throw error(
        new Span(at, source.text().offsetByCodePoints(at, 2)),
        "this backslash starts no escape",
        "write `\\\\` for a backslash; the others are `\\\"`, `\\/`, `\\b`, `\\f`, `\\n`,"
            + " `\\r`, `\\t`, and `\\u` with four hexadecimal digits");
  }

  DiagnosticException error(Span span, String message, String help) {
    return new DiagnosticException(Messages.error(source, span, message).withHelp(help));
  }
}
