package org.hashdl.syntax;

import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decodes the backslash escapes of quoted text.
 *
 * @param valid what the language allows after a backslash: a control character's letter, a sign
 *     that stands for itself, or a letter and a code point in hexadecimal
 */
public record Escapes(Pattern valid) {
  private static final String LETTERS = "bfnrt";
  private static final String CONTROLS = "\b\f\n\r\t";

  /**
   * The text between the quotes, where a doubled quote is one.
   *
   * @param invalid gives the result instead, from the index of a backslash that starts no escape
   */
  public String decode(String token, int open, IntFunction<String> invalid) {
    int end = token.length() - 1;
    StringBuilder text = new StringBuilder();
    int i = open + 1;
    while (i < end) {
      char c = token.charAt(i);
      if (c != '\\') {
        text.append(c);
        i += c == token.charAt(open) ? 2 : 1;
        continue;
      }
      Matcher escape = valid.matcher(token).region(i + 1, end);
      if (!escape.lookingAt()) {
        return invalid.apply(i);
      }
      text.appendCodePoint(codePoint(escape.group()));
      i = escape.end();
    }
    return text.toString();
  }

  private static int codePoint(String escape) {
    if (escape.length() > 1) {
      return Integer.parseInt(escape.substring(1), 16);
    }
    int control = LETTERS.indexOf(escape);
    return control < 0 ? escape.charAt(0) : CONTROLS.charAt(control);
  }
}
