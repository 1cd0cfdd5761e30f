package org.hashdl.robustness;

import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.hashdl.api.Language;

/** Random edits: slips of the hand, pieces of other programs, and one word in place of another. */
public record Mutations(Language language, List<String> programs, Random random) {
  private static final Pattern WORD = Pattern.compile("\\w+");
  private static final List<String> SIGNS =
      List.of("( ) [ ] { } < > . , : ; \" ' ` /* // | * + $ \\ _ x 1 = 🏦 \n \r \t".split(" "));
  private static final List<String> DATALOG =
      List.of(
          ":-",
          "?-",
          "#",
          ".k",
          " not ",
          " or ",
          " in ",
          " exists ",
          "update {",
          " shortest ",
          " cheapest by ");
  private static final List<String> GQL =
      List.of(
          "@",
          "--",
          "-->",
          "0x",
          "1..",
          " END ",
          " IN ",
          " LET ",
          " NEXT ",
          " CASE ",
          " AS ",
          " IS ",
          " RETURN ",
          " MATCH ",
          " CREATE ",
          " COLLAPSE ",
          " USE other ",
          "; INSERT (:New {k: 1});");

  /** Puts {@code text} in place of the characters from {@code start} to {@code end}. */
  public record Edit(int start, int end, String text) {
    public String applyTo(String before) {
      return before.substring(0, start) + text + before.substring(end);
    }

    public Edit undoing(String before) {
      return new Edit(start, start + text.length(), before.substring(start, end));
    }
  }

  public String program() {
    return pick(programs);
  }

  public Edit next(String text) {
    int at = random.nextInt(text.length() + 1);
    return switch (random.nextInt(6)) {
      case 0 -> new Edit(at, Math.min(text.length(), at + 1 + random.nextInt(8)), "");
      case 1 -> new Edit(at, at, pick(SIGNS));
      case 2 -> new Edit(at, at, pick(language == Language.GQL ? GQL : DATALOG));
      case 3 -> {
        String other = program();
        int from = random.nextInt(other.length() + 1);
        yield new Edit(
            at, at, other.substring(from, Math.min(other.length(), from + random.nextInt(30))));
      }
      default -> otherWord(text);
    };
  }

  /** This mostly keeps the syntax, and so gets through to the checks. */
  private Edit otherWord(String text) {
    List<MatchResult> words = WORD.matcher(text).results().toList();
    if (words.isEmpty()) {
      return new Edit(0, 0, program());
    }
    MatchResult word = pick(words);
    return new Edit(word.start(), word.end(), pick(words).group());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
