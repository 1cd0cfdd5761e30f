package org.hashdl.syntax.datalog.ast;

import java.util.List;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.jspecify.annotations.Nullable;

/** A top-level part of a program. */
public sealed interface Item permits Item.Input, Item.Import, Item.Update, Rule, Query {
  Span span();

  /** {@code input "path".}; the path is null if it could not be read. */
  record Input(@Nullable Name path, Span span) implements Item {}

  /** {@code import "path".}; the path is null if it could not be read. */
  record Import(@Nullable Name path, Span span) implements Item {}

  /**
   * An {@code update} block.
   *
   * @param damaged whether a syntax error may hide some of its rules
   */
  record Update(List<Rule> rules, boolean damaged, Span keyword, Span span) implements Item {}
}
