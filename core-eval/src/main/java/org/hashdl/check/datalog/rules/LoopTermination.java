package org.hashdl.check.datalog.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.plan.Builtin;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Condition;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.value.Comparison;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Proves that a repetition ends, by finding a value that strictly rises or falls from each round to
 * the next (a ranking function). It runs three rounds symbolically, and follows their comparisons.
 */
final class LoopTermination {
  private static final int MOST_VARIANTS = 32;

  /** The value of {@code key} at one place of the path is below that at another. */
  private record Inequality(int lower, int higher, String key, boolean strict) {}

  /** A variable's property, or its id where the key is empty. */
  private record Reading(String variable, String key) {}

  private final Map<String, Integer> marks = new HashMap<>();
  private @Nullable ElementKind kind;
  private int place;

  private LoopTermination() {}

  /** Steps of only one kind all collapse into one element. */
  static boolean lengthens(List<? extends PathExpr> parts) {
    return parts.stream()
            .filter(PathExpr.Element.class::isInstance)
            .map(step -> ((PathExpr.Element) step).kind())
            .distinct()
            .count()
        > 1;
  }

  static boolean terminates(PathExpr body) {
    List<List<PathExpr>> variants = variants(body);
    if (variants.size() > MOST_VARIANTS) {
      return body.conditions().stream()
          .anyMatch(leaf -> Expression.names(leaf.variables()).size() > 1);
    }
    List<List<PathExpr>> moving = variants.stream().filter(LoopTermination::lengthens).toList();
    return !moving.isEmpty() && moving.stream().allMatch(LoopTermination::chains);
  }

  /**
   * The sequences of steps and conditions that one round can be; an inner loop runs at most once.
   */
  private static List<List<PathExpr>> variants(PathExpr part) {
    List<List<PathExpr>> all = new ArrayList<>();
    if (part instanceof PathExpr.Sequence) {
      all.add(new ArrayList<>());
      for (PathExpr next : part.parts()) {
        all = appended(all, variants(next));
      }
    } else if (part.parts().isEmpty()) {
      all.add(List.of(part));
    } else {
      for (PathExpr option : part.parts()) {
        all.addAll(variants(option));
      }
      if (part instanceof PathExpr.Repeat repeat && repeat.min() == 0) {
        all.add(List.of());
      }
    }
    return all.subList(0, Math.min(all.size(), MOST_VARIANTS + 1));
  }

  private static List<List<PathExpr>> appended(
      List<List<PathExpr>> starts, List<List<PathExpr>> ends) {
    if (ends.size() == 1) {
      starts.forEach(start -> start.addAll(ends.get(0)));
      return starts;
    }
    List<List<PathExpr>> all = new ArrayList<>();
    for (List<PathExpr> start : starts) {
      for (int i = 0; i < ends.size() && all.size() <= MOST_VARIANTS; i++) {
        List<PathExpr> longer = new ArrayList<>(start);
        longer.addAll(ends.get(i));
        all.add(longer);
      }
    }
    return all;
  }

  /** Whether some strict comparison of one round leads, link by link, to its own next round. */
  private static boolean chains(List<PathExpr> round) {
    LoopTermination walk = new LoopTermination();
    walk.follow(round);
    List<Inequality> second = walk.follow(round);
    List<Inequality> third = walk.follow(round);
    List<Inequality> all = new ArrayList<>(second);
    all.addAll(third);
    for (int i = 0; i < Math.min(second.size(), third.size()); i++) {
      Inequality now = second.get(i);
      Inequality next = third.get(i);
      if (now.strict()
          && (leads(now.higher(), next.lower(), now.key(), all)
              || leads(next.higher(), now.lower(), now.key(), all))) {
        return true;
      }
    }
    return false;
  }

  private static boolean leads(int from, int to, String key, List<Inequality> links) {
    Set<Integer> reached = new HashSet<>(Set.of(from));
    boolean grew = true;
    while (grew && !reached.contains(to)) {
      grew = false;
      for (Inequality link : links) {
        grew |=
            link.key().equals(key) && reached.contains(link.lower()) && reached.add(link.higher());
      }
    }
    return reached.contains(to);
  }

  private List<Inequality> follow(List<PathExpr> round) {
    List<Inequality> links = new ArrayList<>();
    for (PathExpr part : round) {
      if (part instanceof PathExpr.Element step) {
        place += step.kind() == kind ? 0 : 1;
        kind = step.kind();
        if (step.mark() != null) {
          marks.put(step.mark().name(), place);
        }
      } else if (part instanceof PathExpr.Test test) {
        require(test.condition(), links);
      }
    }
    return links;
  }

  private void require(Condition condition, List<Inequality> links) {
    if (condition instanceof Condition.And and) {
      and.operands().forEach(operand -> require(operand, links));
    } else if (condition instanceof Compare compare) {
      switch (compare.operator()) {
        case LESS -> link(compare.left(), compare.right(), true, links);
        case LESS_OR_EQUAL -> link(compare.left(), compare.right(), false, links);
        case GREATER -> link(compare.right(), compare.left(), true, links);
        case GREATER_OR_EQUAL -> link(compare.right(), compare.left(), false, links);
        case EQUAL -> {
          link(compare.left(), compare.right(), false, links);
          link(compare.right(), compare.left(), false, links);
        }
        default -> {}
      }
    }
  }

  /**
   * Reads {@code a < b}, also with a gap: {@code a + 1 <= b}, {@code a <= b - 1}, {@code 0 < b -
   * a}.
   */
  private void link(Expression lower, Expression higher, boolean strict, List<Inequality> links) {
    if (lower instanceof Expression.Arithmetic sum
        && sum.operator() == Builtin.ADD
        && sign(sum.right()) >= 0) {
      link(sum.left(), higher, strict || sign(sum.right()) > 0, links);
    } else if (higher instanceof Expression.Arithmetic gap && gap.operator() == Builtin.SUBTRACT) {
      if (sign(gap.right()) >= 0) {
        link(lower, gap.left(), strict || sign(gap.right()) > 0, links);
      } else if (sign(lower) >= 0) {
        link(gap.right(), gap.left(), strict || sign(lower) > 0, links);
      }
    } else {
      Reading a = reading(lower);
      Reading b = reading(higher);
      Integer from = a == null ? null : marks.get(a.variable());
      Integer to = b == null ? null : marks.get(b.variable());
      if (a != null && b != null && from != null && to != null && a.key().equals(b.key())) {
        links.add(new Inequality(from, to, a.key(), strict));
      }
    }
  }

  /**
   * The sign of a fixed gap, taking parameters and durations as positive; -1 if it is not fixed.
   */
  private static int sign(Expression term) {
    if (term instanceof Expression.Constant constant) {
      return Math.max(Comparison.order(constant.value(), Value.of(0)), -1);
    }
    return term.variables().isEmpty() && !(term instanceof Expression.Negate) ? 1 : -1;
  }

  private static @Nullable Reading reading(Expression term) {
    if (term instanceof Expression.Property property
        && property.owner() instanceof Expression.Variable owner) {
      return new Reading(owner.name(), "." + property.key().text());
    }
    if (term instanceof Expression.Call call && call.operands().size() == 1) {
      Expression argument = call.operands().get(0);
      Reading inner =
          argument instanceof Expression.Variable variable
              ? new Reading(variable.name(), "")
              : reading(argument);
      return inner == null ? null : new Reading(inner.variable(), call.name().text() + inner.key());
    }
    return null;
  }
}
