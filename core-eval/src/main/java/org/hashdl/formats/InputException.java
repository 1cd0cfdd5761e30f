package org.hashdl.formats;

/** Ends the reading of a file that cannot be used. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Problem problem;

  /** Whether the file is no graph at all, rather than a faulty one. */
  final boolean foreign;

  InputException(Problem problem, boolean foreign) {
    super(problem.cause(), null, false, false);
    this.problem = problem;
    this.foreign = foreign;
  }

  public Problem problem() {
    return problem;
  }
}
