package org.hashdl.engine.parallel;

import java.util.List;
import org.hashdl.engine.join.ElementScan;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.Step;

/** One thread's copy of some steps, which begin with a scan. */
public record Worker(Scope scope, ElementScan source, Rows rows) {
  /** Compiles steps in a scope of their own. */
  @FunctionalInterface
  public interface Factory {
    Worker compile(Scope scope, List<Step> steps);
  }
}
