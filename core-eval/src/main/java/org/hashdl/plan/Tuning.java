package org.hashdl.plan;

import java.util.EnumSet;
import java.util.Set;

/**
 * The optimizations that a plan is made and run with. Only tests change the default.
 *
 * @param lowThresholds whether small inputs take the routes that are meant for large ones
 */
public record Tuning(Set<Optimization> enabled, boolean lowThresholds) {
  public static final Tuning DEFAULT = new Tuning(EnumSet.allOf(Optimization.class), false);
  public static final Tuning NONE = new Tuning(EnumSet.noneOf(Optimization.class), false);
  public static final Tuning LOW_THRESHOLDS = new Tuning(DEFAULT.enabled, true);

  public boolean uses(Optimization optimization) {
    return enabled.contains(optimization);
  }

  /** A size at which the engine changes its method. */
  public int threshold(int usual, int low) {
    return lowThresholds ? low : usual;
  }
}
