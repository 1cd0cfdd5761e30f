package org.hashdl.lower.gql;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.hashdl.plan.Restrictor;
import org.jspecify.annotations.Nullable;

/** A random standard path pattern, as a tree and as text. */
final class RandomPattern {
  /** A part of the pattern. */
  sealed interface Part {}

  /**
   * A node, or an edge if it has an arrow.
   *
   * @param conditions filled in once all variables are known; none or one
   */
  record Atom(
      @Nullable Arrow arrow,
      @Nullable String variable,
      @Nullable String label,
      List<AtMost> conditions)
      implements Part {}

  record Chain(List<Part> parts, Restrictor restrictor, List<AtMost> conditions) implements Part {}

  record Union(Part left, Part right, boolean multiset) implements Part {}

  record Questioned(Part body) implements Part {}

  /** {@code locals} are the variables that the body declares outside further quantifiers. */
  record Repeat(Part body, int min, int max, List<String> locals) implements Part {}

  /** {@code left.v <= right.v}, where a side is a variable; or {@code left.v <= 2}. */
  record AtMost(String left, @Nullable String right) {}

  enum Arrow {
    RIGHT("-[", "]->", "F"),
    LEFT("<-[", "]-", "B"),
    UNDIRECTED("~[", "]~", "U"),
    LEFT_OR_RIGHT("<-[", "]->", "FB"),
    UNDIRECTED_OR_RIGHT("~[", "]~>", "FU"),
    LEFT_OR_UNDIRECTED("<~[", "]~", "BU"),
    ANY("-[", "]-", "FBU");

    final String open;
    final String close;

    /** Forward, backward, undirected. */
    final String ways;

    Arrow(String open, String close, String ways) {
      this.open = open;
      this.close = close;
      this.ways = ways;
    }
  }

  static final int UNBOUNDED = Integer.MAX_VALUE;

  private final Random random;
  private final boolean mayBeUnbounded;
  private final boolean mayReadLaterParts;
  private final List<Runnable> conditionsToChoose = new ArrayList<>();
  private final List<String> variables = new ArrayList<>();
  private final Set<String> groups = new HashSet<>();
  private final Level top = new Level(null);
  private final Part root;

  /** The variables of the pattern, or of one iteration. */
  private static final class Level {
    final @Nullable Level outer;
    final List<String> all = new ArrayList<>();
    final List<String> certain = new ArrayList<>();

    Level(@Nullable Level outer) {
      this.outer = outer;
    }
  }

  RandomPattern(Random random, boolean mayBeUnbounded, boolean mayReadLaterParts) {
    this.random = random;
    this.mayBeUnbounded = mayBeUnbounded;
    this.mayReadLaterParts = mayReadLaterParts;
    this.root = chain(top, true, 2);
    conditionsToChoose.forEach(Runnable::run);
  }

  Part root() {
    return root;
  }

  List<String> variables() {
    return variables;
  }

  boolean isGroup(String variable) {
    return groups.contains(variable);
  }

  /** The node variables that every match binds. */
  List<String> certainNodes() {
    return top.certain.stream().filter(name -> name.startsWith("n")).toList();
  }

  /** It has an edge on every way through it. */
  private Part chain(Level level, boolean certain, int depth) {
    List<Part> parts = new ArrayList<>();
    int length = 1 + random.nextInt(depth == 2 ? 5 : 3);
    int edgeAt = depth == 2 ? -1 : random.nextInt(length);
    for (int i = 0; i < length; i++) {
      parts.add(i == edgeAt ? atom(true, level, certain) : part(level, certain, depth));
    }
    Restrictor restrictor =
        random.nextInt(10) == 0 && depth < 2 ? pick(List.of(Restrictor.values())) : Restrictor.WALK;
    return new Chain(parts, restrictor, conditions(level, null));
  }

  private Part part(Level level, boolean certain, int depth) {
    return switch (random.nextInt(depth == 0 ? 5 : 10)) {
      case 0, 1, 2 -> atom(false, level, certain);
      case 3, 4 -> atom(true, level, certain);
      case 5 -> union(level, certain, depth);
      case 6 ->
          random.nextBoolean()
              ? new Questioned(chain(level, false, depth - 1))
              : chain(level, certain, depth - 1);
      default -> repeat(level, depth);
    };
  }

