package org.hashdl.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Limits on one property of an element, all of which some conditions imply. */
public record KeyRange(String key, List<Limit> limits) {
  /**
   * The key is below, or above, a sum of terms.
   *
   * @param condition the one that implies it
   */
  public record Limit(
      boolean upper, boolean strict, List<Expr> added, List<Expr> subtracted, Expr condition) {
    /** Whether the condition compares the bare key with one term, so that it says just this. */
    public boolean isBare() {
      return added.size() == 1 && subtracted.isEmpty();
    }
  }

  public Set<String> variables() {
    Set<String> all = new LinkedHashSet<>();
    for (Limit limit : limits) {
      all.addAll(Expr.variablesOf(limit.added()));
      all.addAll(Expr.variablesOf(limit.subtracted()));
    }
    return all;
  }

  public boolean isTwoSided() {
    return limits.stream().map(Limit::upper).distinct().count() == 2;
  }

  /**
   * The range that promises to be narrowest among those that conditions give a variable's keys, or
   * null. One that moves from row to row is preferred, since other means can test a fixed one.
   *
   * @param known the variables that limits may read
   */
  public static @Nullable KeyRange of(
      String variable, List<Expr> conditions, Predicate<String> known) {
    Map<String, List<Limit>> byKey = new LinkedHashMap<>();
    for (Expr condition : conditions) {
      if (condition instanceof Expr.Compare compare
          && compare.operator() != Expr.Comparator.NOT_EQUAL) {
        read(variable, compare, known, byKey);
      }
    }
    KeyRange best = null;
    for (Map.Entry<String, List<Limit>> entry : byKey.entrySet()) {
      KeyRange range = new KeyRange(entry.getKey(), entry.getValue());
      best = best == null || range.promise() > best.promise() ? range : best;
    }
    return best;
  }

  private int promise() {
    return (variables().isEmpty() ? 0 : 2) + (isTwoSided() ? 1 : 0);
  }

  /** Solves {@code left - right OP 0} for the key, if that is the only term with the variable. */
  private static void read(
      String variable,
      Expr.Compare compare,
      Predicate<String> known,
      Map<String, List<Limit>> byKey) {
    List<Expr> left = new ArrayList<>();
    List<Expr> right = new ArrayList<>();
    terms(compare.left(), variable, left, right);
    terms(compare.right(), variable, right, left);
    Predicate<Expr> isOwn = term -> term.variables().contains(variable);
    List<Expr> own = Stream.concat(left.stream(), right.stream()).filter(isOwn).toList();
    if (own.size() != 1
        || !(own.get(0) instanceof Expr.Property property
            && property.owner() instanceof Expr.Variable)) {
      return;
    }
    boolean onLeft = left.remove(property);
    right.remove(property);
    if (!Stream.concat(left.stream(), right.stream())
        .allMatch(term -> !term.hasSubquery() && term.variables().stream().allMatch(known))) {
      return;
    }
    Expr.Comparator operator = onLeft ? compare.operator() : compare.operator().turned();
    boolean strict = operator == Expr.Comparator.LESS || operator == Expr.Comparator.GREATER;
    boolean less = operator == Expr.Comparator.LESS || operator == Expr.Comparator.LESS_OR_EQUAL;
    for (boolean upper : operator == Expr.Comparator.EQUAL ? List.of(false, true) : List.of(less)) {
      byKey
          .computeIfAbsent(property.key(), key -> new ArrayList<>())
          .add(new Limit(upper, strict, onLeft ? right : left, onLeft ? left : right, compare));
    }
  }

  private static void terms(Expr expr, String variable, List<Expr> plus, List<Expr> minus) {
    if (expr instanceof Expr.Call call
        && (call.function() == Builtin.ADD || call.function() == Builtin.SUBTRACT)
        && expr.variables().contains(variable)) {
      boolean adds = call.function() == Builtin.ADD;
      terms(call.operands().get(0), variable, plus, minus);
      terms(call.operands().get(1), variable, adds ? plus : minus, adds ? minus : plus);
    } else {
      plus.add(expr);
    }
  }
}
