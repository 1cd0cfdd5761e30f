package org.hashdl.syntax.gql.lex;

import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.hashdl.syntax.Escapes;
import org.hashdl.syntax.Messages;

/** Puts names into quotes where they need them, and takes names and strings out of theirs. */
public final class Quoting {
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");
  private static final Escapes ESCAPES =
      new Escapes(Pattern.compile("[\\\\'\"`tbnrf]|(?:u|U0\\p{XDigit}|U10)\\p{XDigit}{4}"));
  private static final int LONGEST_SHOWN = 40;

  private Quoting() {}

  /** A label or key as it must be typed. */
  public static String quoteName(String name) {
    return PLAIN.matcher(name).matches() ? name : inAccents(name);
  }

  /** A variable as it must be typed. */
  public static String quoteVariable(String name) {
    return TokenTypes.isReserved(TokenTypes.typeOf(name)) ? inAccents(name) : quoteName(name);
  }

  private static String inAccents(String name) {
    String escaped =
        name.replace("\\", "\\\\").replace("`", "``").replace("\n", "\\n").replace("\r", "\\r");
    return "`" + escaped + "`";
  }

  /** Source text as code in a message. */
  public static String shown(String text) {
    return Messages.code(text.replace("`", "").replaceAll("\\s+", " "), LONGEST_SHOWN);
  }

  /**
   * A token without its {@code $}, {@code @} and quotes, and with its escapes resolved.
   *
   * @param invalid gives the result instead, from the index of a backslash that starts no escape
   */
  public static String unquote(String token, IntFunction<String> invalid) {
    int open = 0;
    while (open < token.length() && (token.charAt(open) == '$' || token.charAt(open) == '@')) {
      open++;
    }
    if (open == token.length() || "'\"`".indexOf(token.charAt(open)) < 0) {
      return token.substring(open);
    }
    String quote = token.substring(open, open + 1);
    return token.charAt(0) == '@'
        ? token.substring(open + 1, token.length() - 1).replace(quote + quote, quote)
        : ESCAPES.decode(token, open, invalid);
  }
}
