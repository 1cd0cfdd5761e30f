package org.hashdl.optimizer.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Expr;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.PredicateDefinition;
import org.hashdl.plan.PredicateTraits;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.Substitution;
import org.hashdl.plan.TableStep;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the call of a predicate by its rule's body, so that the caller's filters and uses of
 * paths reach into it, and its rows need not be stored.
 *
 * <p>Precondition: the predicate has one rule, on the caller's graph, whose head is different
 * variables that hold elements, a pattern's lists, or properties and measures of one type. Equal
 * values of such columns are the same, so no choice among their forms is lost.
 *
 * @param isCostly whether a predicate that only joins is worth it; a cheap one stays as it is
 *     written, in plans and profiles too
 */
public record Unfolding(
    Map<String, PredicateDefinition> predicates, int stage, Predicate<String> isCostly) {
  /** Rules that each call the next twice would unfold to exponentially many conjuncts. */
  private static final int MOST_CONJUNCTS = 48;

  /** A predicate that only joins is not worth making a join too long to be ordered well. */
  private static final int MOST_CONJUNCTS_OF_JOINS = 24;

  /**
   * The join with its calls unfolded.
   *
   * @param computedWith the variables that later steps compute with
   * @param copies gives each copy of a body a number
   */
  public TableStep.Join apply(TableStep.Join join, Set<String> computedWith, IntSupplier copies) {
    List<Conjunct> all = new ArrayList<>(join.conjuncts());
    Set<String> oneForm = new HashSet<>(join.oneForm());
    int unfolded = 0;
    int place = 0;
    while (place < all.size() && unfolded < MOST_CONJUNCTS) {
      PredicateDefinition.Rule rule =
          all.get(place) instanceof Conjunct.Call call ? ruleOf(call, all, computedWith) : null;
      if (rule == null) {
        place++;
        continue;
      }
      List<String> arguments = all.remove(place).joins();
      String suffix = "·" + copies.getAsInt() + "·";
      UnaryOperator<String> names =
          name -> {
            int column = rule.head().indexOf(name);
            return column >= 0 ? arguments.get(column) : name + suffix;
          };
      all.addAll(place, renamed(conjunctsOf(rule), names));
      oneForm.addAll(renamed(rule.body().oneForm(), names));
      unfolded++;
    }
    return new TableStep.Join(all, join.bound(), join.wanted(), oneForm);
  }

  private PredicateDefinition.@Nullable Rule ruleOf(
      Conjunct.Call call, List<Conjunct> caller, Set<String> computedWith) {
    PredicateDefinition predicate = Objects.requireNonNull(predicates.get(call.predicate()));
    if (call.hashed() || predicate.stage() != stage || predicate.rules().size() != 1) {
      return null;
    }
    PredicateDefinition.Rule rule = predicate.rules().get(0);
    boolean joins = predicate.traits().effort() == PredicateTraits.Effort.JOINS;
    if (caller.size() + rule.body().conjuncts().size()
        > (joins ? MOST_CONJUNCTS_OF_JOINS : MOST_CONJUNCTS)) {
      return null;
    }
    Set<String> allowed = new HashSet<>(rule.body().oneForm());
    if (predicate.forms() == TableStep.Forms.SINGLE) {
      definitions(conjunctsOf(rule))
          .forEach(
              (variable, value) -> {
                int column = rule.head().indexOf(variable);
                String argument = column < 0 ? variable : call.arguments().get(column);
                // The sum of no floats is the integer 0, which only arithmetic tells from 0.0.
                if (!isCall(value, Builtin.LIST_SUM)
                    || (!computedWith.contains(argument)
                        && isOnlyCompared(argument, call, caller))) {
                  allowed.add(variable);
                }
              });
    }
    for (Conjunct conjunct : rule.body().conjuncts()) {
      if (conjunct instanceof Conjunct.Atom atom && atom.step() instanceof RowStep.Search search) {
        // An argument must not take the name of a mark that the pattern keeps for itself.
        allowed.removeAll(search.query().regex().ownVariables());
        search.query().outputs().forEach(output -> allowed.add(output.variable()));
      }
    }
    boolean safe = rule.head().stream().allMatch(allowed::remove);
    return (safe && (!joins || isCostly.test(call.predicate()))) ? rule : null;
  }

  /** Those of its body, and an equation for each column that its head computes. */
  private static List<Conjunct> conjunctsOf(PredicateDefinition.Rule rule) {
    List<Conjunct> all = new ArrayList<>(rule.body().conjuncts());
    for (Step step : rule.computed()) {
      RowStep.Bind bind = (RowStep.Bind) step;
      all.add(
          new Conjunct.Equation(
              new Expr.Variable(bind.variable()), bind.value(), Set.of(bind.variable())));
    }
    return all;
  }

  /** The variables that only a property or a measure of a list gives their value. */
  private static Map<String, Expr> definitions(List<Conjunct> conjuncts) {
    Map<String, Expr> values = new HashMap<>();
    for (Conjunct conjunct : conjuncts) {
      if (conjunct instanceof Conjunct.Equation is
          && is.left() instanceof Expr.Variable variable
          && is.bindable().contains(variable.name())
          && (is.right() instanceof Expr.Property
              || isCall(
                  is.right(),
                  Builtin.LENGTH,
                  Builtin.LIST_MIN,
                  Builtin.LIST_MAX,
                  Builtin.LIST_SUM))) {
        values.put(variable.name(), is.right());
      }
    }
    conjuncts.forEach(conjunct -> conjunct.joins().forEach(values::remove));
    return values;
  }

  private static boolean isCall(Expr expr, Builtin... functions) {
    return expr instanceof Expr.Call call && List.of(functions).contains(call.function());
  }

  @SuppressWarnings("ReferenceEquality") // Another conjunct may be an equal call.
  private static boolean isOnlyCompared(String variable, Conjunct call, List<Conjunct> conjuncts) {
    for (Conjunct conjunct : conjuncts) {
      boolean compares =
          conjunct instanceof Conjunct.Test test
              && test.condition() instanceof Expr.Compare
              && test.condition().operands().stream()
                  .allMatch(
                      side ->
                          side instanceof Expr.Variable || !side.variables().contains(variable));
      if (conjunct != call && !compares && conjunct.mentions().contains(variable)) {
        return false;
      }
    }
    return true;
  }

  private static List<Conjunct> renamed(List<Conjunct> conjuncts, UnaryOperator<String> names) {
    return conjuncts.stream().map(conjunct -> renamed(conjunct, names)).toList();
  }

  private static Conjunct renamed(Conjunct conjunct, UnaryOperator<String> names) {
    UnaryOperator<Expr> expr = part -> Substitution.rename(part, names);
    if (conjunct instanceof Conjunct.Test test) {
      return new Conjunct.Test(expr.apply(test.condition()));
    }
    if (conjunct instanceof Conjunct.Equation is) {
      return new Conjunct.Equation(
          expr.apply(is.left()), expr.apply(is.right()), renamed(is.bindable(), names));
    }
    if (conjunct instanceof Conjunct.Member in) {
      return new Conjunct.Member(
          names.apply(in.variable()),
          expr.apply(in.list()),
          in.bindable(),
          names.apply(in.item()),
          in.location());
    }
    if (conjunct instanceof Conjunct.Call call) {
      return new Conjunct.Call(
          call.predicate(), call.hashed(), call.arguments().stream().map(names).toList());
    }
    if (conjunct instanceof Conjunct.Negation not) {
      return new Conjunct.Negation(renamed(not.inner(), names), renamed(not.tests(), names));
    }
    if (conjunct instanceof Conjunct.Hint hint) {
      return new Conjunct.Hint(expr.apply(hint.side()), expr.apply(hint.other()));
    }
    return new Conjunct.Atom(renamed(((Conjunct.Atom) conjunct).step(), names));
  }

  private static Set<String> renamed(Set<String> variables, UnaryOperator<String> names) {
    return variables.stream().map(names).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static RowStep renamed(RowStep step, UnaryOperator<String> names) {
    if (step instanceof RowStep.Elements all) {
      return new RowStep.Elements(
          names.apply(all.variable()), all.kind(), all.labels(), all.stage());
    }
    if (step instanceof RowStep.GraphScan scan) {
      return new RowStep.GraphScan(
          scan.relation(), scan.arguments().stream().map(names).toList(), scan.aliases());
    }
    PathQuery query = ((RowStep.Search) step).query();
    PathQuery.Selector selector = query.selector();
    return new RowStep.Search(
        new PathQuery(
            Substitution.rename(query.regex(), names),
            names.apply(query.start()),
            names.apply(query.end()),
            query.restrictor(),
            new PathQuery.Selector(
                selector.kind(),
                selector.count(),
                selector.costs().stream()
                    .map(c -> new PathQuery.Cost(names.apply(c.mark()), c.value(), c.location()))
                    .toList()),
            query.outputs().stream()
                .map(
                    o ->
                        new PathQuery.Output(
                            names.apply(o.variable()), o.shape(), names.apply(o.name())))
                .toList(),
            query.counting(),
            query.maxEdges(),
            query.use(),
            query.location()));
  }
}
