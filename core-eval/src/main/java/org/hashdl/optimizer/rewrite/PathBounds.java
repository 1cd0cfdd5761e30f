package org.hashdl.optimizer.rewrite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Conjunct;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Measure;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.PathUse;
import org.hashdl.plan.Regex;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.Substitution;
import org.hashdl.plan.TableStep;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Finds the filters after a search that bound a measure of its paths, such as {@code sum(e.w) <=
 * 9}. Precondition: the search has no selector, which would choose before the filters apply, and
 * only steps that take one row at a time lie between. The filters stay where they are.
 */
final class PathBounds {
  private final Monotonicity monotonicity;
  private final Set<String> bound;

  /**
   * Those that a predicate can bind before the search, which is worth waiting for if it ends that.
   */
  private final Set<String> called = new HashSet<>();

  private final Map<String, Expr> definitions = new HashMap<>();
  private final List<Expr> conditions = new ArrayList<>();

  private PathBounds(Monotonicity monotonicity, List<String> bound) {
    this.monotonicity = monotonicity;
    this.bound = new HashSet<>(bound);
  }

  /** For a search in the first of these steps, which is a join. */
  static List<PathUse.Bound> of(Monotonicity monotonicity, PathQuery query, List<Step> steps) {
    List<String> own = new RowStep.Search(query).binds();
    PathBounds finder = new PathBounds(monotonicity, ((TableStep.Join) steps.get(0)).bound());
    for (Conjunct conjunct : ((TableStep.Join) steps.get(0)).conjuncts()) {
      if (conjunct instanceof Conjunct.Call call
          && query.mayBeInfinite()
          && Collections.disjoint(call.arguments(), own)) {
        finder.called.addAll(call.arguments());
      }
    }

    for (Step step : steps) {
      if (step instanceof TableStep.Join join) {

        join.conjuncts().forEach(finder::read);
      } else if (step instanceof RowStep.Filter filter) {
        finder.conditions.addAll(Expr.conjuncts(filter.condition()));
      } else if (step instanceof RowStep.Bind bind) {
        finder.define(bind.variable(), bind.value());
      } else if (!(step instanceof RowStep)) {
        break;
      }
    }
    return finder.conditions.stream().flatMap(finder::bounds).toList();
  }

  /**
   * The same query, which also tests the bounds on the first item of a list where that is marked.
   * There they can become a range of a sorted list.
   */
  static PathQuery withTestsOfFirstElements(PathQuery query) {
    List<Regex> items = new ArrayList<>();
    addItems(query.regex(), items);
    int size = items.size();
    for (PathUse.Bound bound : query.use().bounds()) {
      Map.Entry<String, PathUse.Operand> only = bound.measures().entrySet().iterator().next();
      Measure measure = only.getValue().measure();
      int place = 0;
      while (place < items.size() && !items.get(place).ownVariables().contains(measure.list())) {
        place++;
      }
      if (bound.measures().size() == 1
          && measure.kind() == Measure.Kind.FIRST
          && measure.item() instanceof Expr.Property key
          && bound.outerVariables().isEmpty()
          && !bound.condition().mayFail()
          && place < items.size()
          && items.get(place) instanceof Regex.Mark mark) {
        Expr value = new Expr.Property(new Expr.Variable(mark.name()), key.key());
        Expr variable = new Expr.Variable(only.getKey());
        items.add(
            place + 1,
            new Regex.Test(
                Substitution.replace(
                    bound.condition(), part -> part.equals(variable) ? value : null)));
      }
    }
    return items.size() == size ? query : query.matching(new Regex.Sequence(items));
  }

  private static void addItems(Regex regex, List<Regex> items) {
    if (regex instanceof Regex.Sequence) {
      regex.parts().forEach(part -> addItems(part, items));
    } else {
      items.add(regex);
    }
  }

