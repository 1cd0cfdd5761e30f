package org.hashdl.lower.gql;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hashdl.plan.Aggregation;
import org.hashdl.plan.Builtin;
import org.hashdl.plan.Expr;
import org.hashdl.plan.PathQuery;
import org.hashdl.plan.Regex;
import org.hashdl.source.Location;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * How long a path can be that passes conditions such as {@code path_length(p) <= 3} or {@code
 * size(e) < 4}. With it a search ends that would else have infinitely many matches.
 */
record LengthBound(Map<Size, Long> sizes) {
  private static final long NONE = PathQuery.UNBOUNDED;
  private static final LengthBound UNKNOWN = new LengthBound(Map.of());

  /** What is bounded: the items of a list, or else the edges of a path. */
  record Size(String variable, boolean ofList) {}

  /** The bounds that hold wherever all these conditions are true. */
  static LengthBound of(List<Expr> conditions, Predicate<String> isList, QueryContext context) {
    return new LengthBound(new Finder(isList, context).sizes(new Expr.And(conditions)));
  }

  int ofPath(String variable) {
    return sizes.getOrDefault(new Size(variable, false), NONE).intValue();
  }

  /**
   * The same regex, which gives a walk up once one of its lists has too many items. Those lists are
   * then finitely many, so it also tests the conditions that read nothing else.
   */
  Regex counting(Regex regex, List<Expr> conditions, Location location) {
    Set<String> counted = new HashSet<>();
    Regex bounded =
        VariableMarks.replace(
            regex,
            mark -> {
              Long most = sizes.get(new Size(VariableMarks.countedBy(mark.name()), true));
              if (most == null) {
                return List.of(mark);
              }
              counted.add(mark.name());
              Expr size =
                  new Expr.Call(
                      Builtin.LENGTH, List.of(new Expr.Variable(mark.name())), true, location);
              Expr fits =
                  new Expr.Compare(
                      Expr.Comparator.LESS_OR_EQUAL,
                      size,
                      new Expr.Constant(Value.of(most.longValue())));
              return List.of(mark, new Regex.Test(fits, Set.of(mark.name())));
            });
    List<Regex> items = new ArrayList<>(bounded.parts());
    conditions.stream()
        .flatMap(all -> all instanceof Expr.And ? all.operands().stream() : Stream.of(all))
        .filter(one -> !one.variables().isEmpty() && counted.containsAll(one.variables()))
        .forEach(one -> items.add(new Regex.Test(one, one.variables())));
    return new Regex.Sequence(items);
  }

  /** The most edges in a match, if the bounds make that fewer than the regex itself allows. */
  int of(Regex regex, boolean remarking) {
    long bounded = edges(regex, remarking);
    return (int) (bounded < UNKNOWN.edges(regex, remarking) ? bounded : NONE);
  }

  /**
   * Whether a walk that keeps within {@link #of} may still make a list far too long, because
   * iterations overlap or differ in length.
   */
  static boolean isLoose(Regex regex, boolean remarking) {
    return !remarking
        || regex.flattened().stream()
            .anyMatch(
                part ->
                    part instanceof Regex.Repeat repeat
                        && fewestEdges(repeat.body()) < UNKNOWN.edges(repeat.body(), true));
  }

  private static long fewestEdges(Regex regex) {
    if (regex instanceof Regex.Edge) {
      return 1;
    }
    LongStream parts = regex.parts().stream().mapToLong(LengthBound::fewestEdges);
    long edges =
        Math.min(NONE, regex instanceof Regex.Choice ? parts.min().orElse(0) : parts.sum());
    return regex instanceof Regex.Repeat repeat ? Math.min(NONE, repeat.min() * edges) : edges;
  }

