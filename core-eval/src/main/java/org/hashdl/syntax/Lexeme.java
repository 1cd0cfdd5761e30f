package org.hashdl.syntax;

import org.hashdl.source.Span;

/** A token as an editor needs it, in either language. Text that does not parse has them too. */
public record Lexeme(Kind kind, Span span) {
  /** What part it plays. */
  public enum Kind {
    /** What can name something, with any quotes. */
    WORD,
    KEYWORD,
    /** A key with the dot before it. */
    KEY,
    PARAMETER,
    OPEN,
    CLOSE,
    COMMA,
    /** What no bracket reaches across: the end of a statement or of a head. */
    STOP,
    OTHER
  }
}
