package org.hashdl.naive.gql;

import java.util.Locale;

/**
 * What all parts of one random file share. The graph's keys {@code k} and {@code j} hold numbers,
 * {@code t} dates or date-times, and {@code m} anything.
 *
 * @param capitals whether {@code K} is a spelling of {@code k}, and so on
 * @param timesAreTyped whether {@code t} holds no strings, so that a duration can be added
 * @param mayFail whether the file has expressions that can fail
 */
record Setting(Dice dice, boolean capitals, boolean timesAreTyped, boolean mayFail, Focus focus) {
  /** What a file has much of. Faults hide in combinations, which even odds would seldom make. */
  enum Focus {
    NOTHING,
    ALIASES,
    SUBQUERIES,
    LISTS,
    EQUAL_VALUES,
    SEARCHES
  }

  /** A chance or a weight, which is another in files with that focus. */
  int odds(int usual, Focus topic, int focused) {
    return focus == topic ? focused : usual;
  }

  String key(String key) {
    return capitals && dice.percent(50) ? key.toUpperCase(Locale.ROOT) : key;
  }

  String numberKey() {
    return key(dice.percent(65) ? "k" : "j");
  }
}
