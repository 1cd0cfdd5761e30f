package org.hashdl.syntax.datalog;

import static org.hashdl.syntax.datalog.antlr.DatalogLexer.FLOAT;

import java.util.HexFormat;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Tokens;
import org.hashdl.value.Value;

/** Decodes numbers and strings. A malformed one throws a {@link DiagnosticException}. */
record Constants(SourceFile source) {
  private static final String ESCAPES = "\"\\/bfnrt";
  private static final String ESCAPED = "\"\\/\b\f\n\r\t";

  /** The sign is part of the number, or the smallest integer could not be written. */
  Value number(Token token, boolean negative) {
    String text = (negative ? "-" : "") + token.getText();
    if (token.getType() == FLOAT) {
      double value = Double.parseDouble(text);
      if (Double.isInfinite(value)) {
        throw mistake(Tokens.span(token), "this number is too large", "floats end near 1.8e308");
      }
      return Value.of(value);
    }
    try {
      return Value.of(Long.parseLong(text));
    } catch (NumberFormatException outOfRange) {
      throw mistake(
          Tokens.span(token),
          "this integer does not fit in 64 bits",
          "write it as a float, with `.0`, or as a string");
    }
  }

  String string(Token token) {
    String text = source.text();
    StringBuilder decoded = new StringBuilder();
    int end = token.getStopIndex();
    int at = token.getStartIndex() + 1;
    while (at < end) {
      if (text.charAt(at) != '\\') {
        decoded.append(text.charAt(at++));
      } else if (ESCAPES.indexOf(text.charAt(at + 1)) >= 0) {
        decoded.append(ESCAPED.charAt(ESCAPES.indexOf(text.charAt(at + 1))));
        at += 2;
      } else if (at + 6 <= end && text.substring(at + 1, at + 6).matches("u\\p{XDigit}{4}")) {
        decoded.append((char) HexFormat.fromHexDigits(text, at + 2, at + 6));
        at += 6;
      } else {
        Span escape = new Span(at, text.offsetByCodePoints(at, 2));
        throw mistake(
            escape,
            "this backslash starts no escape",
            "write `\\\\` for a backslash; the others are `\\\"`, `\\/`, `\\b`, `\\f`, `\\n`,"
                + " `\\r`, `\\t`, and `\\u` with four hexadecimal digits");
      }
    }
    return decoded.toString();
  }

  DiagnosticException mistake(Span span, String message, String help) {
    return new DiagnosticException(
        Diagnostic.of(Code.SYNTAX, source.at(span), message).withHelp(help));
  }
}
