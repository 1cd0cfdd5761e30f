package org.hashdl.syntax.datalog.ast;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.source.Span;

/**
 * {@code ?- body.}
 *
 * @param damaged whether it has a syntax error, so that literals may be missing
 */
public record Query(Body body, boolean damaged, Span span) implements Item {
  /** The named variables in order of first occurrence, without the hidden and the local ones. */
  public List<String> columns() {
    Set<String> outer = new HashSet<>();
    Set<String> all = new LinkedHashSet<>();
    for (Literal literal : body.literals()) {
      Set<String> local =
          literal.negated() && literal.formula() instanceof PathPattern pattern
              ? pattern.regex().listVariables()
              : Set.of();
      for (Expression.Variable variable : literal.formula().variables()) {
        all.add(variable.name());
        if (!local.contains(variable.name())) {
          outer.add(variable.name());
        }
      }
    }
    return all.stream().filter(name -> outer.contains(name) && !name.startsWith("_")).toList();
  }
}
