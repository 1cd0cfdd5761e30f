package org.hashdl.check.datalog.inference;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.jspecify.annotations.Nullable;

/**
 * How the paths that match a regex can begin and end, judged without the graph's schema.
 *
 * @param pairs the kinds of first and last element that a path can have
 * @param first the steps that can match a path's first element
 * @param last the same for the last
 */
public record RegexEnds(
    boolean mayBeEmpty,
    Set<Pair> pairs,
    List<PathExpr.Element> first,
    List<PathExpr.Element> last) {
  private static final RegexEnds EMPTY = new RegexEnds(true, Set.of(), List.of(), List.of());

  /** The kinds at the two ends of one path. */
  public record Pair(ElementKind first, ElementKind last) {}

  public static RegexEnds of(PathExpr regex) {
    if (regex instanceof PathExpr.Element step) {
      return new RegexEnds(
          false, Set.of(new Pair(step.kind(), step.kind())), List.of(step), List.of(step));
    }
    if (regex instanceof PathExpr.Repeat repeat && repeat.max() != 0) {
      RegexEnds once = of(repeat.body());
      Set<Pair> pairs = repeat.max() == 1 ? once.pairs : joined(once.pairs, once.pairs);
      return new RegexEnds(once.mayBeEmpty || repeat.min() == 0, pairs, once.first, once.last);
    }
    List<RegexEnds> parts = regex.parts().stream().map(RegexEnds::of).toList();
    return regex instanceof PathExpr.Union
        ? choice(parts)
        : regex instanceof PathExpr.Sequence ? sequence(parts) : EMPTY;
  }

  /** Whether a path can run between boundaries of these kinds, where null is either. */
  public boolean fits(@Nullable ElementKind start, @Nullable ElementKind end) {
    for (Pair pair : pairs) {
      if ((start == null || pair.first() == start) && (end == null || pair.last() == end)) {
        return true;
      }
    }
    return mayBeEmpty && (start == null || end == null || start == end);
  }

  private static RegexEnds choice(List<RegexEnds> options) {
    Set<Pair> pairs = new HashSet<>();
    List<PathExpr.Element> first = new ArrayList<>();
    List<PathExpr.Element> last = new ArrayList<>();
    for (RegexEnds option : options) {
      pairs.addAll(option.pairs);
      first.addAll(option.first);
      last.addAll(option.last);
    }
    return new RegexEnds(options.stream().anyMatch(RegexEnds::mayBeEmpty), pairs, first, last);
  }

  private static RegexEnds sequence(List<RegexEnds> parts) {
    boolean empty = true;
    Set<Pair> pairs = Set.of();
    List<PathExpr.Element> first = new ArrayList<>();
    List<PathExpr.Element> last = new ArrayList<>();
    for (RegexEnds part : parts) {
      Set<Pair> longer = joined(pairs, part.pairs);
      if (empty) {
        longer.addAll(part.pairs);
        first.addAll(part.first);
      }
      if (part.mayBeEmpty) {
        longer.addAll(pairs);
      } else {
        last.clear();
      }
      last.addAll(part.last);
      pairs = longer;
      empty &= part.mayBeEmpty;
    }
    return new RegexEnds(empty, pairs, first, last);
  }

  private static Set<Pair> joined(Set<Pair> before, Set<Pair> after) {
    Set<Pair> pairs = new HashSet<>();
    before.forEach(a -> after.forEach(b -> pairs.add(new Pair(a.first(), b.last()))));
    return pairs;
  }
}
