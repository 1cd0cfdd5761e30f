package org.hashdl.lower.datalog;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Expr;
import org.hashdl.plan.RowStep;
import org.hashdl.source.Location;
import org.hashdl.value.DataType;
import org.jspecify.annotations.Nullable;

/**
 * Decides where each variable of a body takes its value from, whatever the order of the literals.
 * Equal values can differ in form, as 1 and 1.0 do, and then compute differently. So each atom that
 * contains the variable supplies a value, these must all be equal, and the variable gets the
 * plainest form (1, not 1.0). A variable in no atom is bound likewise by the equations that can be
 * computed first.
 */
final class ValueSources {
  /** {@code left = right} or, with a location, {@code left in right}. */
  private record Condition(Expr left, Expr right, @Nullable Location membership) {
    @SuppressWarnings("ArgumentSelectionDefectChecker")
    Condition turned() {
      return new Condition(right, left, membership);
    }
  }

  private final Supplier<String> fresh;
  private final Map<String, List<Expr>> sources = new LinkedHashMap<>();
  private final List<Condition> conditions = new ArrayList<>();
  private final List<Expr> tests = new ArrayList<>();
  private final List<Conjunct> conjuncts = new ArrayList<>();

  ValueSources(Supplier<String> fresh) {
    this.fresh = fresh;
  }

  /**
   * Notes what an atom gives for a variable; that may be the variable itself, if it is the only
   * one.
   */
  void add(String variable, Expr source) {
    sources.computeIfAbsent(variable, name -> new ArrayList<>()).add(source);
  }

  void equation(Expr left, Expr right) {
    conditions.add(new Condition(left, right, null));
  }

  /** Takes a comparison that can bind nothing. */
  void test(Expr comparison) {
    tests.add(comparison);
    conjuncts.addAll(Conjunct.of(new RowStep.Filter(comparison)));
  }

  void membership(String variable, Expr list, Location location) {
    conditions.add(new Condition(new Expr.Variable(variable), list, location));
  }

  /**
   * The conjuncts that bind the variables, and that test the other conditions.
   *
   * @param bound the variables that atoms, patterns or the surrounding body bind by themselves
   * @param bindable the variables that any equation may bind, because they have only one form
   */
  List<Conjunct> conjuncts(Set<String> bound, Predicate<String> bindable) {
    Set<String> known = new HashSet<>(bound);
    known.addAll(sources.keySet());

    boolean more = true;
    while (more) {
      more = known.addAll(define(known));
    }
    sources.forEach(this::join);
    for (Condition test : conditions) {
      if (test.membership() != null) {
        conjuncts.add(
            new Conjunct.Member(
                nameOf(test.left()),
                test.right(),
                bindable.test(nameOf(test.left())),
                fresh.get(),
                test.membership()));
        tests.add(
            new Expr.Call(Builtin.IN, List.of(test.left(), test.right()), true, test.membership()));
      } else {
        conjuncts.add(Conjunct.Equation.of(test.left(), test.right(), bindable));
        tests.add(new Expr.Compare(Expr.Comparator.EQUAL, test.left(), test.right()));
      }
    }
    tests.forEach(this::prefilter);
    return conjuncts;
  }

  /**
   * Makes sources of all conditions that give an open variable from known ones, and returns those.
   */
  private Set<String> define(Set<String> known) {
    Map<String, List<Condition>> found = new LinkedHashMap<>();
    conditions.removeIf(
        condition ->
            defines(condition, known, found)
                || (condition.membership() == null && defines(condition.turned(), known, found)));
    found.forEach(
        (variable, definitions) -> {
          for (Condition definition : definitions) {
            if (definition.membership() == null) {
              add(variable, definition.right());
            } else {
              String item = definitions.size() == 1 ? variable : fresh.get();
              conjuncts.add(
                  new Conjunct.Member(
                      item, definition.right(), true, fresh.get(), definition.membership()));
              add(variable, new Expr.Variable(item));
            }
          }
        });
    return found.keySet();
  }

  private static boolean defines(
      Condition condition, Set<String> known, Map<String, List<Condition>> found) {
    return condition.left() instanceof Expr.Variable variable
        && !known.contains(variable.name())
        && known.containsAll(condition.right().variables())
        && found.computeIfAbsent(variable.name(), name -> new ArrayList<>()).add(condition);
  }

  /** Every pair is compared: two strings can each equal one date, and not each other. */
  private void join(String variable, List<Expr> values) {
    for (int i = 0; i < values.size(); i++) {
      for (Expr earlier : values.subList(0, i)) {
        conjuncts.addAll(
            Conjunct.of(
                new RowStep.Filter(
                    new Expr.Compare(Expr.Comparator.EQUAL, earlier, values.get(i)))));
      }
    }
    Expr self = new Expr.Variable(variable);
    if (!values.contains(self)) {
      conjuncts.add(
          Conjunct.Equation.of(
              self,
              values.size() == 1 ? values.get(0) : new Expr.Plainest(values),
              variable::equals));
    }
  }

  /**
   * A comparison comes out the same for all forms of a value but a string. So each source can be
   * tested before the variable has its value, and before the sources are joined.
   */
  private void prefilter(Expr comparison) {
    for (Expr side : comparison.operands()) {
      boolean onlyThere =
          comparison.operands().stream()
                  .filter(other -> !Collections.disjoint(other.variables(), side.variables()))
                  .count()
              == 1;
      List<Expr> values =
          side instanceof Expr.Variable variable && onlyThere
              ? sources.getOrDefault(variable.name(), List.of())
              : List.of();
      for (Expr source : values.size() > 1 ? values : List.<Expr>of()) {
        Expr isString = new Expr.IsTyped(source, new DataType.Text(0, DataType.UNLIMITED));
        Expr test = new Expr.Or(List.of(new Expr.Let(nameOf(side), source, comparison), isString));
        conjuncts.addAll(Conjunct.of(new RowStep.Filter(test)));
        if (comparison instanceof Expr.Compare compare
            && compare.operator() == Expr.Comparator.EQUAL) {
          conjuncts.add(
              new Conjunct.Hint(
                  source, side.equals(compare.left()) ? compare.right() : compare.left()));
        }
      }
    }
  }

  private static String nameOf(Expr variable) {
    return ((Expr.Variable) variable).name();
  }
}
