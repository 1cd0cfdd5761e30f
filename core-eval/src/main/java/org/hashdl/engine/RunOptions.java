package org.hashdl.engine;

/**
 * How much of a run's outcome is wanted.
 *
 * @param rowLimit a query stops after this many rows, and is then truncated
 * @param keepRows false to count the rows without storing them
 * @param wantsGraph whether the final graph is built even if no query reads it
 */
public record RunOptions(long rowLimit, boolean keepRows, boolean wantsGraph) {
  public static final RunOptions ALL_ROWS = new RunOptions(Long.MAX_VALUE, true, false);
}