  private void read(Conjunct conjunct) {
    if (conjunct instanceof Conjunct.Test test) {
      conditions.add(test.condition());
    } else if (conjunct instanceof Conjunct.Equation equation) {
      int defined = definitions.size();
      // Only an equation that binds a variable is sure to give it the very same form.
      if (equation.left() instanceof Expr.Variable variable
          && equation.bindable().contains(variable.name())) {
        define(variable.name(), equation.right());
      }
      if (definitions.size() == defined) {
        conditions.add(new Expr.Compare(Expr.Comparator.EQUAL, equation.left(), equation.right()));
      }
    }
  }

  private void define(String variable, Expr value) {
    if (!bound.contains(variable) && !inlined(value, 0).variables().contains(variable)) {
      definitions.putIfAbsent(variable, value);
    }
  }

  private Expr inlined(Expr expr, int depth) {
    return Substitution.replace(
        expr,
        part -> {
          if (part instanceof Expr.Binder || part instanceof Expr.Fold) {
            return part;
          }
          Expr value = part instanceof Expr.Variable name ? definitions.get(name.name()) : null;
          return value == null || depth > 4 ? null : inlined(value, depth + 1);
        });
  }

  /** An equation that is no bound itself may be one from either side. */
  private Stream<PathUse.Bound> bounds(Expr written) {
    Expr condition = inlined(written, 0);
    if (condition.hasSubquery()) {
      return Stream.empty();
    }
    if (condition instanceof Expr.Call in
        && in.function() == Builtin.IN
        && monotonicity.statistics().constant(in.operands().get(1)) instanceof Value.Array list
        && !list.items().isEmpty()
        && list.items().stream()
            .allMatch(item -> ValueType.of(item).family() == ValueType.INTEGER)) {
      Expr greatest = new Expr.Constant(Collections.max(list.items(), Comparison::order));
      return Stream.ofNullable(
          bound(new Expr.Compare(Expr.Comparator.LESS_OR_EQUAL, in.operands().get(0), greatest)));
    }
    PathUse.Bound whole = bound(condition);
    if (whole == null
        && condition instanceof Expr.Compare is
        && is.operator() == Expr.Comparator.EQUAL) {
      return Stream.of(Expr.Comparator.LESS_OR_EQUAL, Expr.Comparator.GREATER_OR_EQUAL)
          .flatMap(side -> Stream.ofNullable(bound(new Expr.Compare(side, is.left(), is.right()))));
    }
    return Stream.ofNullable(whole);
  }

  private PathUse.@Nullable Bound bound(Expr condition) {
    Map<String, PathUse.Operand> measures = new LinkedHashMap<>();
    IdentityHashMap<Expr, Expr> variables = new IdentityHashMap<>();
    Set<String> others = new HashSet<>();
    monotonicity.followCondition(
        condition,
        PathUse.Goal.GREATEST,
        new Monotonicity.Listener() {
          @Override
          public void measure(Expr part, Measure measure, PathUse.Goal goal) {
            // An inlined definition is one object at all its places.
            Expr.Variable variable =
                (Expr.Variable)
                    variables.computeIfAbsent(
                        part, fresh -> new Expr.Variable("·measure" + measures.size()));
            measures.merge(
                variable.name(),
                new PathUse.Operand(measure, goal),
                (a, b) -> new PathUse.Operand(measure, a.goal().and(b.goal())));
          }

          @Override
          public void variable(String name, PathUse.Goal goal) {
            others.add(name);
          }
        });
    if (measures.values().stream().allMatch(operand -> operand.measure().accumulates())) {
      others.removeAll(called);
    }
    return !measures.isEmpty()
            && bound.containsAll(others)
            && measures.values().stream().allMatch(PathBounds::mayOnlyWorsen)
        ? new PathUse.Bound(Substitution.replace(condition, variables::get), measures)
        : null;
  }

  /** For sums and last elements the engine still has to look at the graph. */
  private static boolean mayOnlyWorsen(PathUse.Operand operand) {
    return switch (operand.measure().kind()) {
      case FIRST -> true;
      case LAST -> operand.goal() != PathUse.Goal.EXACT;
      case MIN -> operand.goal() == PathUse.Goal.GREATEST;
      default -> operand.goal() == PathUse.Goal.LEAST;
    };
  }
}
