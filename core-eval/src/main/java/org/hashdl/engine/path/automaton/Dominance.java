package org.hashdl.engine.path.automaton;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hashdl.plan.Expr;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Works out whether a lower or a higher value in a register passes more of the later conditions, so
 * that a search can drop the states with worse values. It is a backward data-flow analysis with two
 * bits for each {@link Operand}: low is better, and high is better. If both are set, neither wins.
 */
public final class Dominance {
  /** A null key stands for the register's content itself. */
  public record Operand(String register, @Nullable String key) {}

  private enum Preference {
    LOW,
    HIGH,
    EXACT;

    Preference flipped() {
      return this == LOW ? HIGH : this == HIGH ? LOW : EXACT;
    }
  }

  private final Registers registers;
  private final List<Operand> operands = new ArrayList<>();
  private final Map<Operand, Integer> numbers = new HashMap<>();
  private final Map<String, BitSet> bitsByRegister = new HashMap<>();

  /** For each operand under arithmetic, the expressions that it is combined with. */
  private final Map<Operand, Set<Expr>> inArithmetic = new HashMap<>();

  private final Deque<Expr> combinedWith = new ArrayDeque<>();
  private final Set<Operand> negated = new HashSet<>();
  private int negations;
  private final Set<Operand> againstOtherColumns = new HashSet<>();

  public Dominance(Registers registers) {
    this.registers = registers;
  }

  public Operand atBit(int bit) {
    return operands.get(bit / 2);
  }

  public static boolean prefersLow(int bit) {
    return bit % 2 == 0;
  }

  public boolean isUnderArithmetic(Operand operand) {
    return inArithmetic.containsKey(operand);
  }

  /** What is added to an operand, or taken from it, or what it is taken from. */
  public Set<Expr> combinedWith(Operand operand) {
    return inArithmetic.getOrDefault(operand, Set.of());
  }

  /** If so, a missing value may be better than any other. */
  public boolean isNegated(Operand operand) {
    return negated.contains(operand);
  }

  /** This matters for strings, which order by code point, but by time against a date. */
  public boolean meetsOtherColumns(Operand operand) {
    return againstOtherColumns.contains(operand);
  }

  /** Updates the bits that are live after an instruction to those live before it. */
  public void transfer(Instruction op, BitSet live) {
    if (op instanceof Instruction.Store store) {
      live.andNot(bitsOf(store.register()));
    } else if (op instanceof Instruction.Clear clear) {
      live.andNot(bitsOf(clear.register()));
    } else if (op instanceof Instruction.Extend extend) {
      use(new Operand(extend.register(), null), Preference.EXACT, live);
    } else if (op instanceof Instruction.Append append && append.guard() != null) {
      use(new Operand(append.guard(), null), Preference.EXACT, live);
    } else if (op instanceof Instruction.Check check) {
      condition(check.condition(), Preference.HIGH, check, live);
    }
  }

  /** HIGH prefers the condition true, and LOW false. */
  private void condition(Expr expr, Preference preference, Instruction.Check check, BitSet live) {
    if (expr instanceof Expr.And || expr instanceof Expr.Or || expr instanceof Expr.Holds) {
      expr.operands().forEach(operand -> condition(operand, preference, check, live));
    } else if (expr instanceof Expr.Not not) {
      negations++;
      condition(not.operand(), preference.flipped(), check, live);
      negations--;
    } else if (expr instanceof Expr.Compare compare) {
      Preference left =
          switch (compare.operator()) {
            case GREATER, GREATER_OR_EQUAL -> preference;
            case LESS, LESS_OR_EQUAL -> preference.flipped();
            case EQUAL, NOT_EQUAL -> Preference.EXACT;
          };
      side(compare.left(), compare.right(), left, check, live);
      side(compare.right(), compare.left(), left.flipped(), check, live);
    } else {
      value(expr, Preference.EXACT, check, live);
    }
  }

  private void side(
      Expr side, Expr other, Preference preference, Instruction.Check check, BitSet live) {
    Operand operand = propertyIn(side, check);
    if (operand == null) {
      value(side, preference, check, live);
      return;
    }
    if (!sameColumn(operand, propertyIn(other, check), registers)) {
      againstOtherColumns.add(operand);
    }
    use(operand, preference, live);
  }

  private void value(Expr expr, Preference preference, Instruction.Check check, BitSet live) {
    Operand operand = propertyIn(expr, check);
    if (operand != null) {
      inArithmetic.computeIfAbsent(operand, first -> new HashSet<>()).addAll(combinedWith);
      use(operand, preference, live);
    } else if (expr instanceof Expr.Call call) {
      for (int i = 0; i < call.operands().size(); i++) {
        Expr other = call.operands().get(call.operands().size() - 1 - i);
        Preference inner =
            switch (call.function()) {
              case ADD -> preference;
              case MULTIPLY ->
                  other instanceof Expr.Constant factor
                          && Comparison.order(factor.value(), Value.of(0)) > 0
                      ? preference
                      : Preference.EXACT;
              case SUBTRACT -> i == 0 ? preference : preference.flipped();
              default -> Preference.EXACT;
            };
        combinedWith.push(other);
        value(call.operands().get(i), inner, check, live);
        combinedWith.pop();
      }
    } else {
      Set<String> variables = expr.variables();
      for (Instruction.Read read : check.reads()) {
        if (variables.contains(read.variable())) {
          use(new Operand(read.register(), null), Preference.EXACT, live);
        }
      }
    }
  }

  /** The operand that an expression is, if it is just a property of a register's element. */
  public static @Nullable Operand propertyIn(Expr expr, Instruction.Check check) {
    if (expr instanceof Expr.Property property && property.owner() instanceof Expr.Variable owner) {
      for (Instruction.Read read : check.reads()) {
        if (read.variable().equals(owner.name()) && read.form() == Instruction.Form.ELEMENT) {
          return new Operand(read.register(), property.key());
        }
      }
    }
    return null;
  }

  public static boolean sameColumn(Operand a, @Nullable Operand b, Registers registers) {
    return b != null
        && Objects.equals(a.key(), b.key())
        && registers.kind(a.register()) == registers.kind(b.register());
  }

  private void use(Operand operand, Preference preference, BitSet live) {
    int bit =
        2
            * numbers.computeIfAbsent(
                operand,
                fresh -> {
                  operands.add(fresh);
                  return operands.size() - 1;
                });
    bitsOf(operand.register()).set(bit, bit + 2);
    if (negations > 0) {
      negated.add(operand);
    }
    live.set(
        preference == Preference.HIGH ? bit + 1 : bit,
        preference == Preference.LOW ? bit + 1 : bit + 2);
  }

  private BitSet bitsOf(String register) {
    return bitsByRegister.computeIfAbsent(register, name -> new BitSet());
  }
}
