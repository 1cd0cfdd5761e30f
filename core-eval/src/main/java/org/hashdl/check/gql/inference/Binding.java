package org.hashdl.check.gql.inference;

import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.PatternVariables.Degree;

/**
 * A variable with its declaration, and the type that it has at one place in the query.
 *
 * @param name its name in the declaration
 * @param binder the construct that declares it, such as "`LET`"
 * @param definition the span of that construct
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
