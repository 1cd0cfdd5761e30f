package org.hashdl.engine.path;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hashdl.plan.Expr;
import org.jspecify.annotations.Nullable;

/**
 * Finds out how conditions use registers. A facet is one property of a register's element, or the
 * element itself. Each has two bits: a condition prefers it low, or high. Both mean that only its
 * exact value will do.
 */
final class Facets {
  /** A null key stands for the register's content itself. */
  record Facet(String register, @Nullable String key) {}

  private enum Wish {
    LOW,
    HIGH,
    EXACT;

    Wish flipped() {
      return this == LOW ? HIGH : this == HIGH ? LOW : EXACT;
    }
  }

  private final Registers registers;
  private final List<Facet> facets = new ArrayList<>();
  private final Map<Facet, Integer> numbers = new HashMap<>();
  private final Map<String, BitSet> bitsByRegister = new HashMap<>();
  private final Set<Facet> inArithmetic = new HashSet<>();
  private final Set<Facet> againstOtherColumns = new HashSet<>();

  Facets(Registers registers) {
    this.registers = registers;
  }

  Facet atBit(int bit) {
    return facets.get(bit / 2);
  }

  static boolean prefersLow(int bit) {
    return bit % 2 == 0;
  }

  boolean isUnderArithmetic(Facet facet) {
    return inArithmetic.contains(facet);
  }

  /** This matters for strings, which order by code point, but by time against a date. */
  boolean meetsOtherColumns(Facet facet) {
    return againstOtherColumns.contains(facet);
  }

  /** Updates the bits that are live after an instruction to those live before it. */
  void transfer(Op op, BitSet live) {
    if (op instanceof Op.Store store) {
      live.andNot(bitsOf(store.register()));
    } else if (op instanceof Op.Clear clear) {
      live.andNot(bitsOf(clear.register()));
    } else if (op instanceof Op.Extend extend) {
      use(new Facet(extend.register(), null), Wish.EXACT, live);
    } else if (op instanceof Op.Append append && append.guard() != null) {
      use(new Facet(append.guard(), null), Wish.EXACT, live);
    } else if (op instanceof Op.Check check) {
      condition(check.condition(), Wish.HIGH, check, live);
    }
  }

  /** HIGH wishes the condition true, and LOW false. */
  private void condition(Expr expr, Wish wish, Op.Check check, BitSet live) {
    if (expr instanceof Expr.And || expr instanceof Expr.Or || expr instanceof Expr.Holds) {
      expr.operands().forEach(operand -> condition(operand, wish, check, live));
    } else if (expr instanceof Expr.Not not) {
      condition(not.operand(), wish.flipped(), check, live);
    } else if (expr instanceof Expr.Compare compare) {
      Wish left =
          switch (compare.operator()) {
            case GREATER, GREATER_OR_EQUAL -> wish;
            case LESS, LESS_OR_EQUAL -> wish.flipped();
            case EQUAL, NOT_EQUAL -> Wish.EXACT;
          };
      side(compare.left(), compare.right(), left, check, live);
      side(compare.right(), compare.left(), left.flipped(), check, live);
    } else {
      value(expr, Wish.EXACT, check, live);
    }
  }

  private void side(Expr side, Expr other, Wish wish, Op.Check check, BitSet live) {
    Facet facet = propertyIn(side, check);
    if (facet == null) {
      value(side, wish, check, live);
      return;
    }
    if (!sameColumn(facet, propertyIn(other, check), registers)) {
      againstOtherColumns.add(facet);
    }
    use(facet, wish, live);
  }

  private void value(Expr expr, Wish wish, Op.Check check, BitSet live) {
    Facet facet = propertyIn(expr, check);
    if (facet != null) {
      inArithmetic.add(facet);
      use(facet, wish, live);
    } else if (expr instanceof Expr.Call call) {
      for (int i = 0; i < call.operands().size(); i++) {
        Wish inner =
            switch (call.function()) {
              case ADD -> wish;
              case SUBTRACT -> i == 0 ? wish : wish.flipped();
              default -> Wish.EXACT;
            };
        value(call.operands().get(i), inner, check, live);
      }
    } else {
      Set<String> variables = expr.variables();
      for (Op.Read read : check.reads()) {
        if (variables.contains(read.variable())) {
          use(new Facet(read.register(), null), Wish.EXACT, live);
        }
      }
    }
  }

  /** The facet that an expression is, if it is just a property of a register's element. */
  static @Nullable Facet propertyIn(Expr expr, Op.Check check) {
    if (expr instanceof Expr.Property property && property.owner() instanceof Expr.Variable owner) {
      for (Op.Read read : check.reads()) {
        if (read.variable().equals(owner.name()) && read.form() == Op.Form.ELEMENT) {
          return new Facet(read.register(), property.key());
        }
      }
    }
    return null;
  }

  static boolean sameColumn(Facet a, @Nullable Facet b, Registers registers) {
    return b != null
        && Objects.equals(a.key(), b.key())
        && registers.kind(a.register()) == registers.kind(b.register());
  }

  private void use(Facet facet, Wish wish, BitSet live) {
    int bit =
        2
            * numbers.computeIfAbsent(
                facet,
                fresh -> {
                  facets.add(fresh);
                  return facets.size() - 1;
                });
    bitsOf(facet.register()).set(bit, bit + 2);
    live.set(wish == Wish.HIGH ? bit + 1 : bit, wish == Wish.LOW ? bit + 1 : bit + 2);
  }

  private BitSet bitsOf(String register) {
    return bitsByRegister.computeIfAbsent(register, name -> new BitSet());
  }
}
