package org.hashdl.syntax.gql;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlLexer;

/** Explains syntax errors that come from Cypher which has no word-for-word GQL. */
final class CypherWords {
  private static final int REACH = 100;
  private static final Set<Integer> BEFORE_CONDITION =
      Set.of(GqlLexer.WHERE, GqlLexer.FILTER, GqlLexer.NOT, GqlLexer.AND, GqlLexer.OR);
  private static final Set<Integer> AFFIXES =
      Set.of(GqlLexer.SINGLE_QUOTED, GqlLexer.DOUBLE_QUOTED, GqlLexer.DOLLAR_NAME);
  private static final Pattern PATH =
      Pattern.compile("\\(_*\\)(?:(?:<?-\\[_*]->?|->|<-)\\(_*\\))+");

  private CypherWords() {}

  static Optional<Diagnostic> explain(SourceFile source, List<? extends Token> tokens, int at) {
    Token token = tokens.get(at);
    Span span = Tokens.span(token);
    String word = token.getText().toUpperCase(Locale.ROOT);
    String before = at == 0 ? "" : tokens.get(at - 1).getText().toUpperCase(Locale.ROOT);
    int after = at + 1 < tokens.size() ? tokens.get(at + 1).getType() : Token.EOF;
    if ((word.equals("STARTS") || word.equals("ENDS")) && after == GqlLexer.WITH) {
      String side = word.equals("STARTS") ? "left" : "right";
      Location both = source.at(span.through(Tokens.span(tokens.get(at + 1))));
      return habit(both, "`" + word + " WITH`", "write `" + side + "(s, char_length(t)) = t`")
          .map(habit -> withAffixTest(habit, side, source, tokens, at));
    }
    if (word.equals("{") && (before.equals("COUNT") || before.equals("COLLECT"))) {
      String aggregate = before.equals("COUNT") ? "count(*)" : "collect_list(x)";
      Location name = source.at(Tokens.span(tokens.get(at - 1)));
      return habit(
              name, "`" + before + " { }`", "write `VALUE { MATCH … RETURN " + aggregate + " }`")
          .map(habit -> before.equals("COUNT") ? withCountingQuery(habit, tokens, at) : habit);
    }
    Optional<Span> pattern = patternAround(tokens, at);
    if (pattern.isPresent()) {
      Span whole = pattern.get();
      Diagnostic.Edit wrap = new Diagnostic.Edit(whole, "EXISTS { " + source.text(whole) + " }");
      return habit(source.at(whole), "a pattern as a condition", "write `EXISTS { pattern }`")
          .map(habit -> habit.withFix("Rewrite in GQL", List.of(wrap)));
    }
    Location here = source.at(span);
    return switch (word) {
      case "MERGE" -> habit(here, "`MERGE`", "use `OPTIONAL MATCH`, `FILTER` and `INSERT`");
      case "FOREACH" -> habit(here, "`FOREACH`", "write `FOR x IN list`");
      case "CONTAINS" ->
          habit(here, "`CONTAINS`", "GQL compares whole strings, or parts from `left` and `right`");
      default -> Optional.empty();
    };
  }

  /** Offers the rewrite where a variable or property is tested against one string or parameter. */
  private static Diagnostic withAffixTest(
      Diagnostic habit, String side, SourceFile source, List<? extends Token> tokens, int at) {
    int first = at - 1;
    while (first >= 2 && typeAt(tokens, first - 1) == GqlLexer.DOT) {
      first -= 2;
    }
    int next = typeAt(tokens, at + 3);
    if (!Keywords.isWord(typeAt(tokens, first))
        || !BEFORE_CONDITION.contains(typeAt(tokens, first - 1))
        || !AFFIXES.contains(typeAt(tokens, at + 2))
        || !(next == Token.EOF || Keywords.isReserved(next) || Keywords.closes(next))) {
      return habit;
    }
    Span subject = Tokens.span(tokens.get(first)).through(Tokens.span(tokens.get(at - 1)));
    Span affix = Tokens.span(tokens.get(at + 2));
    String test =
        "%s(%s, char_length(%s)) = %s"
            .formatted(side, source.text(subject), source.text(affix), source.text(affix));
    return habit.withFix(
        "Rewrite in GQL", List.of(new Diagnostic.Edit(subject.through(affix), test)));
  }

  /** Offers the rewrite where the braces that open at an index hold a pattern and no result. */
  private static Diagnostic withCountingQuery(
      Diagnostic habit, List<? extends Token> tokens, int open) {
    int first = typeAt(tokens, open + 1);
    int depth = 0;
    for (int i = open;
        (first == GqlLexer.MATCH || first == GqlLexer.LPAREN)
            && i < tokens.size()
            && typeAt(tokens, i) != GqlLexer.RETURN;
        i++) {
      depth += Keywords.opens(typeAt(tokens, i)) ? 1 : Keywords.closes(typeAt(tokens, i)) ? -1 : 0;
      if (depth == 0) {
        int start = tokens.get(open + 1).getStartIndex();
        int end = Tokens.span(tokens.get(i - 1)).end();
        return habit.withFix(
            "Rewrite in GQL",
            List.of(
                new Diagnostic.Edit(habit.location().span(), "VALUE"),
                new Diagnostic.Edit(
                    new Span(start, start), first == GqlLexer.MATCH ? "" : "MATCH "),
                new Diagnostic.Edit(new Span(end, end), " RETURN count(*)")));
      }
    }
    return habit;
  }

  private static int typeAt(List<? extends Token> tokens, int index) {
    return index >= 0 && index < tokens.size() ? tokens.get(index).getType() : Token.EOF;
  }

  /**
   * Nodes joined by arrows, which start at a condition's place shortly before a token and cover it.
   */
  private static Optional<Span> patternAround(List<? extends Token> tokens, int at) {
    for (int first = at - 1; first > 0 && first > at - REACH; first--) {
      if (tokens.get(first).getType() == GqlLexer.LPAREN
          && BEFORE_CONDITION.contains(tokens.get(first - 1).getType())) {
        Matcher path = PATH.matcher(outline(tokens, first));
        if (path.lookingAt() && first + path.end() > at) {
          return Optional.of(
              Tokens.span(tokens.get(first))
                  .through(Tokens.span(tokens.get(first + path.end() - 1))));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * One character for each token: its sign if it is outside all brackets or one of the outermost.
   */
  private static String outline(List<? extends Token> tokens, int first) {
    StringBuilder outline = new StringBuilder();
    int depth = 0;
    for (Token token : tokens.subList(first, Math.min(tokens.size(), first + REACH))) {
      depth -= Keywords.closes(token.getType()) ? 1 : 0;
      outline.append(depth == 0 ? token.getText().charAt(0) : '_');
      depth += Keywords.opens(token.getType()) ? 1 : 0;
    }
    return outline.toString();
  }

  private static Optional<Diagnostic> habit(Location at, String what, String help) {
    return Optional.of(
        Diagnostic.of(Code.CYPHER_SYNTAX, at, what + " is Cypher, not GQL").withHelp(help));
  }
}
