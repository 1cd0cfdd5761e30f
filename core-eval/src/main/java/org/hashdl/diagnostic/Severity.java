package org.hashdl.diagnostic;

import java.util.Locale;

/** How much a diagnostic matters, gravest first. */
public enum Severity {
  ERROR,
  WARNING,
  INFO,
  HINT;

  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
