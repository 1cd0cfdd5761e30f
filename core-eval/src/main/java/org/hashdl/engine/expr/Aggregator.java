package org.hashdl.engine.expr;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hashdl.engine.function.Accumulator;
import org.hashdl.engine.function.Accumulators;
import org.hashdl.engine.function.MinMax;
import org.hashdl.engine.function.Sum;
import org.hashdl.engine.function.ValueError;
import org.hashdl.engine.runtime.Batch;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.CodeSet;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.engine.store.Encoding;
import org.hashdl.plan.Aggregation;
import org.hashdl.plan.Expr;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** A compiled aggregate. */
public final class Aggregator {
  private final Aggregation aggregation;
  private final Evaluator[] arguments;
  private final Dictionary dictionary;
  private final Frame frame;

  /** Whether each value goes straight to the accumulator, so that it may stay encoded. */
  private final boolean direct;

  /** For a count of a variable's distinct values, its slot; else -1. */
  private final int countedSlot;

  public Aggregator(Aggregation aggregation, Scope scope) {
    this.aggregation = aggregation;
    this.arguments = ExpressionCompiler.compileAll(aggregation.arguments(), scope);
    this.dictionary = scope.run().dictionary();
    this.frame = scope.frame();
    this.direct = arguments.length == 1 && !aggregation.distinct() && !isShared();
    boolean countsDistinct = aggregation.distinct() && aggregation.kind() == Aggregation.Kind.COUNT;
    this.countedSlot =
        countsDistinct && aggregation.arguments().get(0) instanceof Expr.Variable variable
            ? scope.slot(variable.name())
            : -1;
  }

  public boolean isShared() {
    return aggregation.kind() == Aggregation.Kind.SHARED;
  }

  /**
   * Its argument in each row of a batch; null unless all can be added without being decoded. A row
   * count has an empty array.
   */
  public @Nullable Input input(Batch batch) {
    if (arguments.length == 0) {
      return new Input(Encoding.BOOLEAN, new long[0]);
    }
    long[] bits = direct || countedSlot >= 0 ? arguments[0].bits(batch) : null;
    Encoding encoding = arguments[0].encoding();
    for (int row = 0; bits != null && row < batch.size(); row++) {
      if (bits[row] == Encoding.OTHER) {
        return null;
      }
    }
    return bits == null ? null : new Input(encoding, bits);
  }

  /** The argument in the rows of one batch. */
  public final class Input {
    private final Encoding encoding;
    private final long[] bits;

    private Input(Encoding encoding, long[] bits) {
      this.encoding = encoding;
      this.bits = bits;
    }

    /** Adds some rows, each to the state at its place plus an offset. */
    public void add(int from, int to, int[] places, int offset, GroupState[] states) {
      try {
        if (countedSlot >= 0) {
          countDistinct(from, to, places, offset, states);
        } else if (aggregation.kind() == Aggregation.Kind.COUNT) {
          count(from, to, places, offset, states);
        } else {
          accumulate(from, to, places, offset, states);
        }
      } catch (ValueError error) {
        throw error.at(aggregation.location());
      }
    }

    private void count(int from, int to, int[] places, int offset, GroupState[] states) {
      for (int row = from; row < to; row++) {
        if (bits.length == 0 || bits[row] != Encoding.NULL) {
          ((Accumulators.Count) states[places[row] + offset].accumulator).increment();
        }
      }
    }

    private void accumulate(int from, int to, int[] places, int offset, GroupState[] states) {
      for (int row = from; row < to; row++) {
        if (bits[row] != Encoding.NULL) {
          states[places[row] + offset].accumulator.add(encoding, bits[row]);
        }
      }
    }

    private void countDistinct(int from, int to, int[] places, int offset, GroupState[] states) {
      for (int row = from; row < to; row++) {
        if (bits[row] != Encoding.NULL) {
          int code =
              encoding instanceof Encoding.Elements elements
                  ? dictionary.encode(elements.graph(), (int) bits[row])
                  : dictionary.encode(encoding.decode(bits[row]));
          GroupState state = states[places[row] + offset];
          if (Objects.requireNonNull(state.seen).add(dictionary.canonical(code))) {
            state.accumulator.add(Value.Bool.TRUE);
          }
        }
      }
    }
  }

