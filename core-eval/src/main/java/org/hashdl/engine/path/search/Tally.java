package org.hashdl.engine.path.search;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.hashdl.engine.function.Costs;
import org.hashdl.engine.function.ExactSum;
import org.hashdl.engine.function.ValueError;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Measure;
import org.hashdl.plan.PathQuery;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/** One measure of a path, held in a few longs of a row, and how an arrival changes it. */
abstract class Tally {
  static final long NONE = SortKeys.MISSING;

  final Measure measure;
  final int at;

  /** By arrival, how often its edge and its head have the mark. */
  final int[] onEdge;

  final int[] onHead;

  private Tally(Measure measure, int at, Product product) {
    this.measure = measure;
    this.at = at;
    onEdge = new int[product.arrivals.size()];
    onHead = new int[onEdge.length];
    for (Product.Arrival arrival : product.arrivals) {
      onEdge[arrival.number] = Collections.frequency(arrival.outcome.edgeMarks(), measure.list());
      onHead[arrival.number] = Collections.frequency(arrival.outcome.headMarks(), measure.list());
    }
  }

  /** The tally that begins at a place of the row; null if the graph's values do not allow one. */
  static @Nullable Tally of(Measure measure, int at, Product product) {
    Expr item = measure.item();
    if (measure.kind() == Measure.Kind.FIRST || measure.kind() == Measure.Kind.LAST) {
      return new Marked(measure, at, product);
    }
    if (item == null) {
      return measure.kind() == Measure.Kind.MEMBERS ? null : new Count(measure, at, product);
    }
    ItemValues items = new ItemValues(item, product);
    ItemValues.Survey survey = items.survey(measure.list(), measure.kind() == Measure.Kind.SUM);
    if (measure.kind() == Measure.Kind.SUM) {
      return survey.summable() ? new Total(measure, at, product, items, survey) : null;
    }
    Encoding encoding = survey.encoding();
    return encoding == null ? null : new Extreme(measure, at, product, items, encoding);
  }

  int width() {
    return 1;
  }

  void begin(long[] row) {
    row[at] = NONE;
  }

  /** Takes in an arrival's marks; false if its edge cannot be taken. */
  abstract boolean add(int arrival, int edge, int head, long[] row);

  /** Sets a slot to its value; false if it has none yet. */
  abstract boolean load(long[] row, Frame frame, int slot);

  boolean isChangedBy(Product.Arrival arrival) {
    return onEdge[arrival.number] + onHead[arrival.number] > 0;
  }

  /** Whether its value after an arrival does not depend on that before. */
  boolean isReplacedBy(Product.Arrival arrival) {
    return false;
  }

  /** The least that one marked element adds; NaN if it is no count and no sum. */
  double leastStep() {
    return Double.NaN;
  }

  /** What must be equal for two of its values to be comparable. */
  long form(long[] row) {
    return row[at] == NONE ? 1 : 0;
  }

  /** Orders values whose first longs are equal. */
  long minor(long[] row) {
    return 0;
  }

  private static boolean addsEdge(Product.Arrival arrival, Product product) {
    return arrival.number >= product.fromNode.length && !arrival.outcome.isEmptyPath();
  }

  /** The first or the last element with a mark. */
  static class Marked extends Tally {
    /** Whether the search meets it last, which depends on the end that it starts from. */
    final boolean latest;

    private final Graph graph;

    private Marked(Measure measure, int at, Product product) {
      super(measure, at, product);
      latest = (measure.kind() == Measure.Kind.LAST) != product.automaton.reversed();
      graph = product.graph;
    }

    @Override
    boolean add(int arrival, int edge, int head, long[] row) {
      if (onEdge[arrival] > 0 && (latest || row[at] == NONE)) {
        row[at] = valueOf(edge);
      }
      if (onHead[arrival] > 0 && (latest || row[at] == NONE)) {
        row[at] = valueOf(head);
      }
      return true;
    }

    long valueOf(int element) {
      return element;
    }

    @Override
    boolean load(long[] row, Frame frame, int slot) {
      frame.setElement(slot, graph, (int) row[at]);
      return row[at] != NONE;
    }

    @Override
    boolean isReplacedBy(Product.Arrival arrival) {
      return latest && isChangedBy(arrival);
    }
  }

  /** A value of the first or the last element with a mark, by which one path can beat another. */
  static final class OfMarked extends Marked {
    private final ItemValues items;

