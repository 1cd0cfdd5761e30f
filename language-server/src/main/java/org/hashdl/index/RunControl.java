package org.hashdl.index;

/** Lets the editor cancel a run, and follow its progress. */
public interface RunControl {
  boolean isCancelled();

  /** Told before each query how many of them are done. */
  void progress(int done, int total);
}
