package org.hashdl.syntax.format;

/** What the formatter puts before a token. */
public enum Gap {
  /** Exactly what the author wrote. */
  VERBATIM,
  /** Nothing; a line break is taken out too. */
  NONE,
  /** One space; a line break is taken out. */
  SPACE,
  /** Nothing, or the author's line break. */
  NONE_OR_BREAK,
  /** One space, or the author's line break. */
  SPACE_OR_BREAK,
  /** Nothing, one space or a line break, whichever is nearest to what the author wrote. */
  NEAREST,
  /** A line break. */
  BREAK
}
