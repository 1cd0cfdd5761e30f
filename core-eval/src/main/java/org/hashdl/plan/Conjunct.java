package org.hashdl.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.hashdl.source.Location;

/** A part of a {@link TableStep.Join}. The order of conjuncts means nothing. */
public sealed interface Conjunct {
  /** The variables that it can bind from the graph or a predicate, each given the others. */
  default List<String> joins() {
    return List.of();
  }

  /** The variables that it reads, if all it does is test or compute. */
  default Set<String> tests() {
    return Set.of();
  }

  /** What it says is equal, so that an index can serve it. */
  default List<Equality> equalities() {
    return List.of();
  }

  /** The variables that it can give values for, each with those it needs to do so. */
  default Map<String, Set<String>> supplies() {
    return Map.of();
  }

  default Set<String> mentions() {
    Set<String> all = new LinkedHashSet<>(joins());
    all.addAll(tests());
    all.addAll(supplies().keySet());
    return all;
  }

  /** A conjunct for a step, or for each operand if the step tests a conjunction. */
  static List<Conjunct> of(RowStep step) {
    return step instanceof RowStep.Filter filter
        ? Expr.conjuncts(filter.condition()).stream().<Conjunct>map(Test::new).toList()
        : List.of(new Atom(step));
  }

  /** One side of an equation, and the other: a value or, with {@code anyOf}, a list of values. */
  record Equality(Expr side, Expr other, boolean anyOf) {
    static List<Equality> bothWays(Expr left, Expr right) {
      return List.of(new Equality(left, right, false), new Equality(right, left, false));
    }
  }

  /**
   * A step that reads the graph: {@code Elements}, {@code Hop}, {@code GraphScan} or {@code
   * Search}. Or a {@code Bind} that cannot fail, of a variable that nothing else binds.
   */
  record Atom(RowStep step) implements Conjunct {
    @Override
    public List<String> joins() {
      return step instanceof RowStep.Bind ? List.of() : step.binds();
    }

    @Override
    public Map<String, Set<String>> supplies() {
      return step instanceof RowStep.Bind bind ? Map.of(bind.variable(), bind.reads()) : Map.of();
    }

    @Override
    public Set<String> mentions() {
      return step.mentions();
    }
  }

  /** A condition that must be true. */
  record Test(Expr condition, Set<String> tests) implements Conjunct {
    public Test(Expr condition) {
      this(condition, condition.variables());
    }

    @Override
    public List<Equality> equalities() {
      if (condition instanceof Expr.Compare compare) {
        return compare.operator() == Expr.Comparator.EQUAL
            ? Equality.bothWays(compare.left(), compare.right())
            : List.of();
      }
      List<Expr> operands = condition.operands();
      if (condition instanceof Expr.Call call && call.function() == Builtin.IN) {
        return List.of(new Equality(operands.get(0), operands.get(1), true));
      }
      if (condition instanceof Expr.Call call && call.function() == Builtin.SAME) {
        return operands.stream()
            .skip(1)
            .flatMap(other -> Equality.bothWays(operands.get(0), other).stream())
            .toList();
      }
      return condition instanceof Expr.Or && !operands.isEmpty() ? alternatives() : List.of();
    }

    /** {@code k = 1 OR k = 2} says that {@code k} is any of a list. */
    private List<Equality> alternatives() {
      Map<Expr, List<Expr>> values = new LinkedHashMap<>();
      List<Expr> operands = condition.operands();
      for (int i = 0; i < operands.size(); i++) {
        for (Equality equality : new Test(operands.get(i), Set.of()).equalities()) {
          List<Expr> others = values.computeIfAbsent(equality.side(), side -> new ArrayList<>());
          if (others.size() == i && !equality.anyOf()) {
            others.add(equality.other());
          }
        }
      }
      return values.entrySet().stream()
          .filter(entry -> entry.getValue().size() == operands.size())
          .map(entry -> new Equality(entry.getKey(), Expr.listOf(entry.getValue()), true))
          .toList();
    }
  }

  /**
   * {@code left = right} in #Datalog: it binds a variable that stands alone on one side, or tests.
   *
   * @param bindable the variables that may take their value from here
   */
  record Equation(Expr left, Expr right, Set<String> bindable) implements Conjunct {
    /** Of its variables, those may be bound that pass a test. */
    public static Equation of(Expr left, Expr right, Predicate<String> bindable) {
      Set<String> variables = Expr.variablesOf(List.of(left, right));
      variables.removeIf(bindable.negate());
      return new Equation(left, right, variables);
    }

    @Override
    public Set<String> tests() {
      return Expr.variablesOf(List.of(left, right));
    }

    @Override
    public List<Equality> equalities() {
      return Equality.bothWays(left, right);
    }

    @Override
    public Map<String, Set<String>> supplies() {
      Map<String, Set<String>> supplied = new HashMap<>();
      for (Equality equality : equalities()) {
        if (equality.side() instanceof Expr.Variable variable) {
          supplied.put(variable.name(), equality.other().variables());
        }
      }
      return supplied;
    }
  }

  /**
   * {@code variable in list} in #Datalog.
   *
   * @param bindable whether the variable may take its value from here
   * @param item a fresh variable for each item
   */
  record Member(String variable, Expr list, boolean bindable, String item, Location location)
      implements Conjunct {
    @Override
    public Set<String> tests() {
      return Expr.variablesOf(List.of(new Expr.Variable(variable), list));
    }

    @Override
    public Map<String, Set<String>> supplies() {
      return Map.of(variable, list.variables());
    }
  }

  /** An atom of a defined predicate; if {@code hashed}, with the row's id as one more argument. */
  record Call(String predicate, boolean hashed, List<String> arguments) implements Conjunct {
    @Override
    public List<String> joins() {
      return arguments;
    }
  }

  /**
   * Its conjuncts have no solution.
   *
   * @param tests the variables that they share with the rest of the join
   */
  record Negation(List<Conjunct> inner, Set<String> tests) implements Conjunct {}

  /** An equation that other conjuncts imply. It only lets an index find rows early. */
  record Hint(Expr side, Expr other) implements Conjunct {
    @Override
    public Set<String> tests() {
      return Expr.variablesOf(List.of(side, other));
    }

    @Override
    public List<Equality> equalities() {
      return List.of(new Equality(side, other, false));
    }
  }
}
