package org.hashdl.check;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hashdl.diagnostic.Diagnostic;

/** Finds the name that a misspelt one probably means. */
public final class Nearest {
  private static final int LONGEST = 100;

  private Nearest() {}

  /** The closest candidate, the earliest of equals; none if all are too unlike the name. */
  public static Optional<String> to(String name, Collection<String> candidates) {
    if (name.length() > LONGEST) {
      return Optional.empty();
    }
    String wanted = name.toLowerCase(Locale.ROOT);
    int best = Math.min((name.length() + 1) / 3, 3) + 1;
    String nearest = null;
    for (String candidate : candidates) {
      if (Math.abs(candidate.length() - name.length()) < best && !candidate.equals(name)) {
        int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT));
        if (distance < best) {
          best = distance;
          nearest = candidate;
        }
      }
    }
    return Optional.ofNullable(nearest);
  }

  /** Adds "did you mean" and a fix that writes {@code replacement} over the diagnostic's range. */
  public static Diagnostic suggest(Diagnostic diagnostic, String replacement) {
    return diagnostic
        .withHelp("did you mean " + Wording.code(replacement) + "?")
        .withFix(
            "Change to " + Wording.code(replacement),
            List.of(new Diagnostic.Edit(diagnostic.location().span(), replacement)));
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
