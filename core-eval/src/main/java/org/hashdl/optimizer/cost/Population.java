package org.hashdl.optimizer.cost;

/**
 * Some elements of a graph, as far as estimates need them.
 *
 * @param sample their indexes, drawn evenly; empty if nothing is known of them
 * @param complete whether the sample has them all
 */
public record Population(double size, int[] sample, boolean complete) {
  public static Population guess(double size) {
    return new Population(size, new int[0], false);
  }
}
