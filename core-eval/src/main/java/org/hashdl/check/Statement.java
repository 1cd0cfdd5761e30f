package org.hashdl.check;

import org.hashdl.source.Span;

/**
 * A part of a file that can be run by itself.
 *
 * @param name the predicate of a rule; empty for the other kinds
 */
public record Statement(Kind kind, String name, Span span) {
  /** What running it gives. */
  public enum Kind {
    /** The query's rows. */
    QUERY,
    /** The rows of the rule's whole predicate. */
    RULE,
    /** A summary of the graph that the block builds. */
    UPDATE
  }
}