  /** Begins a group. */
  public GroupState start() {
    return new GroupState();
  }

  private Accumulator accumulator(Evaluator fraction) {
    return switch (aggregation.kind()) {
      case COUNT -> new Accumulators.Count(0);
      case SUM -> new Sum(false, Value.NULL);
      case AVG -> new Sum(true, Value.NULL);
      case MIN -> MinMax.least(Comparison::sortOrder);
      case MAX -> MinMax.greatest(Comparison::sortOrder);
      case COLLECT_LIST -> new Accumulators.Collect();
      case STDDEV_SAMP -> new Accumulators.Deviation(true);
      case STDDEV_POP -> new Accumulators.Deviation(false);
      case PERCENTILE_CONT -> new Accumulators.Percentile(true, fraction);
      case PERCENTILE_DISC -> new Accumulators.Percentile(false, fraction);
      case SHARED -> new Accumulators.Shared();
      case ROWS -> new Sum(false, Value.of(0));
    };
  }

  /** The aggregate of one group so far. */
  public final class GroupState {
    private Value fraction = Value.NULL;
    private final Accumulator accumulator = accumulator(() -> fraction);
    private final boolean counts = aggregation.kind() == Aggregation.Kind.COUNT;
    private final @Nullable CodeSet seen = aggregation.distinct() && counts ? new CodeSet() : null;

    /** The plainest of each distinct value, with a percentile's fraction, until the group ends. */
    private final @Nullable Map<Integer, Value[]> waiting =
        aggregation.distinct() && !counts ? new LinkedHashMap<>() : null;

    private GroupState() {}

    /** Takes in the current row. */
    public void add() {
      long bits = direct || countedSlot >= 0 ? arguments[0].bits() : Encoding.OTHER;
      if (direct && bits > Encoding.OTHER) {
        try {
          accumulator.add(arguments[0].encoding(), bits);
        } catch (ValueError error) {
          throw error.at(aggregation.location());
        }
      } else if (arguments.length == 0) {
        accumulator.add(Value.Bool.TRUE);
      } else if (bits != Encoding.NULL) {
        addValue();
      }
    }

    /** For a count of rows: takes in so many. */
    public void addRows(long count) {
      accumulator.merge(new Accumulators.Count(count));
    }

    /** Takes in the rows of the same group in another part of the table. */
    public void merge(GroupState other) {
      try {
        accumulator.merge(other.accumulator);
      } catch (ValueError error) {
        throw error.at(aggregation.location());
      }
    }

    private void addValue() {
      int code = countedSlot < 0 ? 0 : frame.code(countedSlot);
      if (seen != null && Dictionary.isIdentity(code)) {
        // An element is counted by its code, without being made.
        if (seen.add(code)) {
          accumulator.add(Value.Bool.TRUE);
        }
        return;
      }
      Value value = arguments[0].evaluate();
      if (value == Value.NULL && aggregation.kind() != Aggregation.Kind.SHARED) {
        return;
      }
      fraction = arguments.length > 1 ? arguments[1].evaluate() : Value.NULL;
      if (waiting != null) {
        Value[] kept =
            waiting.computeIfAbsent(canonical(value), key -> new Value[] {value, fraction});
        kept[0] = Comparison.plainer(kept[0], value);
      } else if (seen == null || seen.add(canonical(value))) {
        accumulate(value);
      }
    }

    private int canonical(Value value) {
      return dictionary.canonical(dictionary.encode(value));
    }

    private void accumulate(Value value) {
      try {
        accumulator.add(value);
      } catch (ValueError error) {
        throw error.at(aggregation.location());
      }
    }

    /** Ends the group. */
    public Value result() {
      for (Value[] kept : waiting == null ? List.<Value[]>of() : waiting.values()) {
        fraction = kept[1];
        accumulate(kept[0]);
      }
      try {
        return accumulator.result();
      } catch (ValueError error) {
        throw error.at(aggregation.location());
      }
    }
  }
}
