package org.hashdl.naive.gql;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hashdl.diagnostic.Code;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;

/** The aggregate functions. */
record Aggregates(Functions functions, Choices choices) {
  /** What one row gives an aggregate; only a percentile has a fraction. */
  record Input(Value value, Value fraction, int rank) {}

  Value of(Expression.Aggregate aggregate, List<Input> all) {
    List<Input> inputs = all.stream().filter(input -> input.value() != Value.NULL).toList();
    if (aggregate.function() == GqlFunction.COLLECT_LIST) {
      inputs = inOrder(inputs);
    }
    List<Value> given = inputs.stream().map(Input::value).toList();
    List<Value> values = aggregate.distinct() ? Duplicates.without(given, List::of) : given;
    return switch (aggregate.function()) {
      case COUNT -> Value.of(values.size());
      case COLLECT_LIST -> new Value.Array(values);
      default -> values.isEmpty() ? Value.NULL : ofSome(aggregate.function(), values, inputs);
    };
  }

  private Value ofSome(GqlFunction function, List<Value> values, List<Input> inputs) {
    Comparator<Value> ascending = functions::sortOrder;
    return switch (function) {
      case MIN -> Collections.min(values, ascending.thenComparing(Comparison::plainness));
      case MAX ->
          Collections.min(values, ascending.reversed().thenComparing(Comparison::plainness));
      case SUM -> sum(values, false);
      case AVG ->
          Scalars.call(GqlFunction.DIVIDE, List.of(sum(values, true), Value.of(values.size())));
      case STDDEV_POP -> deviation(values, values.size());
      case STDDEV_SAMP -> deviation(values, values.size() - 1);
      default ->
          percentile(
              function == GqlFunction.PERCENTILE_CONT,
              values.stream().sorted(ascending.thenComparing(Comparison::plainness)).toList(),
              inputs.get(0).fraction());
    };
  }

  private List<Input> inOrder(List<Input> inputs) {
    Map<Integer, List<Input>> ties = new TreeMap<>();
    inputs.forEach(one -> ties.computeIfAbsent(one.rank(), rank -> new ArrayList<>()).add(one));
    return ties.values().stream()
        .flatMap(tied -> choices.draw(tied, tied.size(), Input::value).stream())
        .toList();
  }

  private static Value sum(List<Value> values, boolean asFloat) {
    if (values.stream().allMatch(Value.Duration.class::isInstance)) {
      return values.stream()
          .reduce((a, b) -> Scalars.call(GqlFunction.ADD, List.of(a, b)))
          .orElseThrow();
    }
    BigDecimal sum =
        values.stream().map(Aggregates::exact).reduce(BigDecimal.ZERO, BigDecimal::add);
    if (asFloat || values.stream().anyMatch(Value.Real.class::isInstance)) {
      return real(sum.doubleValue());
    }
    if (sum.toBigInteger().bitLength() >= Long.SIZE) {
      throw new Failure(Code.ARITHMETIC);
    }
    return Value.of(sum.longValue());
  }

  private static Value deviation(List<Value> values, int degrees) {
    BigDecimal count = BigDecimal.valueOf(values.size());
    BigDecimal sum = BigDecimal.ZERO;
    BigDecimal squares = BigDecimal.ZERO;
    for (Value value : values) {
      sum = sum.add(exact(value));
      squares = squares.add(exact(value).pow(2));
    }
    double spread = squares.multiply(count).subtract(sum.pow(2)).doubleValue();
    return degrees == 0 ? Value.NULL : real(Math.sqrt(spread / values.size() / degrees));
  }

  /** In decimal, since as floats 0.1 * 30 is more than 3. */
  private static Value percentile(boolean interpolated, List<Value> sorted, Value fraction) {
    if (interpolated) {
      sorted.forEach(Aggregates::requireNumber);
    }
    if (fraction == Value.NULL) {
      return fraction;
    }
    BigDecimal share = decimal(fraction);
    if (share.signum() < 0 || share.compareTo(BigDecimal.ONE) > 0) {
      throw new Failure(Code.ARITHMETIC);
    }
    if (!interpolated) {
      int reached = 1;
      while (BigDecimal.valueOf(reached).compareTo(share.multiply(new BigDecimal(sorted.size())))
          < 0) {
        reached++;
      }
      return sorted.get(reached - 1);
    }
    BigDecimal place = share.multiply(new BigDecimal(sorted.size() - 1));
    BigDecimal low = decimal(sorted.get(place.setScale(0, RoundingMode.FLOOR).intValue()));
    BigDecimal high = decimal(sorted.get(place.setScale(0, RoundingMode.CEILING).intValue()));
    return real(
        low.add(high.subtract(low).multiply(place.remainder(BigDecimal.ONE))).doubleValue());
  }

  private static void requireNumber(Value value) {
    if (!(value instanceof Value.Int || value instanceof Value.Real)) {
      throw Failure.mismatch();
    }
  }

  private static BigDecimal exact(Value number) {
    requireNumber(number);
    return number instanceof Value.Real real
        ? new BigDecimal(real.value())
        : new BigDecimal(((Value.Int) number).value());
  }

  private static BigDecimal decimal(Value number) {
    return number instanceof Value.Real real ? BigDecimal.valueOf(real.value()) : exact(number);
  }

  private static Value real(double value) {
    if (!Double.isFinite(value)) {
      throw new Failure(Code.ARITHMETIC);
    }
    return Value.of(value + 0.0);
  }
}
