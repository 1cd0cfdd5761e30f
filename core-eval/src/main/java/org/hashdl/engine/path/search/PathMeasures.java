package org.hashdl.engine.path.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Measure;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.PathUse;
import org.hashdl.plan.Substitution;
import org.jspecify.annotations.Nullable;

/** The measures that a search keeps of each path, as one row of longs, and the bounds on them. */
final class PathMeasures {
  /** So much of a count or a sum is more than any search can reach. */
  private static final long PLENTY = 1L << 61;

  final List<Tally> tallies = new ArrayList<>();

  /** For the tallies that tell paths apart. */
  final Map<Tally, PathUse.Goal> goals = new LinkedHashMap<>();

  private final Product product;
  private Tally[] all = {};
  private Check[] checks = {};
  private int width;

  /** A compiled bound, with a slot for each of its measures. */
  private record Check(Evaluator condition, Tally[] operands, int[] slots, BitSet unchangedBy) {}

  PathMeasures(Product product) {
    this.product = product;
  }

  int width() {
    return width;
  }

  /** Has paths told apart by a measure; false if the graph's values do not allow that. */
  boolean summarize(Measure measure, PathUse.Goal goal) {
    Expr item = measure.item();
    Tally ofValue =
        (measure.isOfOneElement() && item != null && goal != PathUse.Goal.EXACT)
            ? Tally.OfMarked.ifEncoded(measure, item, width, product)
            : null;
    if (ofValue != null) {
      goals.put(added(ofValue), goal);
      return true;
    }
    Tally tally = tallyOf(measure);
    if (tally != null) {
      goals.merge(tally, measure.isOfOneElement() ? PathUse.Goal.EXACT : goal, PathUse.Goal::and);
    }
    return tally != null;
  }

  void minimize(List<PathQuery.Cost> costs) {
    goals.put(added(new Tally.Cost(costs, width, product)), PathUse.Goal.LEAST);
  }

  @Nullable Tally tallyOf(Measure wanted) {

    Measure measure =
        wanted.kind() == Measure.Kind.EDGES
            ? new Measure(wanted.kind(), "", null)
            : wanted.isOfOneElement() ? new Measure(wanted.kind(), wanted.list(), null) : wanted;
    for (Tally tally : tallies) {
      if (tally.measure.equals(measure)) {
        return tally;
      }
    }
    Tally made = Tally.of(measure, width, product);
    return made == null ? null : added(made);
  }

  private Tally added(Tally tally) {
    tallies.add(tally);
    all = tallies.toArray(Tally[]::new);
    width += tally.width();
    return tally;
  }

  /** Has paths given up by a bound, if on this graph its measures only get worse along a path. */
  void bound(PathUse.Bound bound) {
    Scope scope = product.scope.nested();
    List<Tally> operands = new ArrayList<>();
    IntList slots = new IntArrayList();
    Map<Expr, Expr> items = new HashMap<>();
    for (Map.Entry<String, PathUse.Operand> entry : bound.measures().entrySet()) {
      Measure measure = entry.getValue().measure();
      Tally tally = tallyOf(measure);
      if (tally == null || !onlyWorsens(tally, entry.getValue())) {
        return;
      }
      operands.add(tally);
      slots.add(scope.bind(entry.getKey()));
      if (tally instanceof Tally.Marked && measure.item() instanceof Expr.Property key) {
        Expr variable = new Expr.Variable(entry.getKey());
        items.put(variable, new Expr.Property(variable, key.key()));
      }
    }
    Expr condition = Substitution.replace(bound.condition(), items::get);
    BitSet unchangedBy = new BitSet();
    for (Product.Arrival arrival : product.arrivals) {
      unchangedBy.set(arrival.number, operands.stream().noneMatch(of -> of.isChangedBy(arrival)));
    }
    product.beginnings().forEach(arrival -> unchangedBy.clear(arrival.number));
    checks = Arrays.copyOf(checks, checks.length + 1);
    checks[checks.length - 1] =
        new Check(
            ExpressionCompiler.compile(condition, scope),
            operands.toArray(Tally[]::new),
            slots.toIntArray(),
            unchangedBy);
  }

