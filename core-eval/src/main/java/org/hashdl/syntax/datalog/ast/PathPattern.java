package org.hashdl.syntax.datalog.ast;

import java.util.Comparator;
import java.util.List;
import org.hashdl.graph.ElementKind;
import org.hashdl.plan.Restrictor;
import org.hashdl.source.Span;
import org.hashdl.syntax.Labels;
import org.jspecify.annotations.Nullable;

/**
 * A regex between two boundaries. With nothing between them the regex is {@link PathExpr.Empty},
 * and a lone boundary is both {@code start} and {@code end}.
 */
public record PathPattern(Mode mode, Boundary start, PathExpr regex, Boundary end, Span span)
    implements Formula {

  /**
   * Which paths count; the span is empty where no mode is written.
   *
   * @param cost what follows {@code cheapest by}, or null under another selector
   */
  public record Mode(
      Selector selector, @Nullable Expression cost, Restrictor restrictor, Span span) {
    /** The occurrences of variables in the cost. */
    public List<Expression.Variable> variables() {
      return cost == null ? List.of() : cost.variables();
    }
  }

  /** Which of the paths between a pair of ends are kept. */
  public enum Selector {
    ALL,
    SHORTEST,
    ANY_SHORTEST,
    CHEAPEST
  }

  /**
   * An end of a pattern.
   *
   * @param kind null in the form with braces, where it may be either
   * @param variable null for {@code _} and where none is written
   */
  public record Boundary(
      @Nullable ElementKind kind,
      Expression.@Nullable Variable variable,
      Labels labels,
      Span span) {
    public static Boundary of(PathExpr.Element element) {
      return new Boundary(element.kind(), element.mark(), element.labels(), element.span());
    }
  }

  /** Whether it is only {@code (x)} or {@code [e]}. */
  public boolean isLone() {
    return start.span().equals(end.span());
  }

  /** Its one or two boundaries. */
  public List<Boundary> boundaries() {
    return isLone() ? List.of(start) : List.of(start, end);
  }

  @Override
  public List<Expression.Variable> variables() {
    List<Expression.Variable> variables = regex.variables();
    variables.addAll(mode.variables());
    for (Boundary boundary : boundaries()) {
      if (boundary.variable() != null) {
        variables.add(boundary.variable());
      }
    }
    variables.sort(Comparator.comparingInt(variable -> variable.span().start()));
    return variables;
  }
}
