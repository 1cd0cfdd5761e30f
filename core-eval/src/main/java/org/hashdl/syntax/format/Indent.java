package org.hashdl.syntax.format;

/** Where a token goes if it starts a line, relative to an earlier token. */
record Indent(Kind kind, int anchor, int offset) {
  static final int STEP = 2;

  enum Kind {
    /** From the left margin. */
    MARGIN,
    /** From the start of the anchor's line. */
    HANGING,
    /** From the anchor itself. */
    ALIGNED,
    /** Under what follows the anchor on its line, or hanging if nothing does. */
    ENCLOSED
  }

  static Indent margin(int offset) {
    return new Indent(Kind.MARGIN, 0, offset);
  }
}
