package org.hashdl.syntax.format;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** A token, the comments before it, and what the rules of its language say about its place. */
final class LayoutToken {
  static final int NO_WRAP = Integer.MAX_VALUE;

  final Span span;
  List<Span> comments = List.of();
  Gap gap = Gap.VERBATIM;
  Indent indent = Indent.margin(0);

  /** A long line is broken before the token with the lowest rank. */
  int rank = NO_WRAP;

  boolean startsStatement;
  boolean opens;
  boolean closes;

  /** The innermost group that holds the gap before it. */
  @Nullable Group within;

  /** The groups that start at it, outermost first. */
  List<Group> groups = List.of();

  LayoutToken(Span span) {
    this.span = span;
  }

  /** Tokens that stand on one line, or else have a line break before each member. */
  static final class Group {
    final int last;
    final IntList members = new IntArrayList();
    boolean broken;

    Group(int last) {
      this.last = last;
    }
  }
}
