package org.hashdl.optimizer.cost;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Regex;

/**
 * A rough count of the walks that a search tries from one element.
 *
 * @param edges how many edges the graph has for it, which is all that reachability can cost
 */
public record WalkCount(double walks, double edges) {
  /** An unbounded repeat counts as so many. */
  private static final int ITERATIONS = 6;

  private static final double PASSING_A_TEST = 0.4;

  public static WalkCount of(
      Regex regex, boolean backward, Population from, Statistics statistics) {
    Counter counter = new Counter(backward, from, statistics);
    counter.count(regex, 1, ITERATIONS);
    return new WalkCount(Math.min(1 + counter.walks, 1e18), Math.max(1, counter.edges));
  }

  private static final class Counter {
    private final boolean backward;
    private final Statistics statistics;
    private Population at;
    private boolean onEdge;

    /** Those of the edges that pass the tests so far, and the marks that they have. */
    private Population passing = Population.guess(1);

    private final Set<String> marks = new HashSet<>();
    private double walks;
    private double edges;

    Counter(boolean backward, Population from, Statistics statistics) {
      this.backward = backward;
      this.statistics = statistics;
      at = from;
    }

    /** A test of the latest edge alone is tried on a sample. Backward, it comes before its edge. */
    private double share(Expr condition) {
      double share = 1;
      for (Expr part :
          Expr.conjuncts(condition instanceof Expr.Holds holds ? holds.operand() : condition)) {
        Set<String> read = part.variables();
        if (onEdge
            && !backward
            && read.size() == 1
            && marks.containsAll(read)
            && !part.hasSubquery()) {
          double before = passing.size();
          passing = statistics.matching(passing, read.iterator().next(), part);
          share *= Math.min(1, passing.size() / before);
        } else {
          share *= PASSING_A_TEST;
        }
      }
      return share;
    }

    /** How many of so many walks get through a part. */
    double count(Regex part, double entering, int iterations) {
      if (part instanceof Regex.Edge edge && !onEdge) {
        Set<Direction> ways = backward ? Direction.opposites(edge.directions()) : edge.directions();
        double leaving = Math.min(1e18, entering * statistics.degree(at, ways, edge.labels()));
        at = statistics.heads(ways, edge.labels());
        edges = Math.max(edges, at.size());
        walks += leaving;
        onEdge = true;
        passing = statistics.elements(ElementKind.EDGE, edge.labels());
        marks.clear();
        return leaving;
      }
      if (part instanceof Regex.Mark mark && onEdge) {
        marks.add(mark.name());
      }
      onEdge &= !(part instanceof Regex.Node);
      if (part instanceof Regex.Test test) {
        double leaving = entering * share(test.condition());
        // Most edges that fail are outside a range, and never tried. Backward they are not counted.
        walks -= (onEdge && !backward) ? Math.min(walks, entering - leaving) : 0;
        return leaving;
      }
      if (part instanceof Regex.Repeat repeat) {
        int times = repeat.max() == Regex.Repeat.UNBOUNDED ? iterations : repeat.max();
        double leaving = repeat.min() == 0 ? entering : 0;
        double current = entering;
        for (int i = 0; i < Math.min(times, iterations); i++) {
          // Repeats inside each other would take exponential time.
          current = count(repeat.body(), current, 1);
          leaving += current;
        }
        return leaving;
      }
      List<Regex> parts = part.parts();
      double leaving = part instanceof Regex.Choice ? 0 : entering;
      for (int i = 0; i < parts.size(); i++) {
        Regex next = parts.get(backward ? parts.size() - 1 - i : i);
        leaving =
            part instanceof Regex.Choice
                ? leaving + count(next, entering, iterations)
                : count(next, leaving, iterations);
      }
      return leaving;
    }
  }
}