    private OfMarked(Measure measure, int at, Product product, ItemValues items) {
      super(measure, at, product);
      this.items = items;
    }

    /** Null unless each of the graph's values has a long of its own. */
    static @Nullable Tally ifEncoded(Measure measure, Expr item, int at, Product product) {
      ItemValues items = new ItemValues(item, product);
      ItemValues.Survey survey = items.survey(measure.list(), false);
      return (survey.encoding() == null || survey.hasNegativeZero())
          ? null
          : new OfMarked(measure, at, product, items);
    }

    @Override
    long valueOf(int element) {
      return items.bits(element);
    }

    /** Bounds read the element itself. */
    @Override
    boolean load(long[] row, Frame frame, int slot) {
      return false;
    }

    @Override
    long form(long[] row) {
      return row[at] == Encoding.NULL ? 2 : super.form(row);
    }
  }

  /** The number of marks, or of edges. */
  static final class Count extends Tally {
    private Count(Measure measure, int at, Product product) {
      super(measure, at, product);
      if (measure.kind() == Measure.Kind.EDGES) {
        for (Product.Arrival arrival : product.arrivals) {
          onEdge[arrival.number] = addsEdge(arrival, product) ? 1 : 0;
          onHead[arrival.number] = 0;
        }
      }
    }

    int step(int arrival) {
      return onEdge[arrival] + onHead[arrival];
    }

    @Override
    void begin(long[] row) {
      row[at] = 0;
    }

    @Override
    boolean add(int arrival, int edge, int head, long[] row) {
      row[at] += step(arrival);
      return true;
    }

    @Override
    boolean load(long[] row, Frame frame, int slot) {
      frame.set(slot, Encoding.INTEGER, row[at]);
      return true;
    }

    @Override
    double leastStep() {
      return 1;
    }
  }

  /** The least or the greatest value. */
  static final class Extreme extends Tally {
    private final ItemValues items;
    private final Encoding encoding;
    private final boolean least;

    private Extreme(Measure measure, int at, Product product, ItemValues items, Encoding encoding) {
      super(measure, at, product);
      this.items = items;
      this.encoding = encoding;
      least = measure.kind() == Measure.Kind.MIN;
    }

    @Override
    boolean add(int arrival, int edge, int head, long[] row) {
      if (onEdge[arrival] > 0) {
        add(items.bits(edge), row);
      }
      if (onHead[arrival] > 0) {
        add(items.bits(head), row);
      }
      return true;
    }

    private void add(long bits, long[] row) {
      if (bits != Encoding.NULL && (row[at] == NONE || (least ? bits < row[at] : bits > row[at]))) {
        row[at] = bits;
      }
    }

    @Override
    boolean load(long[] row, Frame frame, int slot) {
      frame.set(slot, encoding, row[at]);
      return row[at] != NONE;
    }
  }

  /**
   * A sum: the float nearest to it, what that lacks, and whether it has no term, integers or a
   * float.
   */
  static class Total extends Tally {
    private static final int EMPTY = 0;
    private static final int WHOLE = 1;
    private static final int FRACTIONAL = 2;

    final ItemValues items;
    private final double least;

    /** That of a sum of whole terms. */
    private final Encoding whole;

    private Total(
        Measure measure, int at, Product product, ItemValues items, ItemValues.Survey survey) {
      super(measure, at, product);
      this.items = items;
      least = survey.least();
      whole = Encoding.DURATION.equals(survey.encoding()) ? Encoding.DURATION : Encoding.INTEGER;
    }

    @Override
    int width() {
      return 3;
    }

    @Override
    void begin(long[] row) {
      Arrays.fill(row, at, at + width(), 0);
    }

    @Override
    boolean add(int arrival, int edge, int head, long[] row) {
      for (int i = 0; i < onEdge[arrival] + onHead[arrival]; i++) {
        long bits = items.bits(i < onEdge[arrival] ? edge : head);
        if (bits != Encoding.NULL) {
          boolean isWhole = items.encoding.type() != ValueType.FLOAT;
          if (!(isWhole ? addWhole(bits, row) : add(Encoding.toFloat(bits), row))) {
            throw new LimitExceeded(
                "a sum along a path has more digits than a search can keep",
                "round the values, or bound the repetition");
          }
          row[at + 2] = Math.max(row[at + 2], isWhole ? WHOLE : FRACTIONAL);
        }
      }
      return true;
    }

