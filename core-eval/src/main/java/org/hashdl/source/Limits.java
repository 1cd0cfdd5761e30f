package org.hashdl.source;

/**
 * Limits on a program's size, nesting depth and repetition counts; exceeding one is reported as
 * {@code limit-exceeded}. The fields are named as under {@code limits} in {@code hashdl.json}.
 */
public record Limits(long sourceBytes, int nesting, int repetition) {
  public static final Limits DEFAULT = new Limits(16L << 20, 500, 10_000);
}
