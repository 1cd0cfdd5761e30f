package org.hashdl.optimizer.join;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hashdl.plan.Direction;
import org.hashdl.plan.Expr;
import org.hashdl.plan.GraphRelation;
import org.hashdl.plan.Optimization;
import org.hashdl.plan.RowStep;
import org.hashdl.plan.Step;
import org.hashdl.plan.TableStep;
import org.hashdl.plan.Tuning;

/**
 * Drops unused variables and duplicate rows as early as possible, in a join whose result is a set.
 * If the last steps bind no wanted variable, it turns them into a semi-join.
 *
 * @param distinct whether no two rows agree in all the wanted variables
 */
public record ProjectionPushdown(List<Step> steps, boolean distinct) {

  /**
   * Tightens what {@link JoinOrder} gave for a row that has the variables {@code bound}.
   *
   * @param hasOneForm the variables whose values are the same whenever they are equal
   */
  public static ProjectionPushdown of(
      List<Step> ordered,
      Collection<String> bound,
      Collection<String> wanted,
      Predicate<String> hasOneForm,
      Tuning tuning) {
    List<Step> steps =
        tuning.uses(Optimization.SEMI_JOIN) ? withTailAsTest(ordered, bound, wanted) : ordered;
    Map<String, Integer> lastUse = new HashMap<>();
    for (int i = 0; i < steps.size(); i++) {
      for (String variable : steps.get(i).mentions()) {
        lastUse.put(variable, i);
      }
    }
    wanted.forEach(variable -> lastUse.put(variable, Integer.MAX_VALUE));
    List<Step> result = new ArrayList<>();
    Set<String> have = new LinkedHashSet<>(bound);
    Set<String> varying = new HashSet<>();
    FunctionalDependencies dependencies = new FunctionalDependencies();
    boolean repeats = false;
    for (int i = 0; i < steps.size(); i++) {
      RowStep step = (RowStep) steps.get(i);
      if (multiplies(step, have)) {
        int now = i;
        Predicate<String> dead = variable -> lastUse.getOrDefault(variable, -1) < now;
        if (tuning.uses(Optimization.EARLY_DISTINCT)
            && varying.stream().anyMatch(dead)
            && !dependencies.fix(have.stream().filter(dead.negate()).toList(), varying)) {
          have.removeIf(dead);
          result.add(new TableStep.Distinct(List.copyOf(have), TableStep.Forms.APART));
          varying = new HashSet<>(have);
          varying.removeAll(bound);
          repeats = !varying.stream().allMatch(hasOneForm);
        }
        step.binds().stream().filter(variable -> !have.contains(variable)).forEach(varying::add);
        repeats |=
            step instanceof RowStep.Unnest
                || (step instanceof RowStep.Search search && listsPaths(search));
      }
      result.add(step);
      have.addAll(step.binds());
      dependencies.add(step);
    }
    List<String> fixed = Stream.concat(wanted.stream(), bound.stream()).toList();
    return new ProjectionPushdown(
        result,
        tuning.uses(Optimization.DISTINCT_ELISION) && !repeats && dependencies.fix(fixed, varying));
  }

  /** Steps at the end that bind nothing wanted need to find one row, not all. */
  private static List<Step> withTailAsTest(
      List<Step> steps, Collection<String> bound, Collection<String> wanted) {
    int end =
        !steps.isEmpty() && steps.get(steps.size() - 1) instanceof RowStep.Confirm
            ? steps.size() - 1
            : steps.size();
    Set<String> have = new HashSet<>(bound);
    int tail = end;
    for (int i = 0; i < end; i++) {
      RowStep step = (RowStep) steps.get(i);
      if (mayFail(step)
          || step.binds().stream()
              .anyMatch(variable -> !have.contains(variable) && wanted.contains(variable))) {
        tail = end;
      } else if (tail == end && multiplies(step, have)) {
        tail = i;
      }
      have.addAll(step.binds());
    }
    if (tail == end) {
      return steps;
    }
    List<Step> result = new ArrayList<>(steps.subList(0, tail));
    List<Step> test = new ArrayList<>(steps.subList(tail, end));
    if (test.stream().anyMatch(step -> ((RowStep) step).defersErrors())) {
      test.add(new RowStep.Confirm());
    }
    result.add(new RowStep.Filter(new Expr.Exists(test)));
    result.addAll(steps.subList(end, steps.size()));
    return result;
  }

  /** Whether a step can raise an error, which stopping at the first row would hide by chance. */
  public static boolean mayFail(Step step) {
    return step instanceof RowStep.Search search
        ? search.query().mayBeInfinite()
        : ((RowStep) step).defersErrors();
  }

  /** Whether it is {@code src} or {@code tgt}, in which the edge determines the node. */
  private static boolean readsAnEnd(RowStep step) {
    return step instanceof RowStep.GraphScan scan
        && (scan.relation() == GraphRelation.SRC || scan.relation() == GraphRelation.TGT);
  }

  private static boolean multiplies(RowStep step, Set<String> have) {
    if (readsAnEnd(step)) {
      return !have.contains(step.binds().get(0));
    }
    if (step instanceof RowStep.Hop hop
        && have.contains(hop.edge())
        && hop.directions().size() == 1) {
      // A directed edge determines its ends.
      return hop.directions().contains(Direction.UNDIRECTED) && !have.containsAll(hop.binds());
    }
    if (step instanceof RowStep.Scan scan && scan.hashed()) {
      int id = scan.arguments().size() - 1;
      return !have.contains(scan.arguments().get(id))
          && !have.containsAll(scan.arguments().subList(0, id));
    }
    return !(step instanceof RowStep.Bind)
        && (!have.containsAll(step.binds())
            || (step instanceof RowStep.Search search && listsPaths(search)));
  }

  private static boolean listsPaths(RowStep.Search search) {
    return search.query().needsPaths() && !search.query().asksOnlyWhetherThereIsAPath();
  }
}
