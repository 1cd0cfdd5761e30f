package org.hashdl.syntax.gql;

import java.util.function.BiConsumer;
import org.hashdl.source.Span;

/** The contents of quoted strings and names. */
final class Texts {
  private static final String ESCAPES = "\\'\"`tbnrf";
  private static final String ESCAPED = "\\'\"`\t\b\n\r\f";
  private static final int LONGEST_SHOWN = 40;

  private Texts() {}

  /** Source text as code in a message. */
  static String shown(String text) {
    String line = text.replace("`", "").replaceAll("\\s+", " ");
    boolean cut = line.codePointCount(0, line.length()) > LONGEST_SHOWN;
    return "`"
        + (cut ? line.substring(0, line.offsetByCodePoints(0, LONGEST_SHOWN)) + "…" : line)
        + "`";
  }

  /** A token without its {@code $}, {@code @} and quotes, and with its escapes resolved. */
  static String decode(String token, int offset, BiConsumer<Span, String> errors) {
    int open = 0;
    while (open < token.length() && (token.charAt(open) == '$' || token.charAt(open) == '@')) {
      open++;
    }
    if (open == token.length() || "'\"`".indexOf(token.charAt(open)) < 0) {
      return token.substring(open);
    }
    boolean raw = token.charAt(0) == '@';
    int end = token.length() - 1;
    StringBuilder text = new StringBuilder();
    int i = open + 1;
    while (i < end) {
      char c = token.charAt(i);
      if (c != '\\' || raw) {
        text.append(c);
        i += c == token.charAt(open) ? 2 : 1;
        continue;
      }
      char kind = token.charAt(i + 1);
      int after = Math.min(end, i + (kind == 'u' ? 6 : kind == 'U' ? 8 : 2));
      int codePoint = codePoint(token.substring(i + 1, after));
      if (codePoint < 0) {
        errors.accept(new Span(offset + i, offset + i + 2), problem(kind));
        return token;
      }
      text.appendCodePoint(codePoint);
      i = after;
    }
    return text.toString();
  }

  private static int codePoint(String escape) {
    if (escape.matches("u\\p{XDigit}{4}|U\\p{XDigit}{6}")) {
      int code = Integer.parseInt(escape.substring(1), 16);
      return Character.isValidCodePoint(code) ? code : -1;
    }
    int known = ESCAPES.indexOf(escape.charAt(0));
    return known < 0 ? -1 : ESCAPED.charAt(known);
  }

  private static String problem(char kind) {
    return switch (kind) {
      case 'u' -> "`\\u` needs four hexadecimal digits";
      case 'U' -> "`\\U` needs six hexadecimal digits, up to 10FFFF";
      default -> shown("\\" + kind) + " is no escape";
    };
  }
}
