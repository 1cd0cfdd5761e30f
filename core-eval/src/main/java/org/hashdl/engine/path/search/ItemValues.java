package org.hashdl.engine.path.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.index.Members;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.automaton.Instruction;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Encoding;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Measure;
import org.hashdl.plan.Substitution;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * The values that a measure takes of single elements, and what holds for all the elements that its
 * mark can be put on.
 */
final class ItemValues {
  /** Two floats add so many binary digits exactly, with room for hundreds of the largest term. */
  private static final int MOST_DIGITS = 96;

  /**
   * What all the values have in common.
   *
   * @param encoding the one that holds them all, if there is one
   * @param summable whether they are numbers, or durations, of which two floats hold sums exactly
   * @param least the least of the numbers, where a missing one counts as 0
   * @param hasNegativeZero whether one is -0.0, which has the long of 0.0
   */
  record Survey(
      @Nullable Encoding encoding, boolean summable, double least, boolean hasNegativeZero) {}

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

  Survey survey(String mark, boolean forSum) {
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
    Survey ofAll =
        item instanceof Expr.Property property && property.owner() instanceof Expr.Variable
            ? graph.derived(new Key(item, all), Survey.class, () -> survey(all, element -> true))
            : survey(all, element -> true);
    if (!forSum || (ofAll.summable() && ofAll.least() >= 0)) {
      return ofAll;
    }
    // The values that are in the way may be those that the pattern's conditions rule out.
    List<IntPredicate> tests = new ArrayList<>();
    for (EdgeAutomaton.Move move : moves) {
      for (EdgeAutomaton.Outcome outcome : move.outcomes()) {
        if (outcome.edgeMarks().contains(mark)) {
          tests.add(mayTake(move, outcome));
        }
      }
    }
    return survey(
        all,
        element -> graph.isNode(element) || tests.stream().anyMatch(test -> test.test(element)));
  }

  /** False for an edge that fails a guard which reads nothing else. */
  private IntPredicate mayTake(EdgeAutomaton.Move move, EdgeAutomaton.Outcome outcome) {
    IntPredicate all = product.graph.having(move.labels());
    for (Instruction guard :
        Stream.concat(move.guards().stream(), outcome.guards().stream()).toList()) {
      if (guard instanceof Instruction.Check check && !(check.condition() instanceof Expr.Fails)) {
        Set<String> names =
            check.reads().stream()
                .filter(
                    read ->
                        read.register().equals(EdgeAutomaton.EDGE)
                            && read.form() == Instruction.Form.ELEMENT)
                .map(Instruction.Read::variable)
                .collect(Collectors.toSet());
        Expr condition =
            check.condition() instanceof Expr.Holds holds ? holds.operand() : check.condition();
        for (Expr part : Expr.conjuncts(condition)) {
          if (!part.hasSubquery() && names.containsAll(part.variables())) {
            all =
                all.and(
                    mayPass(
                        Substitution.rename(
                            part, name -> names.contains(name) ? Measure.ITEM : name)));
          }
        }
      }
    }
    return all;
  }

  private IntPredicate mayPass(Expr condition) {
    ItemValues truth = new ItemValues(condition, product);
    return edge -> {
      long bits = truth.bitsOrOther(edge);
      return bits == 1 || bits == Encoding.OTHER;
    };
  }

  private Survey survey(List<Members> all, IntPredicate counted) {
    Encoding common = null;
    boolean uniform = true;
    boolean numbers = true;
    boolean durations = false;
    boolean negativeZero = false;
    double least = Double.POSITIVE_INFINITY;
    int highest = Integer.MIN_VALUE / 2;
    int lowest = Integer.MAX_VALUE / 2;
    for (Members members : all) {
      for (int i = 0; i < members.size(); i++) {
        product.run.tick();
        if (!counted.test(members.get(i))) {
          continue;
        }
        long bits = bitsOrOther(members.get(i));
        if (bits == Encoding.OTHER) {
          return new Survey(null, false, Double.NaN, false);
        }
        double number = 0;
        if (bits != Encoding.NULL) {
          uniform &= (common == null || common.equals(encoding)) && bits != Tally.NONE;
          negativeZero |= bits == 0 && value().equals(Value.of(-0.0));
          common = encoding;
          boolean whole =
              encoding.type() == ValueType.INTEGER || encoding.type() == ValueType.DURATION;
          durations |= encoding.type() == ValueType.DURATION;
          numbers &= whole || encoding.type() == ValueType.FLOAT;
          lowest = whole && bits != 0 ? Math.min(lowest, Long.numberOfTrailingZeros(bits)) : lowest;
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
        numbers && (uniform || !durations) && highest - lowest <= MOST_DIGITS && highest < 900,
        least,
        negativeZero);
  }

  long bitsOrOther(int element) {
    try {
      return bits(element);
    } catch (DiagnosticException failure) {
      return Encoding.OTHER;
    }
  }
}