  private long edges(Regex regex, boolean remarking) {
    if (regex instanceof Regex.Edge) {
      return 1;
    }
    LongStream parts = regex.parts().stream().mapToLong(part -> edges(part, remarking));
    long edges =
        Math.min(NONE, regex instanceof Regex.Choice ? parts.max().orElse(0) : parts.sum());
    if (regex instanceof Regex.Repeat repeat) {
      long iterations = repeat.max() == Regex.Repeat.UNBOUNDED ? NONE : repeat.max();
      for (String name : alwaysMarked(repeat.body())) {
        // If marking a place twice counts once, an iteration may lead to it and another go on.
        iterations =
            Math.min(
                iterations, sizes.getOrDefault(new Size(name, true), NONE) * (remarking ? 1 : 2));
      }
      return Math.min(NONE, iterations * edges);
    }
    if (regex instanceof Regex.Subpath part && part.variable() != null) {
      return Math.min(edges, ofPath(part.variable()));
    }
    return edges;
  }

  private static Set<String> alwaysMarked(Regex regex) {
    if (regex instanceof Regex.Mark mark) {
      return Set.of(mark.name());
    }
    Set<String> names = new HashSet<>();
    if (regex instanceof Regex.Subpath part && part.variable() != null && !part.mayBeEmpty()) {
      names.add(part.variable());
    }
    if (!(regex instanceof Regex.Repeat repeat && repeat.min() == 0)) {
      List<Set<String>> parts = regex.parts().stream().map(LengthBound::alwaysMarked).toList();
      parts.forEach(names::addAll);
      if (regex instanceof Regex.Choice) {
        parts.forEach(names::retainAll);
      }
    }
    return names;
  }

  /** Reads bounds off conditions. */
  private record Finder(Predicate<String> isList, QueryContext context) {
    Map<Size, Long> sizes(Expr condition) {
      Map<Size, Long> sizes = new HashMap<>();
      if (condition instanceof Expr.And || condition instanceof Expr.Or) {
        List<Map<Size, Long>> parts = condition.operands().stream().map(this::sizes).toList();
        boolean all = condition instanceof Expr.And;
        parts.forEach(
            part -> part.forEach((v, n) -> sizes.merge(v, n, all ? Math::min : Math::max)));
        if (!all) {
          parts.forEach(part -> sizes.keySet().retainAll(part.keySet()));
        }
      } else if (condition instanceof Expr.Compare compare) {
        Expr left = compare.left();
        Expr right = compare.right();
        switch (compare.operator()) {
          case LESS -> bound(left, context.known(right), true, sizes);
          case LESS_OR_EQUAL -> bound(left, context.known(right), false, sizes);
          case GREATER -> bound(right, context.known(left), true, sizes);
          case GREATER_OR_EQUAL -> bound(right, context.known(left), false, sizes);
          case EQUAL -> {
            bound(left, context.known(right), false, sizes);
            bound(right, context.known(left), false, sizes);
          }
          case NOT_EQUAL -> {}
        }
      }
      return sizes;
    }

    private void bound(Expr measure, @Nullable Value limit, boolean strict, Map<Size, Long> sizes) {
      Size measured = measured(measure);
      if (measured != null && limit instanceof Value.Int most) {
        long size = strict && most.value() > 0 ? most.value() - 1 : most.value();
        sizes.put(measured, Math.max(0, Math.min(NONE, size)));
      }
    }

    /** The size that is no greater than the expression's value. */
    private @Nullable Size measured(Expr measure) {
      boolean counts =
          measure instanceof Expr.Call call
              ? Set.of(Builtin.PATH_LENGTH, Builtin.LENGTH, Builtin.CARDINALITY)
                  .contains(call.function())
              : measure instanceof Expr.Fold fold
                  && fold.aggregation().kind() == Aggregation.Kind.COUNT
                  && !fold.aggregation().distinct();
      if (!counts) {
        return null;
      }
      Expr whole = measure.operands().get(0);
      if (whole instanceof Expr.Call call && call.function() == Builtin.ELEMENTS) {
        whole = call.operands().get(0);
      }
      return whole instanceof Expr.Variable variable
          ? new Size(variable.name(), isList.test(variable.name()))
          : null;
    }
  }
}
