package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The chance behind one random file, and the names that it has used up. */
final class Dice {
  private final Random random;
  private int names;

  Dice(Random random) {
    this.random = random;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  boolean percent(int chance) {
    return random.nextInt(100) < chance;
  }

  String maybe(int chance, String text) {
    return percent(chance) ? text : "";
  }

  <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  /** An index, as likely as its weight. */
  int weighted(int... weights) {
    int rest = random.nextInt(IntStream.of(weights).sum());
    int index = 0;
    while (rest >= weights[index]) {
      rest -= weights[index++];
    }
    return index;
  }

  <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  Variable fresh(Sort sort) {
    return new Variable(sort.prefix + ++names, sort, false);
  }
}
