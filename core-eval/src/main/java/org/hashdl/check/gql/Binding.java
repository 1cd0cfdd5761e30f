package org.hashdl.check.gql;

import org.hashdl.source.Span;
import org.hashdl.syntax.gql.Name;
import org.hashdl.syntax.gql.PatternVariables.Degree;

/**
 * A variable as it is seen from one place.
 *
 * @param name where it gets its value
 * @param binder what gives it, such as "`LET`"
 * @param definition the text that does so
 */
public record Binding(Name name, Typing type, Degree degree, String binder, Span definition) {
  static Binding single(Name name, Typing type, String binder, Span definition) {
    return new Binding(name, type, Degree.SINGLETON, binder, definition);
  }

  Binding with(Typing other, Degree otherDegree) {
    return new Binding(name, other, otherDegree, binder, definition);
  }

  /** Whether both come from one declaration. */
  boolean isSameVariable(Binding other) {
    return name.equals(other.name);
  }
}
