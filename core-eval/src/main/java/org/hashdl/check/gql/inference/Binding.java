package org.hashdl.check.gql.inference;

import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.PatternVariables.Degree;

/**
 * A variable as it is seen from one place.
 *
 * @param name where it gets its value
 * @param binder what gives it, such as "`LET`"
 * @param definition the text that does so
 */
public record Binding(Name name, Type type, Degree degree, String binder, Span definition) {
  static Binding single(Name name, Type type, String binder, Span definition) {
    return new Binding(name, type, Degree.SINGLETON, binder, definition);
  }

  Binding with(Type other, Degree otherDegree) {
    return new Binding(name, other, otherDegree, binder, definition);
  }

  /** Whether both come from one declaration. */
  public boolean isSameVariable(Binding other) {
    return name.equals(other.name);
  }
}
