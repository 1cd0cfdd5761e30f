package org.hashdl.syntax.datalog.ast;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.source.Span;
import org.hashdl.syntax.Labels;
import org.hashdl.syntax.Trees;
import org.jspecify.annotations.Nullable;

/** The regex of a pattern. Parentheses that only group leave no trace in the tree. */
public sealed interface PathExpr {
  Span span();

  default List<PathExpr> parts() {
    return List.of();
  }

  /** This and all that is inside it, in source order; not what is inside conditions. */
  default List<PathExpr> flattened() {
    return Trees.flatten(this, PathExpr::parts);
  }

  /** Its nodes and edges, in source order; not those of any {@code exists}. */
  default List<Element> steps() {
    return flattened().stream().filter(Element.class::isInstance).map(Element.class::cast).toList();
  }

  /** The comparisons and {@code exists} of its conditions; not what is inside the latter. */
  default List<Condition> conditions() {
    List<Condition> leaves = new ArrayList<>();
    for (PathExpr part : flattened()) {
      if (part instanceof Test test) {
        leaves.addAll(test.condition().leaves());
      }
    }
    return leaves;
  }

  /** The variables that mark elements, in order of first mark; not those of any {@code exists}. */
  default Set<String> listVariables() {
    Set<String> names = new LinkedHashSet<>();
    for (PathExpr part : flattened()) {
      if (part instanceof Element step && step.mark() != null) {
        names.add(step.mark().name());
      }
    }
    return names;
  }

  /** Its marks and what its conditions read, in source order; not those of any {@code exists}. */
  default List<Expression.Variable> variables() {
    List<Expression.Variable> variables = new ArrayList<>();
    for (PathExpr part : flattened()) {
      if (part instanceof Element step && step.mark() != null) {
        variables.add(step.mark());
      } else if (part instanceof Test test) {
        variables.addAll(test.condition().variables());
      }
    }
    return variables;
  }

  /**
   * A node or an edge.
   *
   * @param backward whether it is {@code [^e]}
   * @param mark null for {@code _} and where none is written
   */
  record Element(
      ElementKind kind,
      boolean backward,
      Expression.@Nullable Variable mark,
      Labels labels,
      Span span)
      implements PathExpr {}

  /** A condition in angle brackets. */
  record Test(Condition condition, Span span) implements PathExpr {}

  /** {@code eps}, the empty path. */
  record Empty(Span span) implements PathExpr {}

  /** Two or more, one after another. */
  record Sequence(List<PathExpr> parts, Span span) implements PathExpr {}

  /** Two or more alternatives. */
  record Union(List<PathExpr> parts, Span span) implements PathExpr {}

  /** From {@code min} to {@code max} times, where {@code min <= max} unless it is unbounded. */
  record Repeat(PathExpr body, int min, int max, Span quantifier, Span span) implements PathExpr {
    public static final int UNBOUNDED = -1;

    @Override
    public List<PathExpr> parts() {
      return List.of(body);
    }
  }
}
