package org.hashdl.lower.gql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.plan.Regex;
import org.hashdl.source.Location;
import org.jspecify.annotations.Nullable;

/**
 * Moves each condition of a regex to the first position at which all variables that it reads are
 * bound. When a condition moves out of an alternative, a mark is added that records whether that
 * alternative was taken. A condition cannot move out of a quantifier.
 */
final class ConditionPlacement {
  private final Set<String> readAsTheyStand;
  private final QueryContext context;
  private final Location location;

  /** For each name, how many of its marks come after the current place. */
  private final Map<String, Integer> ahead = new HashMap<>();

  private Set<String> marked = new HashSet<>();
  private final Set<String> tooLate = new LinkedHashSet<>();

  /**
   * A regex with its tests in place.
   *
   * @param tooLate the marks that a test which cannot move reads before they are made
   */
  record Placed(Regex regex, Set<String> tooLate) {}

  private ConditionPlacement(Set<String> readAsTheyStand, QueryContext context, Location location) {
    this.readAsTheyStand = readAsTheyStand;
    this.context = context;
    this.location = location;
  }

  /** Places the tests. One that reads a mark of {@code readAsTheyStand} must stay where it is. */
  static Placed place(
      Regex regex, Set<String> readAsTheyStand, QueryContext context, Location location) {
    ConditionPlacement placement = new ConditionPlacement(readAsTheyStand, context, location);
    placement.expect(regex, 1);
    return new Placed(placement.sequence(regex, new ArrayList<>()), placement.tooLate);
  }

  /** Counts the marks of a part as ahead, or with -1 as no longer ahead. */
  private void expect(Regex regex, int change) {
    for (Regex part : regex.flattened()) {
      String name = nameOf(part);
      if (name != null) {
        ahead.merge(name, change, Integer::sum);
      }
    }
  }

  /** Rewrites a sequence; {@code waiting} has the tests that have found no place yet. */
  private Regex.Sequence sequence(Regex sequence, List<Regex.Test> waiting) {
    List<Regex> items = new ArrayList<>();
    for (Regex item : sequence.parts()) {
      if (item instanceof Regex.Test test) {
        waiting.add(test);
        if (!Collections.disjoint(test.condition().variables(), readAsTheyStand)) {
          tooLate.addAll(missing(test));
        }
      } else {
        Regex placed = place(item, items, waiting);
        items.add(placed);
        String name = nameOf(item);
        if (name != null) {
          marked.add(name);
          ahead.merge(name, -1, Integer::sum);
        }
      }
      List<Regex.Test> ready = waiting.stream().filter(test -> missing(test).isEmpty()).toList();
      items.addAll(ready);
      waiting.removeAll(ready);
    }
    return new Regex.Sequence(items);
  }

  private Regex place(Regex item, List<Regex> before, List<Regex.Test> waiting) {
    if (item instanceof Regex.Subpath part) {
      return new Regex.Subpath(sequence(part.body(), waiting), part.restrictor(), part.variable());
    }
    Set<String> markedBefore = marked;
    if (item instanceof Regex.Choice choice) {
      List<Regex> branches = new ArrayList<>();
      Set<String> markedInAll = new HashSet<>(ahead.keySet());
      expect(choice, -1);
      for (Regex branch : choice.alternatives()) {
        expect(branch, 1);
        marked = new HashSet<>(markedBefore);
        branches.add(branch(branch, before, waiting));
        markedInAll.retainAll(marked);
      }
      marked = markedInAll;
      return new Regex.Choice(branches);
    }
    if (item instanceof Regex.Repeat repeat) {
      marked = new HashSet<>(markedBefore);
      Regex body =
          repeat.max() == 1 ? branch(repeat.body(), before, waiting) : iteration(repeat.body());
      marked = markedBefore;
      return new Regex.Repeat(body, repeat.min(), repeat.max());
    }
    return item;
  }

  private Regex branch(Regex branch, List<Regex> before, List<Regex.Test> waiting) {
    List<Regex.Test> left = new ArrayList<>();
    Regex.Sequence placed = sequence(branch, left);
    if (left.isEmpty()) {
      return placed;
    }
    String taken = context.fresh("·taken");
    Expr skipped =
        new Expr.Call(Builtin.IS_NULL, List.of(new Expr.Variable(taken)), false, location);
    before.add(new Regex.Forget(Set.of(taken)));
    left.forEach(
        test ->
            waiting.add(
                new Regex.Test(new Expr.Or(List.of(skipped, test.condition())), test.lists())));
    return new Regex.Sequence(
        Stream.concat(placed.items().stream(), Stream.of(new Regex.Mark(taken))).toList());
  }

  private Regex iteration(Regex body) {
    List<Regex.Test> left = new ArrayList<>();
    Regex placed = sequence(body, left);
    left.forEach(test -> tooLate.addAll(missing(test)));
    return placed;
  }

  private List<String> missing(Regex.Test test) {
    if (VariableMarks.isJoin(test)) {
      return List.of();
    }
    return test.condition().variables().stream()
        .filter(name -> ahead.getOrDefault(name, 0) > 0 && !readAsTheyStand.contains(name))
        .filter(name -> !marked.contains(name) || test.lists().contains(name))
        .toList();
  }

  private static @Nullable String nameOf(Regex part) {
    if (part instanceof Regex.Mark mark) {
      return mark.name();
    }
    return part instanceof Regex.Subpath subpath ? subpath.variable() : null;
  }
}
