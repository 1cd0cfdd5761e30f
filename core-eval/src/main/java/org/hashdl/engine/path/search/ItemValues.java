package org.hashdl.engine.path.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.index.Members;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Measure;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * The values that a measure takes of single elements, and what holds for all the elements that its
 * mark can be put on.
 */
final class ItemValues {
  /** Two floats add so many binary digits exactly, with room for a million terms. */
  private static final int MOST_DIGITS = 84;

  /**
   * What all the values have in common.
   *
   * @param encoding the one that holds them all, if there is one
   * @param summable whether they are numbers, of which two floats hold any sum exactly
   * @param least the least of the numbers, where a missing one counts as 0
   */
  record Survey(@Nullable Encoding encoding, boolean summable, double least) {}

  private record Key(Expr item, List<Members> elements) {}

  private final Expr item;
  private final Evaluator evaluator;
  private final Product product;
  private final Frame frame;
  private final int slot;

  /** The encoding of the latest value. */
  Encoding encoding = Encoding.INTEGER;

  ItemValues(Expr item, Product product) {
    this.item = item;
    this.product = product;
    Scope inner = product.scope.nested();
    frame = inner.frame();
    slot = inner.bind(Measure.ITEM);
    evaluator = ExpressionCompiler.compile(item, inner);
  }

  /** The value of an element, in {@link #encoding}. It may raise the item's error. */
  long bits(int element) {
    frame.setElement(slot, product.graph, element);
    long bits = evaluator.bits();
    if (bits != Encoding.OTHER) {
      encoding = evaluator.encoding();
      return bits;
    }
    Value value = evaluator.evaluate();
    encoding = Objects.requireNonNullElse(Encoding.of(value), encoding);
    return value instanceof Value.Real real
        ? Encoding.ofFloat(real.value())
        : encoding.encode(value);
  }

  /** The value whose {@link #bits} were asked for last. */
  Value value() {
    return evaluator.evaluate();
  }

  Survey survey(String mark) {
    Graph graph = product.graph;
    Set<Members> marked = new LinkedHashSet<>();
    List<EdgeAutomaton.Move> moves = new ArrayList<>(product.automaton.fromEdge());
    product.automaton.states().forEach(state -> moves.addAll(state.moves()));
    for (EdgeAutomaton.Move move : moves) {
      if (move.outcomes().stream().anyMatch(outcome -> outcome.edgeMarks().contains(mark))) {
        marked.add(Members.of(graph, ElementKind.EDGE, move.labels()));
      }
    }
    if (product.automaton.outcomes().stream().anyMatch(one -> one.headMarks().contains(mark))) {
      marked.add(Members.of(graph, ElementKind.NODE, LabelFilter.ANY));
    }
    List<Members> all = List.copyOf(marked);
    return item instanceof Expr.Property property && property.owner() instanceof Expr.Variable
        ? graph.derived(new Key(item, all), Survey.class, () -> survey(all))
        : survey(all);
  }

  private Survey survey(List<Members> all) {
    Encoding common = null;
    boolean uniform = true;
    boolean numbers = true;
    double least = Double.POSITIVE_INFINITY;
    int highest = Integer.MIN_VALUE / 2;
    int lowest = Integer.MAX_VALUE / 2;
    for (Members members : all) {
      for (int i = 0; i < members.size(); i++) {
        product.run.tick();
        long bits = bitsOrOther(members.get(i));
        if (bits == Encoding.OTHER) {
          return new Survey(null, false, Double.NaN);
        }
        double number = 0;
        if (bits != Encoding.NULL) {
          uniform &= common == null || common.equals(encoding);
          common = encoding;
          boolean whole = encoding.type() == ValueType.INTEGER && Math.abs(bits) < 1L << 53;
          numbers &= whole || encoding.type() == ValueType.FLOAT;
          number = whole || !numbers ? (double) bits : Encoding.toFloat(bits);
        }
        least = Math.min(least, number);
        if (number != 0) {
          int zeros = Long.numberOfTrailingZeros(Double.doubleToRawLongBits(number) | 1L << 52);
          highest = Math.max(highest, Math.getExponent(number));
          lowest = Math.min(lowest, Math.getExponent(number) - 52 + zeros);
        }
      }
    }
    Encoding shared = common == null ? Encoding.INTEGER : common;
    return new Survey(
        uniform && shared instanceof Encoding.Plain ? shared : null,
        numbers && highest - lowest <= MOST_DIGITS && highest < 900,
        least);
  }

  private long bitsOrOther(int element) {
    try {
      return bits(element);
    } catch (DiagnosticException failure) {
      return Encoding.OTHER;
    }
  }
}
