package org.hashdl.engine.path.interpret;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.index.ValueRanks;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.AutomatonBuilder;
import org.hashdl.engine.path.automaton.Dominance;
import org.hashdl.engine.path.automaton.Dominance.Operand;
import org.hashdl.engine.path.automaton.GraphPositions;
import org.hashdl.engine.path.automaton.Instruction;
import org.hashdl.engine.path.automaton.ObservedMarks;
import org.hashdl.engine.path.automaton.Registers;
import org.hashdl.engine.runtime.ConditionErrors;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Regex;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Compiles an automaton's conditions to tests of a position and the registers. */
public final class ConditionCompiler {
  private record Lookahead(int slot, IntPredicate matches) {}

  private static final byte PASSES = 1;
  private static final byte FAILS = 2;

  private final Scope scope;
  private final Graph graph;
  private final GraphPositions positions;
  private final Registers registers;
  private final int[] content;
  private final InternedLists lists;
  private final boolean reversed;

  /** The copies of a repeated condition share one test. */
  private final Map<Instruction.Check, IntPredicate> compiled = new HashMap<>();

  public ConditionCompiler(
      Scope scope, Registers registers, int[] content, InternedLists lists, boolean reversed) {
    this.scope = scope;
    this.graph = scope.graph();
    this.positions = new GraphPositions(graph);
    this.registers = registers;
    this.content = content;
    this.lists = lists;
    this.reversed = reversed;
  }

  IntPredicate compile(Instruction.Check check) {
    return compiled.computeIfAbsent(check, fresh -> compile(fresh, Map.of()));
  }

  /** A test that takes some numeric properties from the caller, and not from the graph. */
  public IntPredicate compile(Instruction.Check check, Map<Operand, DoubleSupplier> atHand) {
    boolean wantsError = check.condition() instanceof Expr.Fails;
    Expr condition =
        check.condition() instanceof Expr.Fails fails ? fails.operand() : check.condition();
    IntPredicate test =
        compile(
            condition,
            check,
            new NumericComparisons(
                check,
                scope,
                operand -> atHand.containsKey(operand) ? atHand.get(operand) : column(operand)));
    ConditionErrors errors = scope.conditionErrors();
    if (errors == null || !condition.mayFail()) {
      return test;
    }
    return position -> {
      try {
        return test.test(position) && !wantsError;
      } catch (DiagnosticException error) {
        return errors.note(condition, error) || wantsError;
      }
    };
  }

  private @Nullable DoubleSupplier column(Operand operand) {
    ElementKind kind = registers.kind(operand.register());
    return kind == null || operand.key() == null
        ? null
        : NumericComparisons.column(
            graph, operand.key(), kind, content, registers.number(operand.register()));
  }

  private IntPredicate compile(
      Expr condition, Instruction.Check check, NumericComparisons numerics) {
    if (condition instanceof Expr.Holds holds) {
      return compile(holds.operand(), check, numerics);
    }
    if (condition instanceof Expr.And and && !and.mayFail() && and.operands().size() > 1) {
      IntPredicate[] parts =
          and.operands().stream()
              .map(part -> compile(part, check, numerics))
              .toArray(IntPredicate[]::new);
      return position -> {
        for (IntPredicate part : parts) {
          if (!part.test(position)) {
            return false;
          }
        }
        return true;
      };
    }
    if (condition instanceof Expr.Compare compare
        && scope.run().tuning().uses(Optimization.TYPED_EVALUATION)) {
      IntPredicate numeric =
          numerics.compare(compare, () -> evaluated(condition, check.reads(), check.anchored()));
      IntPredicate quick = numeric != null ? numeric : byRank(compare, check);
      if (quick != null) {
        return quick;
      }
    }
    Set<String> variables = condition.variables();
    List<Instruction.Read> reads =
        check.reads().stream().filter(read -> variables.contains(read.variable())).toList();
    IntPredicate general = evaluated(condition, reads, check.anchored());
    boolean ofOneElement =
        variables.size() == 1
            && reads.size() == 1
            && reads.get(0).form() == Instruction.Form.ELEMENT
            && !condition.looksAhead();
    if (!ofOneElement) {
      return general;
    }
    int register = registers.number(reads.get(0).register());
    return remembered(general, graph.size() + 1, position -> content[register] + 1);
  }

