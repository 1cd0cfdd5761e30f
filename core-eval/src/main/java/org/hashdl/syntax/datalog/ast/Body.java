package org.hashdl.syntax.datalog.ast;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hashdl.source.Span;

/** A conjunction of literals. */
public record Body(List<Literal> literals, Span span) {
  /**
   * For each pattern, the list variables that are read outside it. Only these lists are built.
   *
   * @param outputs the variables of the head, or the columns of the query
   */
  public Map<PathPattern, Set<String>> observedLists(Collection<String> outputs) {
    Map<String, Integer> readers = new HashMap<>();
    outputs.forEach(name -> readers.put(name, 1));
    for (Literal literal : literals) {
      Expression.names(literal.formula().variables())
          .forEach(v -> readers.merge(v, 1, Integer::sum));
    }
    Map<PathPattern, Set<String>> observed =
        new TreeMap<>(Comparator.comparingInt(pattern -> pattern.span().start()));
    for (Literal literal : literals) {
      if (literal.formula() instanceof PathPattern pattern) {
        Set<String> lists = pattern.regex().listVariables();
        lists.removeIf(name -> readers.getOrDefault(name, 0) < 2);
        observed.put(pattern, lists);
      }
    }
    return observed;
  }
}
