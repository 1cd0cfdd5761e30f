package org.hashdl.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.hashdl.value.ValueType;

/** Helpers that format names, lists and other phrases for diagnostic messages. */
public final class Wording {
  private static final int LONGEST_CODE = 60;
  private static final int MOST_LISTED = 8;
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern VOWEL_FIRST = Pattern.compile("(?i)`?(?:[aeio]|un[^i])");

  private Wording() {}

  /** Text between backticks, on one line and cut if long. Its own backticks are left out. */
  public static String code(String text) {
    String line = SPACES.matcher(text.replace("`", "")).replaceAll(" ");
    if (line.codePointCount(0, line.length()) > LONGEST_CODE) {
      line = line.substring(0, line.offsetByCodePoints(0, LONGEST_CODE)) + "…";
    }
    return "`" + line + "`";
  }

  /** Names as code, such as "`a`, `b` and `c`"; a long list is cut. */
  public static String codes(Collection<String> names) {
    return listed(names.stream().map(Wording::code).toList(), "and", MOST_LISTED);
  }

  /** Such as "a, b or 3 more". */
  static String listed(Collection<String> parts, String conjunction, int most) {
    List<String> shown = new ArrayList<>(parts.stream().limit(most).toList());
    if (parts.size() > most) {
      shown.add((parts.size() - most) + " more");
    }
    return joined(shown, conjunction);
  }

  /** Such as "a, b or c". */
  public static String joined(List<String> parts, String conjunction) {
    int last = parts.size() - 1;
    return last < 1
        ? String.join("", parts)
        : String.join(", ", parts.subList(0, last)) + " " + conjunction + " " + parts.get(last);
  }

  /** Such as "1 column" and "1,200 columns". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** Such as "an edge". */
  public static String a(String noun) {
    return (VOWEL_FIRST.matcher(noun).lookingAt() ? "an " : "a ") + noun;
  }

  /** Such as "an integer or a string". */
  public static String types(Set<ValueType> types) {
    return joined(types.stream().sorted().map(type -> a(type.noun())).toList(), "or");
  }
}
