package org.hashdl.features;

import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * The thing that a name refers to. Two occurrences refer to the same if their symbols are equal.
 *
 * @param declaration what tells a variable from others of its name: where it is first written
 */
public record Symbol(Kind kind, String name, @Nullable Span declaration) {
  /** What is named. */
  public enum Kind {
    PREDICATE,
    /** A function or a graph predicate. */
    BUILT_IN,
    VARIABLE,
    PARAMETER,
    LABEL,
    KEY
  }

  public static Symbol of(Kind kind, String name) {
    return new Symbol(kind, name, null);
  }

  public boolean isLabelOrKey() {
    return kind == Kind.LABEL || kind == Kind.KEY;
  }

  /** Whether other files can mean it too. */
  public boolean isShared() {
    return kind == Kind.PREDICATE || isLabelOrKey();
  }
}
