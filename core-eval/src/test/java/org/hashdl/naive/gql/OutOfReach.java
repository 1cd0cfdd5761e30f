package org.hashdl.naive.gql;

/** The naive evaluator cannot tell the answer. */
final class OutOfReach extends RuntimeException {
  private static final long serialVersionUID = 1;

  OutOfReach(String why) {
    super(why, null, false, false);
  }
}
