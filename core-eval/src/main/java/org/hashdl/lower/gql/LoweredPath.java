package org.hashdl.lower.gql;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Regex;
import org.hashdl.syntax.gql.ast.PathPattern;
import org.hashdl.syntax.gql.ast.PatternVariables.Declared;
import org.hashdl.syntax.gql.ast.PatternVariables.Degree;
import org.hashdl.syntax.gql.ast.PatternVariables.Sort;

/**
 * A path pattern in the plan's terms, with its conditions still where they were written.
 *
 * @param variable the plan variable for the whole path, made up if the pattern has none
 * @param declared its variables by their plan names, and those made up for anonymous elements
 * @param annotations the marks that tell two matches of one path apart
 * @param joinsOptionally whether a variable occurs again after a place that a match may skip
 */
record LoweredPath(
    PathPattern syntax,
    boolean collapse,
    String variable,
    PathQuery.Selector selector,
    List<PathSegment> segments,
    Map<String, Declared> declared,
    Set<String> annotations,
    boolean joinsOptionally) {

  /** Whether a variable that marks one place twice lists it twice. */
  boolean remarking() {
    return !collapse && !syntax.accumulate();
  }

  /** Whether a condition means the same if it is checked on whole matches. */
  boolean conditionsCanWait() {
    return !syntax.isSelective() && !syntax.accumulate();
  }

  /** Whether a variable of it is one node or edge in every match, and so can be bound first. */
  boolean isSingleElement(String name) {
    Declared variable = declared.get(name);
    return variable != null
        && variable.degree() == Degree.SINGLETON
        && variable.sort() != Sort.PATH;
  }

  boolean isList(String name) {
    Declared variable = declared.get(name);
    return variable != null && variable.degree().isList();
  }

  Regex regex() {
    return PathSegment.concatenate(segments);
  }
}
