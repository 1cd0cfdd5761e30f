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
record Setting(Dice dice, boolean capitals, boolean timesAreTyped, boolean mayFail) {
  String key(String key) {
    return capitals && dice.percent(50) ? key.toUpperCase(Locale.ROOT) : key;
  }

  String numberKey() {
    return key(dice.percent(65) ? "k" : "j");
  }
}
