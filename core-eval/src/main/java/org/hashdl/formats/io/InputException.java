package org.hashdl.formats.io;

/** Ends the reading of a file that cannot be used. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient InputProblem problem;

  /** Whether the file is no graph at all, rather than a faulty one. */
  public final boolean notAGraph;

  InputException(InputProblem problem, boolean foreign) {
    super(problem.cause(), null, false, false);
    this.problem = problem;
    this.notAGraph = foreign;
  }

  public InputProblem problem() {
    return problem;
  }
}
