package org.hashdl.plan;

/** What a path may not repeat. */
public enum Restrictor {
  WALK,
  /** No edge twice. */
  TRAIL,
  /** No node twice. */
  ACYCLIC,
  /** No node twice, except that the first and the last may be the same. */
  SIMPLE
}
