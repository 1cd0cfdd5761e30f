package org.hashdl.naive.datalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes random regexes. The marks are {@code a}, {@code b} and {@code c}, with a suffix. */
final class RandomPatterns {
  private final Random random;
  private final String suffix;
  private final List<String> marks = new ArrayList<>();

  RandomPatterns(Random random, String suffix) {
    this.random = random;
    this.suffix = suffix;
  }

  static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  static String restrictor(Random random) {
    return pick(random, "trail ", "acyclic ", "simple ");
  }

  /** The marks that have been written. */
  List<String> marks() {
    return marks;
  }

  /** A regex from node to node. */
  String betweenNodes() {
    return random.nextBoolean() ? chain() : node() + regex(2) + node();
  }

  String regex(int depth) {
    return switch (random.nextInt(depth == 0 ? 5 : 12)) {
      case 0 -> node();
      case 1 -> edge();
      case 2 -> edge() + node();
      case 3 -> node() + edge() + node();
      case 4 -> "<" + condition(depth) + ">";
      case 5, 6, 7 -> regex(depth - 1) + " " + regex(depth - 1);
      case 8 ->
          "("
              + regex(depth - 1)
              + " | "
              + (random.nextInt(6) == 0 ? "eps" : regex(depth - 1))
              + ")";
      default -> "(" + regex(depth - 1) + " " + regex(depth - 1) + ")" + quantifier();
    };
  }

  /** The shape that dominance and reversal are for, under any condition. */
  String chain() {
    String first = "a" + suffix;
    String second = "b" + suffix;
    marks.addAll(List.of(first, second));
    String condition =
        switch (random.nextInt(4)) {
          case 3 ->
              "(%s.k < %s.k and %2$s.k <= %1$s.k + %d)"
                  .formatted(first, second, 1 + random.nextInt(2));
          case 0 -> comparison(first, second);
          case 1 -> "(" + comparison(first, second) + " and " + comparison(second, first) + ")";
          default -> condition(1);
        };
    return switch (random.nextInt(4)) {
      case 0 ->
          "(_)[%s] ((_)[%s] <%s> [%1$s])%s (_)".formatted(first, second, condition, quantifier());
      case 1 -> "(_) ([%s](_)[%s] <%s>)%s (_)".formatted(first, second, condition, quantifier());
      case 2 -> "((%s)%s(%s) <%s>)%s".formatted(first, edge(), second, condition, quantifier());
      default ->
          "(_) ([%s] <not %s> [%s] %s)%s".formatted(second, condition, first, node(), quantifier());
    };
  }

  /** A loop that marks only edges, for which one shortest path is a plain breadth-first search. */
  String edgeLoop() {
    String edge =
        pick(random, "[e]", "[e:A]", "[^e]", "[e] <e.k > 0>", "[_](_)[e]", "([e] | [^e])");
    return "("
        + pick(random, "(_)", "(:B)")
        + edge
        + pick(random, "(_)", "(:A)")
        + ")"
        + quantifier();
  }

  private String quantifier() {
    return pick(random, "*", "*", "*", "+", "+", "?", "{2}", "{1,3}", "{2,}", "{,2}");
  }

  private String node() {
    return "(" + filler() + ")";
  }

  private String edge() {
    return "[" + (random.nextInt(5) == 0 ? "^" : "") + filler() + "]";
  }

  private String filler() {
    String mark = random.nextBoolean() ? "_" : pick(random, "a", "b", "c") + suffix;
    if (!mark.equals("_") && !marks.contains(mark)) {
      marks.add(mark);
    }
    return mark + (random.nextInt(4) == 0 ? pick(random, ":A", ":B", ":!A", ":A|B") : "");
  }

  private String condition(int depth) {
    int choice = random.nextInt(depth == 0 ? 5 : 9);
    if (choice == 0 || marks.isEmpty()) {
      return "exists { "
          + new RandomPatterns(random, suffix).regex(depth == 0 ? 0 : 1)
          + " "
          + pick(random, "[:A]", "(:B)", "[^:B]")
          + " }";
    }
    return switch (choice) {
      case 1 -> mark() + ".k " + operator() + " " + random.nextInt(5);
      case 2 -> mark() + pick(random, " = ", " != ") + mark();
      case 3, 4 -> comparison(mark(), mark());
      case 5, 6 -> "not " + condition(depth - 1);
      default ->
          "(" + condition(depth - 1) + pick(random, " and ", " or ") + condition(depth - 1) + ")";
    };
  }

  private String comparison(String left, String right) {
    return switch (random.nextInt(6)) {
      case 0 -> left + ".k + 1 " + operator() + " " + right + ".k";
      case 1 -> right + ".k - " + left + ".k " + operator() + " 1";
      case 2 -> left + ".k " + operator() + " " + right + ".j";
      default -> left + ".k " + operator() + " " + right + ".k";
    };
  }

  private String operator() {
    return pick(random, "<", "<", "<=", ">", ">=", "=", "!=");
  }

  private String mark() {
    return marks.get(random.nextInt(marks.size()));
  }
}
