package org.hashdl.cli;

/** A mistake on the command line that the option parser cannot see. The exit status is 2. */
final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  UsageException(String message) {
    super(message, null, false, false);
  }
}
