package org.hashdl.syntax.datalog.lex;

import java.util.regex.Pattern;

/** Puts labels and keys into backticks, and takes them out. */
public final class Quoting {
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*'*");

  private Quoting() {}

  /** A label or key as it must be written: in backticks unless it is a name. */
  public static String quoteName(String name) {
    return PLAIN.matcher(name).matches() ? name : "`" + name.replace("`", "``") + "`";
  }

  public static String unquote(String text) {
    return text.startsWith("`") ? text.substring(1, text.length() - 1).replace("``", "`") : text;
  }
}
