package org.hashdl.api;

/** A request that asks for something that the program does not have. The message is for users. */
public final class InvalidRequestException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  InvalidRequestException(String message) {
    super(message);
  }
}
