package org.hashdl.cli;

/** Arguments that parse but cannot be meant. */
final class WrongCall extends RuntimeException {
  private static final long serialVersionUID = 1;

  WrongCall(String message) {
    super(message, null, false, false);
  }
}
