package org.hashdl.syntax.gql.completion;

import java.util.List;
import java.util.Objects;
import org.antlr.v4.runtime.CommonToken;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.lex.StatementSplitter;
import org.hashdl.syntax.gql.lex.TokenTypes;
import org.hashdl.syntax.gql.recovery.Continuations;
import org.hashdl.syntax.gql.recovery.ErrorRecovery;

/** Finds the keywords that may come next, leaving out Cypher's and the unsupported ones. */
public final class NextKeywords {
  private NextKeywords() {}

  /**
   * The keywords after the start of a query. One that only one keyword can follow comes with it, as
   * in {@code ORDER BY}.
   */
  public static List<String> after(String start) {
    Continuations next = continuations(start);
    return next.keywords().stream().map(type -> phrase(next, type)).distinct().toList();
  }

  /** Whether the name of a type may come after the start of a query. */
  public static boolean wantsType(String start) {
    return continuations(start).offered().stream()
        .anyMatch(option -> option.entered().contains(GqlParser.RULE_typeCore));
  }

  private static Continuations continuations(String start) {
    SourceFile source = new SourceFile("", null, start);
    List<List<CommonToken>> queries = new StatementSplitter(source).queries;
    try {
      return new ErrorRecovery(source, queries.isEmpty() ? List.of() : queries.get(0)).next();
    } catch (DiagnosticException unreadable) {
      return Continuations.atStart();
    }
  }

  private static String phrase(Continuations before, int type) {
    List<Integer> following =
        Objects.requireNonNull(before.after(type)).offered().stream()
            .flatMap(option -> option.types().stream())
            .distinct()
            .toList();
    boolean forced = following.size() == 1 && TokenTypes.isKeyword(following.get(0));
    return TokenTypes.spelling(type) + (forced ? " " + TokenTypes.spelling(following.get(0)) : "");
  }
}
