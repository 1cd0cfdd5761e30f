package org.hashdl.engine.expr;

import java.util.ArrayList;
import java.util.List;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Expr;
import org.hashdl.plan.KeyRange;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;

/**
 * Computes a {@link KeyRange} for the current row, as sort keys. The range holds every element for
 * which the conditions are true. A limit that fails, or has a type that the keys cannot be compared
 * with, is left out, and the conditions have to decide.
 */
public final class RangeEvaluator {
  /** The first key in the range, and the first after it. */
  public long from;

  public long to;

  /** Whether every element in the range is within all the bare limits. */
  public boolean exact;

  private final KeyRange.Limit[] limits;
  private final Evaluator[][] terms;

  /** For a limit that is the same key of another element, that element's slot; else -1. */
  private final int[] peers;

  private final SortKeys keys;
  private final Frame frame;
  private final Graph graph;
  private ValueType termType = ValueType.NULL;

  public RangeEvaluator(KeyRange range, SortKeys keys, Graph graph, Scope scope) {
    this.keys = keys;
    this.graph = graph;
    frame = scope.frame();
    limits = range.limits().toArray(KeyRange.Limit[]::new);
    terms = new Evaluator[limits.length][];
    peers = new int[limits.length];
    for (int i = 0; i < limits.length; i++) {
      List<Expr> all = new ArrayList<>(limits[i].added());
      all.addAll(limits[i].subtracted());
      terms[i] = ExpressionCompiler.compileAll(all, scope);
      peers[i] =
          limits[i].isBare()
                  && all.get(0) instanceof Expr.Property property
                  && property.key().equals(range.key())
                  && property.owner() instanceof Expr.Variable owner
              ? scope.slot(owner.name())
              : -1;
    }
  }

  public void evaluate() {
    from = Long.MIN_VALUE;
    to = SortKeys.MISSING;
    exact = true;
    for (int i = 0; i < limits.length; i++) {
      KeyRange.Limit limit = limits[i];
      long key = limit.isBare() ? bare(i, limit.upper() != limit.strict()) : ofSum(i, limit);
      if (key == Encoding.NULL) {
        to = Long.MIN_VALUE;
        return;
      }
      if (key == Encoding.OTHER) {
        exact &= !limit.isBare();
      } else if (limit.upper()) {
        to = Math.min(to, key);
      } else {
        from = Math.max(from, key);
      }
    }
  }

  private long bare(int limit, boolean above) {
    long peer = peers[limit] < 0 ? -1 : frame.bits(peers[limit], graph);
    if (peer >= 0 && keys.covers((int) peer)) {
      long key = keys.of((int) peer);
      return key == SortKeys.MISSING ? Encoding.NULL : above ? key + 1 : key;
    }
    Evaluator term = terms[limit][0];
    long bits = term.bits();
    if (bits > Encoding.OTHER && keys.type() != null) {
      return keys.firstFrom(term.encoding().type(), bits, above);
    }
    Value value = term.evaluateOrNull();
    if (value == null || value == Value.NULL) {
      return value == null ? Encoding.OTHER : Encoding.NULL;
    }
    return keys.firstFrom(value, above);
  }

  /** The condition adds in another order, so floats get a margin for its rounding. */
  private long ofSum(int place, KeyRange.Limit limit) {
    ValueType type = keys.type();
    if (type == null) {
      return Encoding.OTHER;
    }
    boolean numeric = type.family() == ValueType.INTEGER;
    double sum = 0;
    double size = 0;
    long nanos = 0;
    for (int i = 0; i < terms[place].length; i++) {
      long bits = term(terms[place][i]);
      int sign = i < limit.added().size() ? 1 : -1;
      bits = termType == ValueType.DATE && bits > Encoding.OTHER ? Encoding.nanosOfDay(bits) : bits;
      boolean fits =
          numeric
              ? termType.family() == ValueType.INTEGER
              : termType.family() == ValueType.DATETIME || termType == ValueType.DURATION;
      if (bits <= Encoding.OTHER || !fits) {
        return Encoding.OTHER;
      }
      double number = termType == ValueType.FLOAT ? Encoding.toFloat(bits) : (double) bits;
      sum += sign * number;
      size += Math.abs(number);
      nanos += sign * bits;
    }
    if (!(Math.abs(sum) < 0x1p62 && size < 0x1p65)) {
      return Encoding.OTHER;
    }
    if (!numeric) {
      return keys.firstFrom(ValueType.DATETIME, nanos, limit.upper());
    }
    double margin = 8 * terms[place].length * Math.ulp(size);
    return keys.firstFrom(
        ValueType.FLOAT,
        Encoding.ofFloat(limit.upper() ? sum + margin : sum - margin),
        limit.upper());
  }

  /** A term in the encoding of {@link #termType}. */
  private long term(Evaluator term) {
    long bits = term.bits();
    if (bits != Encoding.OTHER) {
      termType = term.encoding().type();
      return bits;
    }
    Value value = term.evaluateOrNull();
    Encoding encoding = value == null ? null : Encoding.of(value);
    termType = encoding == null ? ValueType.NULL : encoding.type();
    return value == null || encoding == null ? Encoding.OTHER : encoding.encode(value);
  }
}
