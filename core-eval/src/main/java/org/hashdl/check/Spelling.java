package org.hashdl.check;

import java.util.Collection;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Finds the name that a misspelt one probably means, by Damerau-Levenshtein distance. */
public final class Spelling {
  private static final int LONGEST = 100;
  private static final int LETTERS_PER_EDIT = 3;

  /** Functions of SQL and Cypher. Whoever writes one of them means it. */
  private static final Set<String> WELL_KNOWN_FUNCTIONS =
      Set.of(
          """
          abs acos age all any array ascii asin atan atan2 avg cast cbrt ceil ceiling char chr \
          coalesce collect concat contains cos cosh cot count date date_add date_diff date_part \
          date_sub date_trunc dateadd datediff datetime day days degree degrees distance duration \
          edges element endnode ends_with epoch exists exp extract filter first floor format \
          from_epoch greatest has head hour hours id if iif index instr isempty isnan isnull join \
          key keys label labels lag last lead least left len length like list ln localdatetime \
          localtime log log10 log2 lower lpad ltrim map max mean median min minute minutes mod mode \
          month months nodes none now nullif nvl percentile pi position pow power properties \
          quarter radians rand random range rank reduce relationships repeat replace reverse right \
          round rpad rtrim second seconds sign sin single sinh size sort split sqrt startnode \
          starts_with str string strlen substr substring sum tail tan tanh time timestamp to_char \
          to_date today total trim trunc truncate type upper value values var variance week year \
          years"""
              .split(" "));

  private Spelling() {}

  /** The closest candidate, the earliest of equals; none if all are too unlike the name. */
  public static Optional<String> nearest(String name, Collection<String> candidates) {
    if (name.length() > LONGEST) {
      return Optional.empty();
    }
    String wanted = name.toLowerCase(Locale.ROOT);
    int best = Math.min((name.length() + 1) / 3, 3) + 1;
    String nearest = null;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - name.length()) < best && !candidate.equals(name)) {
        int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT));
        int longer = Math.max(name.length(), candidate.length());
        if (distance < best && distance * LETTERS_PER_EDIT <= longer) {
          best = distance;
          nearest = candidate;
        }
      }
    }
    return Optional.ofNullable(nearest);
  }

  /** Like {@link #nearest}, but a function that other query languages have is no misspelling. */
  public static Optional<String> nearestFunction(String name, Collection<String> functions) {
    Optional<String> nearest = nearest(name, functions);
    return WELL_KNOWN_FUNCTIONS.contains(name.toLowerCase(Locale.ROOT))
        ? nearest.filter(other -> other.replace("_", "").equalsIgnoreCase(name.replace("_", "")))
        : nearest;
  }

  /** Edits of one character, where swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
