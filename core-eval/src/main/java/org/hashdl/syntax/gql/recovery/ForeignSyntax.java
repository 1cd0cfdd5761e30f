package org.hashdl.syntax.gql.recovery;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.Messages;
import org.hashdl.syntax.gql.antlr.GqlLexer;
import org.hashdl.syntax.gql.lex.TokenTypes;
import org.jspecify.annotations.Nullable;

/** Explains syntax errors caused by Cypher constructs that have no direct equivalent in GQL. */
record ForeignSyntax(SyntaxError error) {
  private static final int REACH = 100;
  private static final Set<Integer> BEFORE_CONDITION =
      Set.of(GqlLexer.WHERE, GqlLexer.FILTER, GqlLexer.NOT, GqlLexer.AND, GqlLexer.OR);
  private static final Set<Integer> AFFIXES =
      Set.of(GqlLexer.SINGLE_QUOTED, GqlLexer.DOUBLE_QUOTED, GqlLexer.DOLLAR_NAME);
  private static final Pattern PATH =
      Pattern.compile("\\(_*\\)(?:(?:<?-\\[_*]->?|->|<-)\\(_*\\))+");

  Optional<Diagnostic> explain() {
    int at = error.position();
    String word = error.word(at);
    String before = at == 0 ? "" : error.word(at - 1);
    if ((word.equals("STARTS") || word.equals("ENDS")) && error.type(at + 1) == GqlLexer.WITH) {
      String side = word.equals("STARTS") ? "left" : "right";
      String help = "write `" + side + "(s, char_length(t)) = t`";
      return cypher(error.span(at, at + 1), "`" + word + " WITH`", help, affixTest(side, at));
    }
    if (word.equals("{") && (before.equals("COUNT") || before.equals("COLLECT"))) {
      boolean counts = before.equals("COUNT");
      String help =
          "write `VALUE { MATCH … RETURN " + (counts ? "count(*)" : "collect_list(x)") + " }`";
      return cypher(
          error.span(at - 1), "`" + before + " { }`", help, counts ? countingQuery(at) : List.of());
    }
    Span pattern = patternAround(at);
    if (pattern != null) {
      Diagnostic.Edit wrap =
          new Diagnostic.Edit(pattern, "EXISTS { " + error.source().text(pattern) + " }");
      return cypher(
          pattern, "a pattern as a condition", "write `EXISTS { pattern }`", List.of(wrap));
    }
    String help =
        switch (word) {
          case "MERGE" -> "use `OPTIONAL MATCH`, `FILTER` and `INSERT`";
          case "FOREACH" -> "write `FOR x IN list`";
          case "CONTAINS" -> "GQL compares whole strings, or parts from `left` and `right`";
          default -> null;
        };
    return help == null
        ? Optional.empty()
        : cypher(error.span(at), "`" + word + "`", help, List.of());
  }

  /** The rewrite, where a variable or property is tested against one string or parameter. */
  private List<Diagnostic.Edit> affixTest(String side, int at) {
    int first = at - 1;
    while (first >= 2 && error.type(first - 1) == GqlLexer.DOT) {
      first -= 2;
    }
    int next = error.type(at + 3);
    if (!TokenTypes.isWord(error.type(first))
        || !BEFORE_CONDITION.contains(error.type(first - 1))
        || !AFFIXES.contains(error.type(at + 2))
        || !(next == Token.EOF || TokenTypes.isReserved(next) || TokenTypes.closes(next))) {
      return List.of();
    }
    String subject = error.source().text(error.span(first, at - 1));
    String affix = error.source().text(error.span(at + 2));
    String test = "%s(%s, char_length(%s)) = %s".formatted(side, subject, affix, affix);
    return List.of(new Diagnostic.Edit(error.span(first, at + 2), test));
  }

  /** The rewrite, where the braces that open at an index hold a pattern and no result. */
  private List<Diagnostic.Edit> countingQuery(int open) {
    int first = error.type(open + 1);
    if (first != GqlLexer.MATCH && first != GqlLexer.LPAREN) {
      return List.of();
    }
    int depth = 0;
    for (int i = open; error.type(i) != Token.EOF && error.type(i) != GqlLexer.RETURN; i++) {
      depth += TokenTypes.nesting(error.type(i));
      if (depth == 0) {
        int start = error.span(open + 1).start();
        return List.of(
            new Diagnostic.Edit(error.span(open - 1), "VALUE"),
            new Diagnostic.Edit(new Span(start, start), first == GqlLexer.MATCH ? "" : "MATCH "),
            Messages.append(error.span(i - 1), " RETURN count(*)"));
      }
    }
    return List.of();
  }

  /**
   * Nodes joined by arrows, which start at a condition's place shortly before a token and cover it.
   */
  private @Nullable Span patternAround(int at) {
    for (int first = at - 1; first > 0 && first > at - REACH; first--) {
      if (error.type(first) == GqlLexer.LPAREN
          && BEFORE_CONDITION.contains(error.type(first - 1))) {
        Matcher path = PATH.matcher(outline(error.tokens(), first));
        if (path.lookingAt() && first + path.end() > at) {
          return error.span(first, first + path.end() - 1);
        }
      }
    }
    return null;
  }

  /**
   * One character for each token: its sign if it is outside all brackets or one of the outermost.
   */
  private static String outline(List<? extends Token> tokens, int first) {
    StringBuilder outline = new StringBuilder();
    int depth = 0;
    for (Token token : tokens.subList(first, Math.min(tokens.size(), first + REACH))) {
      depth -= TokenTypes.closes(token.getType()) ? 1 : 0;
      outline.append(depth == 0 ? token.getText().charAt(0) : '_');
      depth += TokenTypes.opens(token.getType()) ? 1 : 0;
    }
    return outline.toString();
  }

  private Optional<Diagnostic> cypher(
      Span span, String what, String help, List<Diagnostic.Edit> rewrite) {
    return Optional.of(Messages.cypher(error.source().at(span), what, help, rewrite));
  }
}
