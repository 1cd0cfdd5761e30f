package org.hashdl.engine.runtime;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.plan.Expr;

/**
 * The errors that the conditions of one path search have met. A search tries walks that are no
 * match, so it notes an error and goes on.
 */
public final class ConditionErrors {
  private final boolean pass;
  private final Map<Expr, DiagnosticException> firsts = new HashMap<>();
  private long count;

  /** With {@code pass} a condition that fails counts as true, and else as false. */
  public ConditionErrors(boolean pass) {
    this.pass = pass;
  }

  /** Notes an error, and returns what its condition counts as. */
  public boolean note(Expr condition, DiagnosticException error) {
    firsts.putIfAbsent(condition, error);
    count++;
    return pass;
  }

  public long count() {
    return count;
  }

  /** The first error of a condition that has had one. */
  public DiagnosticException of(Expr condition) {
    return Objects.requireNonNull(firsts.get(condition));
  }
}
