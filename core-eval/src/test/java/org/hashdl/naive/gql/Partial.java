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

  /**
   * What an edge costs.
   *
   * @param written where that stands in the text, since an edge pays only its first cost
   * @param amount null if the edge cannot be taken
   */
  record Price(int written, @Nullable Double amount) {}

  /** What selectors order matches by. */
  record Rank(double cost, int length) implements Comparable<Rank> {
    @Override
    public int compareTo(Rank other) {
      return cost != other.cost ? Double.compare(cost, other.cost) : length - other.length;
    }
  }

  /** The cost of the edges that no other pattern can collapse with; infinite if one is barred. */
  double paid;

  /** The cost of the last element, which is not paid yet. */
  @Nullable Price price;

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
    paid = Math.min(paid, other.paid);
    failure = failure == null ? other.failure : failure;
    return this;
  }

  Partial copy() {
    Partial copy = new Partial();
    copy.path = path;
    copy.length = length;
    copy.paid = paid;
    copy.price = price;
    copy.direction = direction;
    copy.ahead = ahead;
    copy.marks = marks;
    copy.bound = bound;
    copy.waiting = waiting;
    copy.failure = failure;
    copy.endless = endless;
    return copy;
  }

  /** A copy that has paid for its last element. */
  Partial settled() {
    Partial next = copy();
    if (price != null) {
      next.paid += price.amount() == null ? Double.POSITIVE_INFINITY : price.amount();
      next.price = null;
    }
    return next;
  }

  Rank rank() {
    return new Rank(paid, length);
  }

  Partial atNode(Element node) {
    Partial next = settled();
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
    return Arrays.asList(
        ends(), direction, ahead, bound, Set.copyOf(waiting), failure != null, price);
  }

  static <T> List<T> plus(List<T> list, T item) {
    List<T> longer = new ArrayList<>(list.size() + 1);
    longer.addAll(list);
    longer.add(item);
    return longer;
  }
}
