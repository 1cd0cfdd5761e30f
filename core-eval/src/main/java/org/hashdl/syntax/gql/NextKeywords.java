package org.hashdl.syntax.gql;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.antlr.v4.runtime.CommonToken;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.gql.antlr.GqlLexer;
import org.hashdl.syntax.gql.antlr.GqlParser;

/**
 * The keywords that may come next in a query, leaving out those of Cypher and of what is not run.
 */
public final class NextKeywords {
  private static final Set<Integer> HIDDEN_RULES = hiddenRules();

  /** Valid, but so rare that proposing them would only hide the others. */
  private static final Set<Integer> RARE = Set.of(GqlLexer.NO, GqlLexer.VARIABLE);

  private NextKeywords() {}

  /**
   * The keywords after the start of a query. One that only one keyword can follow comes with it, as
   * in {@code ORDER BY}.
   */
  public static List<String> after(String start) {
    Continuations next = continuations(start);
    return types(next).stream().map(type -> phrase(next, type)).distinct().toList();
  }

  /** Whether the name of a type may come after the start of a query. */
  public static boolean wantsType(String start) {
    return continuations(start).options().stream()
        .anyMatch(
            option -> option.entered().contains(GqlParser.RULE_typeCore) && isOffered(option));
  }

  private static Continuations continuations(String start) {
    SourceFile source = new SourceFile("", null, start);
    List<List<CommonToken>> queries = new Scanner(source).queries;
    try {
      return new Recovery(source, queries.isEmpty() ? List.of() : queries.get(0)).next();
    } catch (DiagnosticException unreadable) {
      return Continuations.atStart();
    }
  }

  static List<String> words(Continuations next) {
    return types(next).stream().map(Keywords::spelling).toList();
  }

  static boolean isOffered(Continuations.Option option) {
    return !HIDDEN_RULES.contains(option.rule())
        && option.entered().stream().noneMatch(HIDDEN_RULES::contains)
        && !option.types().contains(GqlLexer.SKIPPED)
        && !RARE.containsAll(option.types());
  }

  private static List<Integer> types(Continuations next) {
    return next.options().stream()
        .filter(option -> isOffered(option) && !isName(option))
        .flatMap(option -> option.types().stream())
        .filter(Keywords::isKeyword)
        .distinct()
        .toList();
  }

  private static boolean isName(Continuations.Option option) {
    return option.rule() == GqlParser.RULE_word || option.rule() == GqlParser.RULE_reserved;
  }

  private static String phrase(Continuations before, int type) {
    List<Integer> following =
        Objects.requireNonNull(before.after(type)).options().stream()
            .filter(NextKeywords::isOffered)
            .flatMap(option -> option.types().stream())
            .distinct()
            .toList();
    boolean forced = following.size() == 1 && Keywords.isKeyword(following.get(0));
    return Keywords.spelling(type) + (forced ? " " + Keywords.spelling(following.get(0)) : "");
  }

  private static Set<Integer> hiddenRules() {
    Set<Integer> hidden =
        new HashSet<>(
            List.of(
                GqlParser.RULE_command,
                GqlParser.RULE_atSchema,
                GqlParser.RULE_objectDefinition,
                GqlParser.RULE_elementType));
    for (int rule = 0; rule < GqlParser.ruleNames.length; rule++) {
      String name = GqlParser.ruleNames[rule];
      if (name.startsWith("cypher") || name.startsWith("unsupported")) {
        hidden.add(rule);
      }
    }
    return hidden;
  }
}