  private boolean onlyWorsens(Tally tally, PathUse.Operand operand) {
    if (!(tally instanceof Tally.Marked marked)) {
      return !(tally.leastStep() < 0);
    }
    if (!marked.latest) {
      return true;
    }
    return operand.goal() != PathUse.Goal.EXACT
        && operand.measure().item() instanceof Expr.Property key
        && Arrays.stream(tally.onHead).allMatch(marks -> marks == 0)
        && Progress.isSteady(product, key.key(), operand.goal() == PathUse.Goal.LEAST);
  }

  boolean hasBounds() {
    return checks.length > 0;
  }

  long[] begin() {
    long[] row = new long[width];
    for (Tally tally : all) {
      tally.begin(row);
    }
    return row;
  }

  /** Computes the row after an arrival; false if the path is to be given up. */
  boolean extend(long[] before, int offset, int arrival, int edge, int head, long[] row) {
    if (all.length == 0) {
      return true;
    }
    System.arraycopy(before, offset, row, 0, width);
    for (Tally tally : all) {
      if (!tally.add(arrival, edge, head, row)) {
        return false;
      }
    }
    for (Check check : checks) {
      if (!check.unchangedBy().get(arrival) && fails(check, row)) {
        return false;
      }
    }
    return true;
  }

  /** An error is for the filter to raise, if a whole path gets there. */
  private boolean fails(Check check, long[] row) {
    for (int i = 0; i < check.slots().length; i++) {
      if (!check.operands()[i].load(row, product.scope.frame(), check.slots()[i])) {
        return false;
      }
    }
    try {
      return !check.condition().holds();
    } catch (DiagnosticException error) {
      return false;
    }
  }

  /** The counts and sums that a bound reads, and that it may therefore limit. */
  List<Tally> bounded() {
    return Arrays.stream(checks)
        .filter(check -> Arrays.stream(check.operands()).allMatch(of -> of.measure.accumulates()))
        .flatMap(check -> Arrays.stream(check.operands()))
        .distinct()
        .toList();
  }

  /** A value from which on the bounds fail for a count or a sum, in the current row; else -1. */
  long limitOf(Tally tally) {
    // Doubling, since a large value may overflow the bound's arithmetic.
    long high = 1;
    while (!failsAt(tally, high)) {
      if (high == PLENTY) {
        return -1;
      }
      high *= 2;
    }
    long low = 0;
    while (low < high) {
      long middle = low + (high - low) / 2;
      if (failsAt(tally, middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** A sum may be an integer or a float, which divide differently. */
  private boolean failsAt(Tally tally, long value) {
    return failsAt(tally, value, true) && failsAt(tally, value, false);
  }

  private boolean failsAt(Tally tally, long value, boolean asFloat) {
    long[] row = begin();
    for (Tally other : all) {
      if (other instanceof Tally.Total total) {
        total.assume(other == tally ? value : 0, asFloat, row);
      } else if (other == tally) {
        row[tally.at] = value;
      }
    }
    return Arrays.stream(checks).anyMatch(check -> fails(check, row));
  }

  /**
   * Whether, among the edges of a step in the order of their keys, one that a bound gives up is
   * followed only by such edges, provided that it has not lowered a least value.
   */
  boolean failsInOrder(Product.Step step) {
    if (step.range == null || checks.length == 0) {
      return false;
    }
    Expr key = new Expr.Property(new Expr.Variable(Measure.ITEM), step.range.limits.key());
    return tallies.stream()
        .allMatch(
            tally ->
                tally instanceof Tally.Count
                    || Arrays.stream(step.arrivals).noneMatch(tally::isChangedBy)
                    || (tally instanceof Tally.Extreme
                        && key.equals(tally.measure.item())
                        && Arrays.stream(tally.onHead).allMatch(marks -> marks == 0)));
  }

  /** Whether a row has the least values of an earlier one. */
  boolean keepsLeast(long[] before, int offset, long[] row) {
    for (Tally tally : all) {
      if (tally.measure.kind() == Measure.Kind.MIN && row[tally.at] != before[offset + tally.at]) {
        return false;
      }
    }
    return true;
  }
}
