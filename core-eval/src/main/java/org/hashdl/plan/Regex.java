package org.hashdl.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hashdl.graph.LabelFilter;
import org.jspecify.annotations.Nullable;

/**
 * A regular expression over paths. Concatenation adds no implicit elements: two node patterns in a
 * row match the same node, and two edge patterns the same edge. A {@link Mark} puts a name on the
 * element just matched, by which conditions and outputs refer to it.
 */
public sealed interface Regex {
  /** In a {@link Test}, the variable for the path's last element so far. */
  String HERE = "·here";

  /** Ends the name of a mark that counts once at a place, however often it is put there. */
  String ONCE = "·once";

  /**
   * After the variable of a {@link Subpath}, names the mark at the end of its body, by which its
   * matches are counted. An empty match gets none.
   */
  String END = "·end";

  default List<Regex> parts() {
    return List.of();
  }

  /** This and all that is inside it, in order; not what is inside conditions. */
  default List<Regex> flattened() {
    List<Regex> all = new ArrayList<>();
    Deque<Regex> waiting = new ArrayDeque<>(List.of(this));
    while (!waiting.isEmpty()) {
      Regex next = waiting.pop();
      all.add(next);
      List<Regex> parts = next.parts();
      for (int i = parts.size() - 1; i >= 0; i--) {
        waiting.push(parts.get(i));
      }
    }
    return all;
  }

  /** The names of its marks and subpaths. */
  default Set<String> ownVariables() {
    Set<String> own = new LinkedHashSet<>();
    for (Regex part : flattened()) {
      if (part instanceof Mark mark) {
        own.add(mark.name());
      } else if (part instanceof Subpath subpath && subpath.variable() != null) {
        own.add(subpath.variable());
      }
    }
    return own;
  }

  /** The variables of the surrounding row that its conditions read. */
  default Set<String> outerVariables() {
    Set<String> outer = new LinkedHashSet<>();
    for (Regex part : flattened()) {
      if (part instanceof Test test) {
        outer.addAll(test.condition().variables());
      }
    }
    outer.removeAll(ownVariables());
    outer.remove(HERE);
    return outer;
  }

  /** Whether one of its conditions can raise an error. */
  default boolean mayFail() {
    return flattened().stream()
        .anyMatch(part -> part instanceof Test test && test.condition().mayFail());
  }

  /** The same regex with other items in the place of each element, mark and test. */
  default Regex replace(Function<Regex, List<Regex>> replacement) {
    if (this instanceof Choice) {
      return new Choice(parts().stream().map(part -> part.replace(replacement)).toList());
    }
    if (this instanceof Repeat repeat) {
      return new Repeat(repeat.body.replace(replacement), repeat.min, repeat.max);
    }
    if (this instanceof Subpath part) {
      return new Subpath(part.body.replace(replacement), part.restrictor, part.variable);
    }
    List<Regex> items = new ArrayList<>();
    for (Regex item : this instanceof Sequence ? parts() : List.of(this)) {
      items.addAll(
          item.parts().isEmpty() ? replacement.apply(item) : List.of(item.replace(replacement)));
    }
    return new Sequence(items);
  }

  /** Whether it can match the path that has no element. */
  default boolean mayBeEmpty() {
    if (this instanceof Choice) {
      return parts().stream().anyMatch(Regex::mayBeEmpty);
    }
    return (this instanceof Repeat repeat && repeat.min == 0)
        || (!(this instanceof Node || this instanceof Edge)
            && parts().stream().allMatch(Regex::mayBeEmpty));
  }

  /** Whether some part may be repeated more often than that. */
  default boolean repeatsMoreThan(int times) {
    return flattened().stream()
        .anyMatch(
            part ->
                part instanceof Repeat repeat
                    && (repeat.max() == Repeat.UNBOUNDED || repeat.max() > times));
  }

  /** Whether a condition reads a list or a subpath, so that a search has to carry it along. */
  default boolean readsWholeLists() {
    Set<String> subpaths = new LinkedHashSet<>();
    for (Regex part : flattened()) {
      if (part instanceof Subpath subpath && subpath.variable() != null) {
        subpaths.add(subpath.variable());
      } else if (part instanceof Test test
          && (!test.lists().isEmpty()
              || test.condition().variables().stream().anyMatch(subpaths::contains))) {
        return true;
      }
    }
    return false;
  }

  /** A node. */
  record Node(LabelFilter labels) implements Regex {}

  /** An edge, walked in one of these directions. */
  record Edge(Set<Direction> directions, LabelFilter labels) implements Regex {}

  /** Marks the path's last element so far. {@code (z)} is a node and then this. */
  record Mark(String name) implements Regex {}

  /** Hides the earlier marks of these names from later conditions; outputs still have them. */
  record Forget(Set<String> names) implements Regex {}

  /**
   * Goes on where a condition is true. In it, the name of a mark is the last element so marked, or
   * null; any other variable belongs to the surrounding row.
   *
   * @param lists the marks that it reads as the list of all elements marked so far
   */
  record Test(Expr condition, Set<String> lists) implements Regex {
    public Test(Expr condition) {
      this(condition, Set.of());
    }
  }

  /** One after another; without items, the empty path. */
  record Sequence(List<Regex> items) implements Regex {
    @Override
    public List<Regex> parts() {
      return items;
    }
  }

  /** Any of them. To count a path once for each, give each a mark that is an annotation. */
  record Choice(List<Regex> alternatives) implements Regex {
    @Override
    public List<Regex> parts() {
      return alternatives;
    }
  }

  /** From {@code min} to {@code max} times. */
  record Repeat(Regex body, int min, int max) implements Regex {
    public static final int UNBOUNDED = -1;

    @Override
    public List<Regex> parts() {
      return List.of(body);
    }
  }

  /**
   * A part of the path with a restrictor of its own.
   *
   * @param variable if not null, names the part for later conditions and for outputs
   */
  record Subpath(Regex body, Restrictor restrictor, @Nullable String variable) implements Regex {
    @Override
    public List<Regex> parts() {
      return List.of(body);
    }
  }
}
