package org.hashdl.optimizer.cost;

/**
 * What some steps are expected to do.
 *
 * @param cost in units of handing one row to the next step
 */
public record Estimate(double rows, double cost) {
  public static final Estimate ONE_ROW = new Estimate(1, 0);
}
