package org.hashdl.features;

/** Why a rename is refused. The message is for the user. */
public final class RenameException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RenameException(String reason) {
    super(reason, null, false, false);
  }
}
