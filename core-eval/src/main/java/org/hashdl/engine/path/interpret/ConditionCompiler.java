package org.hashdl.engine.path.interpret;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.engine.expr.ExpressionCompiler;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.AutomatonBuilder;
import org.hashdl.engine.path.automaton.GraphPositions;
import org.hashdl.engine.path.automaton.Instruction;
import org.hashdl.engine.path.automaton.ObservedMarks;
import org.hashdl.engine.path.automaton.Registers;
import org.hashdl.engine.runtime.ConditionErrors;
import org.hashdl.engine.runtime.Evaluator;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.Regex;
import org.hashdl.value.Value;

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

  public IntPredicate compile(Instruction.Check check) {
    return compiled.computeIfAbsent(check, this::notingErrors);
  }

  private IntPredicate notingErrors(Instruction.Check check) {
    boolean wantsError = check.condition() instanceof Expr.Fails;
    Expr condition =
        check.condition() instanceof Expr.Fails fails ? fails.operand() : check.condition();
    IntPredicate test = compile(condition, check);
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

  private IntPredicate compile(Expr condition, Instruction.Check check) {
    if (condition instanceof Expr.Holds holds) {
      return compile(holds.operand(), check);
    }
    if (condition instanceof Expr.And and && !and.mayFail() && and.operands().size() > 1) {
      IntPredicate[] parts =
          and.operands().stream().map(part -> compile(part, check)).toArray(IntPredicate[]::new);
      return position -> {
        for (IntPredicate part : parts) {
          if (!part.test(position)) {
            return false;
          }
        }
        return true;
      };
    }

    Set<String> variables = condition.variables();
    List<Instruction.Read> reads =
        check.reads().stream().filter(read -> variables.contains(read.variable())).toList();
    IntPredicate general = evaluated(condition, reads, check.anchored());
    boolean ofOneElement =
        variables.size() == 1
            && reads.size() == 1
            && reads.get(0).form() == Instruction.Form.ELEMENT
            && !condition.looksAhead()
            && !ExpressionCompiler.mayBeTyped(condition);
    if (!ofOneElement) {
      return general;
    }
    int register = registers.number(reads.get(0).register());
    return remembered(general, graph.size() + 1, position -> content[register] + 1);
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
    Instruction.Form[] forms =
        reads.stream().map(Instruction.Read::form).toArray(Instruction.Form[]::new);
    Lookahead[] ahead = lookaheads.toArray(Lookahead[]::new);
    return position -> {
      for (int i = 0; i < slots.length; i++) {
        int held = content[numbers[i]];
        if (held != Registers.EMPTY && forms[i] == Instruction.Form.ELEMENT) {
          frame.setElement(slots[i], graph, held);
        } else {
          frame.set(slots[i], valueOf(held, forms[i]));
        }
      }
      for (Lookahead lookahead : ahead) {
        frame.set(lookahead.slot(), Value.of(lookahead.matches().test(position)));
      }
      return evaluator.holds();
    };
  }

  private Value valueOf(int held, Instruction.Form form) {
    return switch (form) {
      case ELEMENT -> Value.NULL;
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
