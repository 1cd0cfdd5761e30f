package org.hashdl.naive.datalog;

import static org.hashdl.naive.datalog.RandomPatterns.pick;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Writes random programs with predicates, negation, hash ids, lists and stages. */
final class RandomPrograms {
  private final Random random;
  private final StringBuilder text = new StringBuilder();

  /** The predicates from a node to a node, and those with a list of elements as a third column. */
  private final List<String> pairs = new ArrayList<>();

  private final List<String> withLists = new ArrayList<>();
  private int names;

  private RandomPrograms(Random random) {
    this.random = random;
  }

  /** A query of one pattern, with its ends bound in any way. */
  static String patternQuery(Random random) {
    RandomPatterns patterns = new RandomPatterns(random, "");
    String end = random.nextInt(8) == 0 ? "x" : "y";
    String mode =
        pick(random, "", "", "", "shortest ")
            + (random.nextInt(3) == 0 ? RandomPatterns.restrictor(random) : "");
    String pattern =
        switch (random.nextInt(4)) {
          case 0 -> "{ " + patterns.regex(3) + " }(x, " + end + ")";
          case 1 ->
              pick(random, "(x) ", "[x] ")
                  + patterns.regex(3)
                  + pick(random, " (%s)", " [%s]").formatted(end);
          default -> "(x) " + patterns.betweenNodes() + " (" + end + ")";
        };
    String filter =
        pick(
                random,
                "",
                "",
                ", x.k > 1",
                ", %s.k > 1",
                ", %s.j = 2",
                ", %s.k = 1, x.j = 2",
                ", not lab(%s, \"A\")")
            .formatted(end);
    String query = "?- " + mode + pattern + filter + ".";
    for (String mark : patterns.marks()) {
      query = random.nextInt(3) == 0 ? query : query.replaceAll("\\b" + mark + "\\b", "_" + mark);
    }
    return query;
  }

  /** A pattern from {@code x} to {@code y}. Its cost may be on a variable that marks no edge. */
  static String cheapestPattern(Random random) {
    RandomPatterns patterns = new RandomPatterns(random, "");
    String pattern =
        switch (random.nextInt(5)) {
          case 0 -> "{ " + patterns.regex(2) + "[e]" + patterns.regex(1) + " }(x, y)";
          case 1 -> "[x] ([e] (_) [e] " + patterns.regex(1) + ")+ [y]";
          case 2 -> "(x) " + patterns.edgeLoop() + " (y)";
          default -> "(x) " + patterns.chain() + " (y)";
        };
    String mark = pattern.matches(".*\\[\\^?e.*") ? "e" : pick(random, "a", "b");
    return "cheapest by "
        + pick(random, "%s.k ", "%s.j ", "%s.k / 3 ", "%s.k + %1$s.j ").formatted(mark)
        + (random.nextInt(3) == 0 ? RandomPatterns.restrictor(random) : "")
        + pattern;
  }

  static String program(Random random) {
    RandomPrograms writer = new RandomPrograms(random);
    for (int stages = random.nextInt(3); stages > 0; stages--) {
      writer.stage();
      writer.update();
    }
    writer.stage();
    return writer.text.toString();
  }

  private void stage() {
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      String name = "P" + names++;
      if (random.nextInt(4) == 0) {
        String regex = new RandomPatterns(random, "").chain();
        text.append(
            "%s(x, y, a) :- %s(x) %s (y).\n"
                .formatted(
                    name, pick(random, "shortest ", RandomPatterns.restrictor(random)), regex));
        withLists.add(name);
      } else {
        String head = name + pick(random, "(x, y)", "(x, y)", "(y, x)", "(x, x)");
        text.append(
            head + " :- " + body() + (random.nextInt(4) == 0 ? " or " + body() : "") + ".\n");
        pairs.add(name);
      }
    }
    text.append("?- " + body() + ".\n");
  }

  /** Old nodes stay nodes, and each row of a predicate becomes an edge. */
  private void update() {
    String edges = "E" + names++;
    text.append(edges + "(x, y) :- " + link("x", "y") + ".\n");
    text.append(
        """
        update {
          node(x) :- %1$s(x, _) or %1$s(_, x).
          edge(h) :- #%1$s(_, _, h).
          src(h, x) :- edge(h), #%1$s(x, _, h).
          tgt(h, y) :- #%1$s(_, y, h), node(y).
          lab(h, "A") :- src(h, x), not x.k > 2.
          lab(x, "B") :- node(x), not tgt(_, x).
          prop(h, "k", x.k) :- #%1$s(x, _, h).
          prop(x, "k", y.j) :- %1$s(x, y).
          prop(x, "j", x.k) :- node(x).
        }
        """
            .formatted(edges));
  }

  private String body() {
    List<String> literals =
        new ArrayList<>(
            random.nextBoolean()
                ? List.of(link("x", "y"))
                : List.of(link("x", "m"), link("m", "y")));
    for (int count = random.nextInt(3); count > 0; count--) {
      literals.add(extra());
    }
    Collections.shuffle(literals, random);
    return String.join(", ", literals);
  }

  private String link(String from, String to) {
    String fresh = "_v" + names++;
    int choice = random.nextInt(8);
    if (choice < 3 && !pairs.isEmpty()) {
      return random.nextBoolean()
          ? "%s(%s, %s)".formatted(any(pairs), from, to)
          : "#%s(%s, %s, _)".formatted(any(pairs), from, to);
    }
    if (choice < 5 && !withLists.isEmpty()) {
      return "%s(%s, %s, %s)".formatted(any(withLists), from, to, fresh)
          + pick(
                  random,
                  "",
                  ", length(%s) > 1",
                  ", %se in %1$s, lab(%1$se, \"A\")",
                  ", %sf = first(%1$s), prop(%1$sf, \"k\", 2)",
                  ", %s.k < 3")
              .formatted(fresh);
    }
    return switch (random.nextInt(5)) {
      case 0 -> "src(%s, %s), tgt(%1$s, %s)".formatted(fresh, from, to);
      case 1 ->
          "node(%2$s), node(%3$s), prop(%2$s, %1$sk, %1$s), prop(%3$s, \"j\", %1$s)"
              .formatted(fresh, from, to);
      default ->
          "(%s) %s (%s)"
              .formatted(
                  from,
                  new RandomPatterns(random, fresh)
                      .betweenNodes()
                      .replaceAll("\\b([abc]_v)", "_$1"),
                  to);
    };
  }

  private String extra() {
    String variable = pick(random, "x", "y");
    if (random.nextInt(3) == 0 && !pairs.isEmpty()) {
      String predicate = any(pairs);
      return pick(
              random,
              "not %s(y, x)",
              "not %s(x, _)",
              "%s(y, _)",
              "%s(x, x)",
              "#%s(x, _, h), #%1$s(_, w, h)")
          .formatted(predicate);
    }
    return pick(
            random,
            "%s.k = 2",
            "%s.k < 3",
            "not %s.j >= 2",
            "x != y",
            "x.k = y.k",
            "x.k + 1 = y.j",
            "x = y",
            "lab(%s, \"A\")",
            "lab(%s, l)",
            "id(%s) = \"n1\"",
            "not src(_, %s)",
            "not prop(%s, \"k\", x.j)",
            "v = %s.k + 1",
            "not (%s) ((_)[:A](_))+ (x)")
        .formatted(variable);
  }

  private String any(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