    /** In pieces that a float holds exactly. */
    private boolean addWhole(long term, long[] row) {
      long small = term % (1L << 52);
      return add((double) small, row) && (small == term || add((double) (term - small), row));
    }

    /** Returns whether the sum is still exact. */
    final boolean add(double term, long[] row) {
      double high = Encoding.toFloat(row[at]);
      double low = Encoding.toFloat(row[at + 1]);
      double sum = high + term;
      double lost = ExactSum.roundingError(high, term, sum);
      double rest = low + lost;
      high = sum + rest;
      row[at] = Encoding.ofFloat(high);
      row[at + 1] = Encoding.ofFloat(rest - (high - sum));
      return ExactSum.roundingError(low, lost, rest) == 0;
    }

    /** Sets the sum, as one that has terms. */
    void assume(long sum, boolean asFloat, long[] row) {
      addWhole(sum, row);
      row[at + 2] = asFloat && whole == Encoding.INTEGER ? FRACTIONAL : WHOLE;
    }

    /** Whether an element adds anything. */
    boolean grows(int element) {
      long bits = items.bitsOrOther(element);
      return bits > Encoding.OTHER && bits != 0;
    }

    @Override
    boolean load(long[] row, Frame frame, int slot) {
      if (row[at + 2] == WHOLE) {
        // A bound can do with less than the sum.
        double high = Encoding.toFloat(row[at]);
        frame.set(
            slot,
            whole,
            high >= 0x1p62
                ? (1L << 62) - 1024
                : (long) high + (long) Encoding.toFloat(row[at + 1]));
      } else {
        frame.set(slot, Encoding.FLOAT, row[at]);
      }
      return row[at + 2] != EMPTY;
    }

    @Override
    double leastStep() {
      return least;
    }

    @Override
    long form(long[] row) {
      return row[at + 2];
    }

    @Override
    long minor(long[] row) {
      return row[at + 1];
    }
  }

  /** The total cost of a cheapest path. Its third long is the total of {@link Costs#tieBreak}. */
  static final class Cost extends Total {
    private final @Nullable ItemValues[] prices;
    private final PathQuery.@Nullable Cost[] costs;

    Cost(List<PathQuery.Cost> all, int at, Product product) {
      super(
          new Measure(Measure.Kind.SUM, "", null),
          at,
          product,
          new ItemValues(new Expr.Constant(Value.NULL), product),
          new ItemValues.Survey(null, true, 0, false));
      prices = new ItemValues[product.arrivals.size()];
      costs = new PathQuery.Cost[prices.length];
      for (Product.Arrival arrival : product.arrivals) {
        onEdge[arrival.number] = addsEdge(arrival, product) ? 1 : 0;
      }
      for (PathQuery.Cost cost : all) {
        ItemValues values = new ItemValues(cost.value(), product);
        for (Product.Arrival arrival : product.arrivals) {
          if (prices[arrival.number] == null && arrival.outcome.edgeMarks().contains(cost.mark())) {
            prices[arrival.number] = values;
            costs[arrival.number] = cost;
          }
        }
      }
    }

    @Override
    boolean add(int arrival, int edge, int head, long[] row) {
      if (onEdge[arrival] > 0) {
        row[at + 2] = Costs.addTieBreaks(row[at + 2], Costs.tieBreak(edge));
      }
      ItemValues price = prices[arrival];
      long bits = price == null ? 0 : price.bits(edge);
      if (price == null || bits == Encoding.NULL) {
        return price == null;
      }
      ValueType type = price.encoding.type();
      if (bits >= 0 && type == ValueType.FLOAT) {
        add(Encoding.toFloat(bits), row);
      } else if (bits >= 0 && bits < 1L << 53 && type == ValueType.INTEGER) {
        add((double) bits, row);
      } else {
        BigDecimal amount = Costs.of(price.value(), Objects.requireNonNull(costs[arrival]));
        add(amount.doubleValue(), row);
        add(amount.subtract(new BigDecimal(amount.doubleValue())).doubleValue(), row);
      }
      if (!Double.isFinite(Encoding.toFloat(row[at]))) {
        throw ValueError.overflow("a 64-bit float")
            .at(Objects.requireNonNull(costs[arrival]).location());
      }
      return true;
    }
  }
}
