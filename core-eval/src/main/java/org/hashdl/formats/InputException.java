package org.hashdl.formats;

/** Ends the reading of a file that cannot be used. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Problem problem;

  InputException(Problem problem) {
    super(problem.cause(), null, false, false);
    this.problem = problem;
  }

  public Problem problem() {
    return problem;
  }
}
