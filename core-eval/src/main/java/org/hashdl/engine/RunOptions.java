package org.hashdl.engine;

/**
 * How much of a run's outcome is wanted.
 *
 * @param rowLimit a query stops after this many rows, and is then truncated
 * @param keepRows false to count the rows without storing them
 * @param wantsGraph whether the final graph is built even if no query reads it
 * @param profile whether each rule and query is measured
 */
public record RunOptions(long rowLimit, boolean keepRows, boolean wantsGraph, boolean profile) {
  public RunOptions(long rowLimit, boolean keepRows, boolean wantsGraph) {
    this(rowLimit, keepRows, wantsGraph, false);
  }
}
