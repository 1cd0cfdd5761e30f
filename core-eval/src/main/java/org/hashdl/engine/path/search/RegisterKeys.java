package org.hashdl.engine.path.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.index.ColumnReader;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.index.TypedColumn;
import org.hashdl.engine.path.automaton.Dominance;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.NumberColumn;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * What tells the arrivals in one state apart: some values of its registers exactly, and some by
 * which one arrival can dominate another. See {@link Dominance}.
 *
 * @param leading the one by which to take arrivals, best first; that of the state's range if it can
 *     be
 */
record RegisterKeys(Key[] exact, Key[] ordered, @Nullable Key leading) {
  /**
   * A key of the element in a register; without {@code keys}, the element itself.
   *
   * @param highIsBetter if so its score is the complement, since lower scores are better
   * @param reader of the same keys, if they are primitives
   */
  record Key(
      int place, @Nullable SortKeys keys, boolean highIsBetter, @Nullable ColumnReader reader) {
    long score(int[] registers, int offset) {
      int element = registers[offset + place];
      long bits = reader == null ? Encoding.OTHER : reader.of(element);
      return keys == null ? element : oriented(bits > Encoding.OTHER ? bits : keys.of(element));
    }

    long oriented(long key) {
      return highIsBetter && key != SortKeys.MISSING ? ~key : key;
    }
  }

  /** For a state, or for the end of a path if that is negative. */
  static RegisterKeys of(Product product, int number, boolean dropsWorse) {
    List<Key> exact = new ArrayList<>();
    List<Key> ordered = new ArrayList<>();
    if (number >= 0) {
      EdgeAutomaton.State state = product.automaton.states().get(number);
      state
          .carried()
          .forEach(
              (register, kind) -> {
                int known = exact.size();
                int knownOrdered = ordered.size();
                if (!addKeys(product, state, register, kind, exact, dropsWorse ? ordered : null)) {
                  exact.subList(known, exact.size()).clear();
                  ordered.subList(knownOrdered, ordered.size()).clear();
                  exact.add(new Key(product.placeOf(register), null, false, null));
                }
              });
    }
    return new RegisterKeys(
        exact.toArray(Key[]::new),
        ordered.toArray(Key[]::new),
        ordered.stream()
            .min(Comparator.comparing(key -> !limitsARange(key, product, number)))
            .orElse(null));
  }

  private static boolean limitsARange(Key key, Product product, int state) {
    for (Product.Step step : product.steps[state]) {
      EdgeRange range = step.range;
      if (range != null
          && range.keys == key.keys()
          && range.limits.limits().stream()
              .map(range::peerOf)
              .anyMatch(peer -> peer != null && product.placeOf(peer) == key.place())) {
        return true;
      }
    }
    return false;
  }

  /** False if only the register's element itself will do. */
  private static boolean addKeys(
      Product product,
      EdgeAutomaton.State state,
      String register,
      ElementKind kind,
      List<Key> exact,
      @Nullable List<Key> ordered) {
    Dominance dominance = product.automaton.dominance();
    BitSet uses = state.uses();
    for (int bit = uses.nextSetBit(0); bit >= 0; bit = uses.nextSetBit((bit | 1) + 1)) {
      Dominance.Operand operand = dominance.atBit(bit);
      if (!operand.register().equals(register)) {
        continue;
      }
      String key = operand.key();
      SortKeys keys = key == null ? null : SortKeys.of(product.graph, key, kind);
      if (key == null || keys == null) {
        return false;
      }
      TypedColumn column = TypedColumn.ofNumbers(product.graph, key, kind);
      ColumnReader reader =
          column == null ? null : new ColumnReader(product.graph, column, product.cursor);
      boolean oneWay = !(uses.get(bit & ~1) && uses.get(bit | 1));
      if (ordered != null && oneWay && keepsOrder(operand, keys, product)) {
        ordered.add(new Key(product.placeOf(register), keys, !Dominance.prefersLow(bit), reader));
      } else if (keys.tiesAreIdentical() && product.run.tuning().uses(Optimization.STATE_MERGING)) {
        exact.add(new Key(product.placeOf(register), keys, false, reader));
      } else {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether a better value makes each condition at least as true, and a missing one is the worst.
   */
  private static boolean keepsOrder(Dominance.Operand operand, SortKeys keys, Product product) {
    Dominance dominance = product.automaton.dominance();
    if (dominance.isNegated(operand) || (keys.areText() && dominance.meetsOtherColumns(operand))) {
      return false;
    }
    ValueType type = keys.type();
    return !dominance.isUnderArithmetic(operand)
        || (type != null
            && (type.family() == ValueType.INTEGER
                || dominance.combinedWith(operand).stream()
                    .allMatch(e -> hasNoMonths(e, product))));
  }

  /**
   * Adding months does not keep the order of date-times: the 30th and the 31st may become the 28th.
   */
  private static boolean hasNoMonths(Expr term, Product product) {
    if (term instanceof Expr.Property property && property.owner() instanceof Expr.Variable) {
      return Arrays.stream(ElementKind.values())
          .map(kind -> product.graph.column(property.key(), kind))
          .allMatch(column -> column == null || column instanceof NumberColumn);
    }
    Value value =
        ExpressionCompiler.isConstant(term)
            ? ExpressionCompiler.compile(term, product.scope).evaluateOrNull()
            : null;
    return value != null && !(value instanceof Value.Duration duration && duration.months() != 0);
  }
}
