package org.hashdl.lower.datalog;

import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Measure;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.PathUse;
import org.hashdl.plan.Regex;
import org.hashdl.plan.Substitution;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Condition;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;

/** Lowers patterns. */
record PatternLowering(SourceFile source) {
  private static final Set<Direction> ALONG = EnumSet.of(Direction.FORWARD, Direction.UNDIRECTED);
  private static final Set<Direction> AGAINST =
      EnumSet.of(Direction.BACKWARD, Direction.UNDIRECTED);

  PathQuery query(PathPattern pattern, String start, String end, Set<String> observedLists) {
    PathQuery.Selector selector =
        switch (pattern.mode().selector()) {
          case ALL -> PathQuery.Selector.ALL;
          case SHORTEST -> PathQuery.Selector.ALL_SHORTEST;
          case ANY_SHORTEST -> PathQuery.Selector.ANY_SHORTEST;
          case CHEAPEST -> cheapest(Objects.requireNonNull(pattern.mode().cost()));
        };
    return new PathQuery(
        regex(pattern.regex()),
        start,
        end,
        pattern.mode().restrictor(),
        selector,
        observedLists.stream()
            .map(name -> new PathQuery.Output(name, PathQuery.Shape.LIST, name))
            .toList(),
        PathQuery.Counting.SET,
        PathQuery.UNBOUNDED,
        PathUse.WHOLE,
        source.at(pattern.span()));
  }

  /** The cost's one variable is the mark of the edges that have it. */
  private PathQuery.Selector cheapest(Expression cost) {
    String mark = cost.variables().get(0).name();
    Expr value =
        Substitution.rename(
            new ExpressionLowering(source, variable -> true).lower(cost), name -> Measure.ITEM);
    return new PathQuery.Selector(
        PathQuery.Selector.Kind.CHEAPEST,
        1,
        List.of(new PathQuery.Cost(mark, value, source.at(cost.span()))));
  }

  private Regex regex(PathExpr expr) {
    if (expr instanceof PathExpr.Element step) {
      Regex element =
          step.kind() == ElementKind.NODE
              ? new Regex.Node(step.labels().filter())
              : new Regex.Edge(step.backward() ? AGAINST : ALONG, step.labels().filter());
      return step.mark() == null
          ? element
          : new Regex.Sequence(List.of(element, new Regex.Mark(step.mark().name())));
    }
    if (expr instanceof PathExpr.Test test) {
      return new Regex.Test(condition(test.condition()));
    }
    if (expr instanceof PathExpr.Repeat repeat) {
      int max = repeat.max() == PathExpr.Repeat.UNBOUNDED ? Regex.Repeat.UNBOUNDED : repeat.max();
      return new Regex.Repeat(regex(repeat.body()), repeat.min(), max);
    }
    List<Regex> parts = expr.parts().stream().map(this::regex).toList();
    return expr instanceof PathExpr.Union ? new Regex.Choice(parts) : new Regex.Sequence(parts);
  }

  private Expr condition(Condition condition) {
    if (condition instanceof Compare compare) {
      return new ExpressionLowering(source, variable -> true).lower(compare);
    }
    if (condition instanceof Condition.Exists exists) {
      return new Expr.Continues(regex(exists.regex()));
    }
    List<Expr> operands = condition.operands().stream().map(this::condition).toList();
    if (condition instanceof Condition.Not) {
      return ExpressionLowering.not(operands.get(0));
    }
    return condition instanceof Condition.And ? new Expr.And(operands) : new Expr.Or(operands);
  }
}
