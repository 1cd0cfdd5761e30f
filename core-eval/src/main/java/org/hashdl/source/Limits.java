package org.hashdl.source;

/**
 * Bounds past which comes {@code limit-exceeded}. The names are the keys under {@code limits} in
 * {@code hashdl.json}.
 */
public record Limits(long sourceBytes, int nesting, int repetition) {
  public static final Limits DEFAULT = new Limits(16L << 20, 500, 10_000);
}
