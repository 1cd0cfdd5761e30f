package org.hashdl.naive.datalog;

import static org.hashdl.naive.datalog.RandomPatterns.pick;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Writes random programs that join, compare and divide values which are equal but not the same. */
final class RandomValuePrograms {
  private static final String[] VARIABLES = {"u", "v", "w"};

  private final Random random;
  private final List<String> predicates = new ArrayList<>(List.of("F"));
  private final List<String> bound = new ArrayList<>();
  private int names;

  private RandomValuePrograms(Random random) {
    this.random = random;
  }

  static String program(Random random) {
    return new RandomValuePrograms(random).write();
  }

  private String write() {
    StringBuilder text = new StringBuilder();
    for (int count = 2 + random.nextInt(6); count > 0; count--) {
      text.append("F(%s, %s).\n".formatted(constant(), constant()));
    }
    for (int count = random.nextInt(3); count > 0; count--) {
      String name = "P" + names++;
      for (int rules = 1 + random.nextInt(2); rules > 0; rules--) {
        String body = body();
        text.append("%s(%s, %s) :- %s.\n".formatted(name, known(), term(), body));
      }
      predicates.add(name);
    }
    return text + "?- " + body() + ".\n";
  }

  private String body() {
    bound.clear();
    List<String> literals = new ArrayList<>();
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      literals.add(atom());
    }
    for (int count = random.nextInt(4); count > 0; count--) {
      literals.add(condition());
    }
    Collections.shuffle(literals, random);
    return String.join(", ", literals);
  }

  private String atom() {
    String element = pick(random, "x", "_y" + names++);
    return switch (random.nextInt(7)) {
      case 0 -> "prop(%s, \"%s\", %s)".formatted(element, pick(random, "k", "j"), variable());
      case 1 -> "prop(%s, %s, %s)".formatted(element, pick(random, "_", "key"), variable());
      case 2 -> "src(_e%d, %s), prop(_e%1$d, \"k\", %s)".formatted(names++, element, variable());
      case 3 -> "#%s(%s, _, h%d)".formatted(predicate(), variable(), names++);
      default ->
          "%s(%s, %s)"
              .formatted(
                  predicate(),
                  variable(),
                  random.nextInt(6) == 0 ? term() : random.nextBoolean() ? "_" : variable());
    };
  }

  private String condition() {
    int choice = random.nextInt(6);
    if (choice < 3) {
      String value = term();
      String defined = pick(random, "d", "d", "_e");
      bound.add(defined);
      return defined + " = " + value;
    }
    return switch (choice) {
      case 3 -> "not %s(%s, %s)".formatted(predicate(), term(), pick(random, "_", known()));
      case 4 -> pick(random, "", "not ") + known() + " / 2 > 0";
      default ->
          pick(random, "", "not ") + known() + pick(random, " = ", " != ", " < ", " >= ") + term();
    };
  }

  private String term() {
    return pick(random, known(), known(), known() + " / 2", "3 / " + known(), constant());
  }

  private String variable() {
    bound.add(pick(random, VARIABLES));
    return bound.get(bound.size() - 1);
  }

  private String known() {
    return bound.get(random.nextInt(bound.size()));
  }

  private String predicate() {
    return predicates.get(random.nextInt(predicates.size()));
  }

  private String constant() {
    return random.nextInt(3) > 0
        ? pick(random, "1", "1.0", "2", "2.0", "0.5")
        : pick(random, "date(%s)", "datetime(%s)", "%s")
            .formatted(
                pick(
                    random,
                    "\"2026-01-01\"",
                    "\"2026-01-01T00:00:00\"",
                    "\"2026-01-01T02:00:00+02:00\""));
  }
}
