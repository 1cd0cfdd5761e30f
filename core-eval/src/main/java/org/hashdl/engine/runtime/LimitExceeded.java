package org.hashdl.engine.runtime;

import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;

/** Ends a run with {@code limit-exceeded}, reported at the statement that is running. */
public final class LimitExceeded extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String help;

  /** The message names the limit, and the help says how to raise it. */
  public LimitExceeded(String message, String help) {
    super(message, null, false, false);
    this.help = help;
  }

  public static LimitExceeded memory() {
    return new LimitExceeded(
        "the run needs more than the "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB of memory that Java may use",
        "ask for fewer rows or shorter paths, or raise the limit, as in `HASHDL_OPTS=-Xmx8g`");
  }

  public Diagnostic at(Location location) {
    return Diagnostic.of(Code.LIMIT_EXCEEDED, location, String.valueOf(getMessage()))
        .withHelp(help);
  }
}
