package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.hashdl.plan.Direction;
import org.hashdl.value.Element;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** A match of the start of a path pattern. It is copied before each change. */
final class Partial {
  /**
   * What stands at some places of the path.
   *
   * @param name a variable, a branch of a multiset union, or empty for an anonymous element
   * @param value what the variable adds to its list here; null if it only joins, and the null value
   *     for a branch
   */
  record Mark(String name, int from, int to, @Nullable Value value) {}

  List<Element> path = List.of();
  int length;

  /** If the path ends with an edge: how that is walked, and to which node. */
  @Nullable Direction direction;

  @Nullable Element ahead;

  List<Mark> marks = List.of();

  /** The single variables of the pattern and its open iterations, or each list's latest item. */
  Map<String, Value> bound = Map.of();

  List<Condition> waiting = List.of();

  /** The error of a condition, which counts if the match passes all else. */
  @Nullable Failure failure;

  /** Whether it stands for infinitely many matches, which differ only in their lists and path. */
  boolean endless;

  /** Once the match is complete, its {@link #annotatedPath}. */
  Object identity = List.of();

  /** Takes in another way to make the same match. */
  Partial either(Partial other) {
    endless |= other.endless;
    failure = failure == null ? other.failure : failure;
    return this;
  }

  Partial copy() {
    Partial copy = new Partial();
    copy.path = path;
    copy.length = length;
    copy.direction = direction;
    copy.ahead = ahead;
    copy.marks = marks;
    copy.bound = bound;
    copy.waiting = waiting;
    copy.failure = failure;
    copy.endless = endless;
    return copy;
  }

  Partial atNode(Element node) {
    Partial next = copy();
    next.path = plus(path, node);
    next.direction = null;
    next.ahead = null;
    return next;
  }

  Partial onEdge(Element edge, Direction way, Element to) {
    Partial next = copy();
    next.path = plus(path, edge);
    next.length++;
    next.direction = way;
    next.ahead = to;
    return next;
  }

  Partial marked(Mark mark) {
    Partial next = copy();
    next.marks = plus(marks, mark);
    return next;
  }

  int place() {
    return path.size() - 1;
  }

  /** The first and the last element; none of the empty path. */
  List<Element> ends() {
    return path.isEmpty() ? path : List.of(path.get(0), path.get(place()));
  }

  /** The part of the path that has been matched since there were so many marks. */
  List<Element> since(int mark) {
    for (Mark first : marks.subList(mark, marks.size())) {
      // An empty branch has its mark on the element before it.
      if (first.value() != Value.NULL) {
        return path.subList(first.from(), path.size());
      }
    }
    return List.of();
  }

  /** A variable's list, from a mark on. With {@code once}, a place is listed only once. */
  List<Value> list(String name, int from, boolean once) {
    Stream<Mark> own =
        marks.stream().skip(from).filter(mark -> mark.name().equals(name) && mark.value() != null);
    return (once ? own.distinct() : own).map(mark -> Objects.requireNonNull(mark.value())).toList();
  }

  /**
   * Two matches count once if they have the same path and the same variables at the same places.
   */
  Object annotatedPath(boolean once) {
    Map<Object, Integer> counts = new HashMap<>();
    for (Mark mark : marks) {
      if (!mark.name().isEmpty()) {
        int count = mark.value() == null || once ? 0 : 1;
        counts.merge(List.of(mark.name(), mark.from(), mark.to()), count, Integer::sum);
      }
    }
    return List.of(path, counts);
  }

  /** All that decides how it can go on, if no mode applies and no condition reads its lists. */
  Object state() {
    return Arrays.asList(ends(), direction, ahead, bound, Set.copyOf(waiting), failure != null);
  }

  static <T> List<T> plus(List<T> list, T item) {
    List<T> longer = new ArrayList<>(list.size() + 1);
    longer.addAll(list);
    longer.add(item);
    return longer;
  }
}
