package org.hashdl.engine.runtime;

/**
 * After how many rows a caller stops.
 *
 * @param exact whether each of them must be the plainest of all equal rows, which can mean reading
 *     the whole input; not so for a test of existence, or a result that is marked as cut short
 */
public record RowLimit(long rows, boolean exact) {
  public static final RowLimit NONE = new RowLimit(Long.MAX_VALUE, true);
}
