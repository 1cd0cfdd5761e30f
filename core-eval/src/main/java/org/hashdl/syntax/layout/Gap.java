package org.hashdl.syntax.layout;

/** What the formatter puts before a token. */
public enum Gap {
  /** Exactly what the author wrote. */
  VERBATIM,
  /** Nothing; a line break is taken out too. */
  TOUCH,
  /** One space; a line break is taken out. */
  GLUE,
  /** Nothing, or the author's line break. */
  TIGHT,
  /** One space, or the author's line break. */
  SPACE,
  /** Nothing, one space or a line break, whichever is nearest to what the author wrote. */
  LOOSE,
  /** A line break. */
  LINE
}
