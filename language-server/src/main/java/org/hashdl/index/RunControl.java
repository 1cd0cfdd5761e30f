package org.hashdl.index;

/** The user's side of a run. */
public interface RunControl {
  boolean isCancelled();

  /** Told before each query how many of them are done. */
  void progress(int done, int total);
}
