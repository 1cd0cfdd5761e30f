package org.hashdl.naive.gql;

import org.hashdl.diagnostic.Code;

/** A run error that the query's meaning calls for. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Code code;

  Failure(Code code) {
    super(code.id(), null, false, false);
    this.code = code;
  }

  static Failure mismatch() {
    return new Failure(Code.TYPE_MISMATCH);
  }
}
