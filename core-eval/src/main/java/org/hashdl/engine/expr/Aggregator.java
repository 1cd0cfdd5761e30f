package org.hashdl.engine.expr;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.engine.function.Accumulator;
import org.hashdl.engine.function.Accumulators;
import org.hashdl.engine.function.MinMax;
import org.hashdl.engine.function.Percentile;
import org.hashdl.engine.function.Sum;
import org.hashdl.engine.function.ValueError;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.CodeSet;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.engine.store.Encoding;
import org.hashdl.plan.Aggregation;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** A compiled aggregate. */
public final class Aggregator {
  private final Aggregation aggregation;
  private final Evaluator[] arguments;
  private final Dictionary dictionary;

  /** Whether each value goes straight to the accumulator, so that it may stay encoded. */
  private final boolean direct;

  public Aggregator(Aggregation aggregation, Scope scope) {
    this.aggregation = aggregation;
    this.arguments = ExpressionCompiler.compileAll(aggregation.arguments(), scope);
    this.dictionary = scope.run().dictionary();
    this.direct =
        !aggregation.distinct()
            && !isShared()
            && (arguments.length == 1
                || (arguments.length == 2
                    && ExpressionCompiler.isConstant(aggregation.arguments().get(1))));
  }

  public Aggregation aggregation() {
    return aggregation;
  }

  /** Precondition: it is no count of rows. */
  public Evaluator argument() {
    return arguments[0];
  }

  /** Whether {@link GroupState#add(Encoding, long)} may be used. */
  public boolean takesEncoded() {
    return direct;
  }

  public boolean isShared() {
    return aggregation.kind() == Aggregation.Kind.SHARED;
  }

  /** Begins a group. */
  public GroupState start() {
    return new GroupState();
  }

  private Accumulator accumulator(Evaluator fraction) {
    return switch (aggregation.kind()) {
      case COUNT -> new Accumulators.Count();
      case SUM -> new Sum(false, Value.NULL);
      case AVG -> new Sum(true, Value.NULL);
      case MIN -> MinMax.least(Comparison::sortOrder);
      case MAX -> MinMax.greatest(Comparison::sortOrder);
      case COLLECT_LIST -> new Accumulators.Collect();
      case STDDEV_SAMP -> new Accumulators.Deviation(true);
      case STDDEV_POP -> new Accumulators.Deviation(false);
      case PERCENTILE_CONT -> new Percentile(true, fraction);
      case PERCENTILE_DISC -> new Percentile(false, fraction);
      case SHARED -> new Accumulators.Shared();
      case ROWS -> new Sum(false, Value.of(0));
    };
  }

  /** The aggregate of one group so far. */
  public final class GroupState {
    private Value fraction = Value.NULL;
    private final Accumulator accumulator =
        accumulator(direct ? arguments[arguments.length - 1] : () -> fraction);
    private final boolean counts = aggregation.kind() == Aggregation.Kind.COUNT;
    private final @Nullable CodeSet seen = aggregation.distinct() && counts ? new CodeSet() : null;

    /** The plainest of each distinct value, with a percentile's fraction, until the group ends. */
    private final @Nullable Map<Integer, Value[]> waiting =
        aggregation.distinct() && !counts ? new LinkedHashMap<>() : null;

    private GroupState() {}

    /** Takes in the current row. */
    public void add() {
      long bits = direct ? arguments[0].bits() : Encoding.OTHER;
      if (bits > Encoding.OTHER) {
        add(arguments[0].encoding(), bits);
      } else if (arguments.length == 0) {
        accumulator.add(Value.Bool.TRUE);
      } else if (bits != Encoding.NULL) {
        addValue();
      }
    }

    public void add(Encoding encoding, long bits) {
      try {
        accumulator.add(encoding, bits);
      } catch (ValueError error) {
        throw error.at(aggregation.location());
      }
    }

    /** For a sum or a mean, as {@link Sum#addTotal}. */
    public void addTotal(Value total, long numbers) {
      try {
        ((Sum) accumulator).addTotal(total, numbers);
      } catch (ValueError error) {
        throw error.at(aggregation.location());
      }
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
