/**
 * Finds the ends of matches without listing paths. Start at {@code ReachabilityMatcher}; increasing
 * chains end up in {@code EarliestArrivalSweep}.
 */
package org.hashdl.engine.path.reach;