  /** A comparison within one column needs no values, only their ranks. */
  private @Nullable IntPredicate byRank(Expr.Compare compare, Instruction.Check check) {
    Operand left = Dominance.propertyIn(compare.left(), check);
    Operand right = Dominance.propertyIn(compare.right(), check);
    if (left == null
        || right == null
        || left.key() == null
        || !Dominance.sameColumn(left, right, registers)) {
      return null;
    }
    ValueRanks ranks = ValueRanks.of(graph, left.key(), registers.kind(left.register()));
    if (ranks == null) {
      return null;
    }
    int first = registers.number(left.register());
    int second = registers.number(right.register());
    int accepted = NumericComparisons.accepted(compare.operator());
    return position -> {
      int a = ranks.of(content[first]);
      int b = ranks.of(content[second]);
      return a != ValueRanks.MISSING
          && b != ValueRanks.MISSING
          && (accepted >> (Integer.signum(a - b) + 1) & 1) != 0;
    };
  }

  private IntPredicate evaluated(Expr condition, List<Instruction.Read> reads, boolean anchored) {
    Scope inner = scope.nested();
    int[] slots = reads.stream().mapToInt(read -> inner.bind(read.variable())).toArray();
    int[] numbers = reads.stream().mapToInt(read -> registers.number(read.register())).toArray();
    List<Lookahead> lookaheads = new ArrayList<>();
    Evaluator evaluator =
        ExpressionCompiler.compile(
            withoutLookaheads(condition, inner, anchored, lookaheads), inner);
    Frame frame = scope.frame();
    return position -> {
      scope.run().tick();
      for (int i = 0; i < slots.length; i++) {
        frame.set(slots[i], valueOf(content[numbers[i]], reads.get(i).form()));
      }
      for (Lookahead lookahead : lookaheads) {
        frame.set(lookahead.slot(), Value.of(lookahead.matches().test(position)));
      }
      return evaluator.evaluate() == Value.Bool.TRUE;
    };
  }

  private Value valueOf(int held, Instruction.Form form) {
    return switch (form) {
      case ELEMENT -> held == Registers.EMPTY ? Value.NULL : graph.element(held);
      case LIST -> new Value.Array(List.copyOf(lists.elements(held)));
      case PATH -> held == Registers.EMPTY ? Value.NULL : new Value.Walk(lists.elements(held));
    };
  }

  /** Replaces each {@code exists} by a variable that is set before the condition is evaluated. */
  private Expr withoutLookaheads(Expr expr, Scope inner, boolean anchored, List<Lookahead> found) {
    if (!expr.looksAhead()) {
      return expr;
    }
    if (expr instanceof Expr.Continues continues) {
      String variable = "·exists" + found.size();
      found.add(
          new Lookahead(
              inner.bind(variable),
              anchored ? continuesHere(continues.regex()) : matchesAnywhere(continues.regex())));
      return new Expr.Variable(variable);
    }
    List<Expr> operands =
        expr.operands().stream()
            .map(operand -> withoutLookaheads(operand, inner, anchored, found))
            .toList();
    if (expr instanceof Expr.Not) {
      return new Expr.Not(operands.get(0));
    }
    if (expr instanceof Expr.Holds) {
      return new Expr.Holds(operands.get(0));
    }
    return expr instanceof Expr.And ? new Expr.And(operands) : new Expr.Or(operands);
  }

  private IntPredicate continuesHere(Regex regex) {
    Supplier<InterpretedSearch> search = lazily(() -> AutomatonBuilder.buildContinuation(regex));
    IntPredicate test =
        position ->
            search.get().matchesFrom(reversed ? positions.turned(position) : position, false);
    return remembered(test, positions.count(), position -> position);
  }

  private IntPredicate matchesAnywhere(Regex regex) {
    Supplier<InterpretedSearch> search =
        lazily(() -> AutomatonBuilder.build(regex, ObservedMarks.NOTHING));
    IntPredicate test =
        position ->
            IntStream.range(0, graph.size())
                .anyMatch(element -> search.get().matchesFrom(element, true));
    return remembered(test, 1, position -> 0);
  }

  /** Nested lookaheads would otherwise be compiled for every phase at every level. */
  private Supplier<InterpretedSearch> lazily(Supplier<Automaton> automaton) {
    List<InterpretedSearch> made = new ArrayList<>(1);
    return () -> {
      if (made.isEmpty()) {
        made.add(new InterpretedSearch(automaton.get(), ObservedMarks.NOTHING, scope.nested()));
      }
      return made.get(0);
    };
  }

  private IntPredicate remembered(IntPredicate test, int cases, IntUnaryOperator caseOf) {
    if (!scope.run().tuning().uses(Optimization.MEMOIZATION)) {
      return test;
    }
    byte[] known = new byte[cases];
    return position -> {
      int at = caseOf.applyAsInt(position);
      if (known[at] == 0) {
        known[at] = test.test(position) ? PASSES : FAILS;
      }
      return known[at] == PASSES;
    };
  }
}
