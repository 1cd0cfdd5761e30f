package org.hashdl.syntax.datalog;

import java.util.regex.Pattern;

/** Puts labels and keys into backticks, and takes them out. */
public final class Lexemes {
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*'*");

  private Lexemes() {}

  /** A label or key as it must be written: in backticks unless it is a name. */
  public static String quote(String name) {
    return PLAIN.matcher(name).matches() ? name : "`" + name.replace("`", "``") + "`";
  }

  static String unquote(String text) {
    return text.startsWith("`") ? text.substring(1, text.length() - 1).replace("``", "`") : text;
  }
}
