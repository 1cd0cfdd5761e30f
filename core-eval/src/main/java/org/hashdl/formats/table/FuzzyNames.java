package org.hashdl.formats.table;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Matches the names of columns and files, ignoring case, punctuation and plurals. */
final class FuzzyNames {
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
  private static final Pattern KEY =
      Pattern.compile("(.*?\\p{L})(?:\\d*(?<=[\\p{Ll}\\d])I[dD]|[_ ]?\\d*[_ .](?i:id))(?:\\.\\d)?");
  private static final Pattern PART =
      Pattern.compile("(?i)(?<=.)([-_. ](headers?|part[-_]?\\d*|\\d+))+$|^headers?[-_.](?=.)");
  private static final Pattern NAMELESS = Pattern.compile("(?i)part[-_]?\\d.*|headers?|\\d+");

  private FuzzyNames() {}

  /** In lower case and without punctuation. */
  static String normalize(String name) {
    return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  static List<String> normalize(List<String> names) {
    return names.stream().map(FuzzyNames::normalize).toList();
  }

  static List<String> words(String name) {
    return WORD_BREAK.splitAsStream(name).filter(word -> !word.isEmpty()).toList();
  }

  /** Whether two names are the same but for case, punctuation and an English plural. */
  static boolean alike(String first, String second) {
    String one = normalize(first);
    String other = normalize(second);
    return one.equals(other) || isPlural(one, other) || isPlural(other, one);
  }

  private static boolean isPlural(String plural, String singular) {
    return plural.equals(singular + "s")
        || plural.equals(singular + "es")
        || plural.equals(singular.replaceFirst("y$", "ies").replaceFirst("^person$", "people"));
  }

  /** What a column such as {@code Person.id} or {@code person1Id} holds ids of; else null. */
  static @Nullable String keyOf(String column) {
    Matcher key = KEY.matcher(column);
    return column.length() < 100 && key.matches() ? key.group(1) : null;
  }

  /** The table that a file is a part of: {@code person} for {@code person_0_0.csv.gz}. */
  static String table(Path file) {
    String name =
        String.valueOf(file.getFileName())
            .replaceFirst("(?i)(?<=.)(\\.\\w+)?\\.gz$|(?<=.)\\.\\w+$", "");
    Path folder = file.toAbsolutePath().getParent();
    if (NAMELESS.matcher(name).matches() && folder != null) {
      return String.valueOf(folder.getFileName()).replaceFirst("\\.csv$", "");
    }
    return PART.matcher(name).replaceAll("");
  }

  /** The column of that name, or else the one that differs only in case and punctuation; or -1. */
  static int indexOf(List<String> names, String name) {
    int exact = names.indexOf(name);
    return exact >= 0 ? exact : normalize(names).indexOf(normalize(name));
  }

  /** A name from a header in capitals, as it would be without them. */
  static String uncapitalised(String name) {
    boolean camel =
        !name.equals(name.toUpperCase(Locale.ROOT)) && !PUNCTUATION.matcher(name).find();
    if (!camel) {
      return name.toLowerCase(Locale.ROOT);
    }
    boolean acronym = name.length() > 1 && Character.isUpperCase(name.charAt(1));
    return acronym ? name : name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1);
  }
}
