package org.hashdl.api;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.function.BooleanSupplier;
import org.hashdl.engine.runtime.LimitExceeded;

/**
 * Notices that live data nearly fills the heap, before the collector spends minutes on the rest.
 * Garbage never raises the alarm: the verdict is taken after a full collection.
 */
final class MemoryGuard {
  private static final double FULL = 0.9;
  private static final long NANOS_BETWEEN_LOOKS = 20_000_000;

  private final BooleanSupplier release;
  private long nextLook = System.nanoTime();
  private long clearedSuspicion;

  /**
   * Creates a guard whose last resort is {@code release}, which tells whether it let go of
   * anything.
   */
  MemoryGuard(BooleanSupplier release) {
    this.release = release;
  }

  /** Throws {@link LimitExceeded} if memory is short. It is cheap enough to call often. */
  void check() {
    long now = System.nanoTime();
    if (now - nextLook < 0) {
      return;
    }
    nextLook = now + NANOS_BETWEEN_LOOKS;
    long bound = (long) (Runtime.getRuntime().maxMemory() * FULL);
    if (used() < bound) {
      return;
    }
    long survivors = survivors();
    if (survivors >= bound && survivors != clearedSuspicion) {
      System.gc();
      if (used() >= bound && release.getAsBoolean()) {
        System.gc();
      }
      if (used() >= bound) {
        throw LimitExceeded.memory();
      }
      clearedSuspicion = survivors();
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** What each part of the heap held after it was last collected. Some may have died since. */
  private static long survivors() {
    long total = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      MemoryUsage usage = pool.getType() == MemoryType.HEAP ? pool.getCollectionUsage() : null;
      total += usage == null ? 0 : usage.getUsed();
    }
    return total;
  }
}
