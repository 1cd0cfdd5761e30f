package org.hashdl.syntax.datalog.ast;

import java.util.List;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/**
 * A rule, with one body for each {@code or} branch. A fact has one empty body.
 *
 * @param doc the {@code ///} lines above it, or empty
 */
public record Rule(
    SourceFile source, Atom head, List<Body> bodies, Damage damage, String doc, Span span)
    implements Item {

  /** How much a syntax error has taken from a rule. */
  public enum Damage {
    NONE,
    /** The head is whole, but literals may be missing. */
    BODY,
    /** Of the head, only the name can be trusted. */
    HEAD
  }

  public boolean damaged() {
    return damage != Damage.NONE;
  }

  public Location location() {
    return source.at(span);
  }
}