  private Part union(Level level, boolean certain, int depth) {
    Part left = chain(level, false, depth - 1);
    // Two copies of a multiset union are two unions, which one object cannot stand for.
    boolean copied = random.nextInt(4) == 0 && !text(left).contains("|+|");
    Part right = copied ? left : chain(level, false, depth - 1);
    if (random.nextInt(3) == 0) {
      Atom shared = atom(false, level, certain);
      left = new Chain(List.of(shared, left), Restrictor.WALK, List.of());
      right = new Chain(List.of(shared, right), Restrictor.WALK, List.of());
    }
    return new Union(left, right, random.nextInt(3) == 0);
  }

  private Part repeat(Level level, int depth) {
    Level inner = new Level(level);
    Part body = chain(inner, true, depth - 1);
    groups.addAll(inner.all);
    int min = random.nextInt(2);
    int max =
        mayBeUnbounded && random.nextBoolean()
            ? UNBOUNDED
            : Math.max(1, min + random.nextInt(3 - min));
    return new Repeat(body, min, max, inner.all);
  }

  private Atom atom(boolean edge, Level level, boolean certain) {
    String prefix = edge ? "e" : "n";
    List<String> known = level.certain.stream().filter(name -> name.startsWith(prefix)).toList();
    String variable = null;
    if (!known.isEmpty() && random.nextInt(6) == 0) {
      variable = pick(known);
    } else if (random.nextBoolean()) {
      variable = prefix + variables.size();
      variables.add(variable);
      level.all.add(variable);
      if (certain) {
        level.certain.add(variable);
      }
    }
    Arrow arrow = random.nextBoolean() ? Arrow.RIGHT : pick(List.of(Arrow.values()));
    String label = random.nextInt(6) == 0 ? "A" : null;
    return new Atom(edge ? arrow : null, variable, label, conditions(level, variable));
  }

  private List<AtMost> conditions(Level level, @Nullable String own) {
    List<AtMost> conditions = new ArrayList<>();
    List<String> earlier = new ArrayList<>();
    for (Level outer = level.outer; outer != null; outer = outer.outer) {
      earlier.addAll(outer.all);
    }
    if (random.nextInt(5) == 0) {
      conditionsToChoose.add(
          () -> {
            List<String> readable = new ArrayList<>(earlier);
            readable.addAll(level.all);
            readable.addAll(mayReadLaterParts ? top.certain : List.of());
            if (!readable.isEmpty()) {
              String right = random.nextInt(3) == 0 ? null : pick(readable);
              conditions.add(new AtMost(own == null ? pick(readable) : own, right));
            }
          });
    }
    return conditions;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  static String text(Part part) {
    if (part instanceof Atom atom) {
      String filler =
          Objects.toString(atom.variable(), "")
              + (atom.label() == null ? "" : ":" + atom.label())
              + where(atom.conditions());
      Arrow arrow = atom.arrow();
      return arrow == null ? "(" + filler + ")" : arrow.open + filler + arrow.close;
    }
    if (part instanceof Chain chain) {
      String body =
          chain.parts().stream().map(RandomPattern::text).collect(Collectors.joining(" "));
      String mode = chain.restrictor() == Restrictor.WALK ? "" : chain.restrictor() + " ";
      return "(" + mode + body + where(chain.conditions()) + ")";
    }
    if (part instanceof Union union) {
      return "("
          + text(union.left())
          + (union.multiset() ? " |+| " : " | ")
          + text(union.right())
          + ")";
    }
    if (part instanceof Repeat repeat) {
      String max = repeat.max() == UNBOUNDED ? "" : Integer.toString(repeat.max());
      return text(repeat.body()) + "{" + repeat.min() + "," + max + "}";
    }
    return text(((Questioned) part).body()) + "?";
  }

  private static String where(List<AtMost> conditions) {
    return conditions.stream()
        .map(c -> " WHERE " + c.left() + ".v <= " + (c.right() == null ? "2" : c.right() + ".v"))
        .collect(Collectors.joining());
  }
}
