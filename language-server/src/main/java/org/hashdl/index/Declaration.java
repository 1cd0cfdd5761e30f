package org.hashdl.index;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.features.OutlineEntry;

/** A result of a workspace symbol search: a predicate, a label of new elements, or a GQL query. */
public record Declaration(OutlineEntry.Kind kind, String name, FileRange range) {
  private static final int MOST = 2000;

  /** How well a name fits, best first. */
  private enum Fit {
    EQUAL,
    PREFIX,
    PART,
    /** The letters come in that order. */
    SCATTERED,
    NONE
  }

  /** The best matches for what the user has typed, in whatever case. */
  static List<Declaration> matching(String typed, Stream<Declaration> all) {
    String wanted = typed.strip().replaceFirst("^#", "").toLowerCase(Locale.ROOT);
    Map<Fit, List<Declaration>> byFit =
        all.collect(
            Collectors.groupingBy(each -> each.fit(wanted), TreeMap::new, Collectors.toList()));
    byFit.remove(Fit.NONE);
    return byFit.values().stream().flatMap(List::stream).limit(MOST).toList();
  }

  private Fit fit(String wanted) {
    String own = name.toLowerCase(Locale.ROOT);
    if (own.contains(wanted)) {
      return own.equals(wanted) ? Fit.EQUAL : own.startsWith(wanted) ? Fit.PREFIX : Fit.PART;
    }
    int matched = 0;
    for (int i = 0; i < own.length() && matched < wanted.length(); i++) {
      matched += own.charAt(i) == wanted.charAt(matched) ? 1 : 0;
    }
    // The text of a query holds almost any few letters.
    return matched == wanted.length() && kind != OutlineEntry.Kind.QUERY ? Fit.SCATTERED : Fit.NONE;
  }
}
