package org.hashdl.syntax.gql.completion;

import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Code;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.GqlSyntax;
import org.hashdl.syntax.gql.antlr.GqlLexer;
import org.hashdl.syntax.gql.lex.StatementSplitter;
import org.hashdl.syntax.gql.lex.TokenTypes;

/**
 * The word that is being typed at a cursor, and the text of its query around it.
 *
 * @param query how many queries come before its own
 * @param word the word so far, which may be empty
 * @param before the text of its query before the word
 */
public record CompletionContext(int query, Span word, String before, String after) {
  /** There is none inside a comment, a string or a number, nor in a file that was not parsed. */
  public static Optional<CompletionContext> at(GqlSyntax file, int offset) {
    String text = file.source().text();
    List<Span> queries = file.spans();
    if ((queries.isEmpty() && !file.diagnostics().isEmpty())
        || file.comments().stream().anyMatch(span -> Tokens.isInComment(text, span, offset))) {
      return Optional.empty();
    }
    int begun = (int) queries.stream().filter(query -> query.start() <= offset).count();
    if (begun > 0 && isPastLimit(queries.get(begun - 1), file, offset)) {
      return Optional.empty();
    }
    int from = begun == 0 ? 0 : queries.get(begun - 1).start();
    String near =
        text.substring(from, begun < queries.size() ? queries.get(begun).end() : text.length());
    List<Token> tokens = new StatementSplitter(new SourceFile("", null, near)).all;
    int at = offset - from;
    List<Integer> semicolons =
        tokens.stream()
            .filter(t -> t.getType() == GqlLexer.SEMICOLON)
            .map(Token::getStartIndex)
            .toList();
    int passed = (int) semicolons.stream().filter(semicolon -> semicolon < at).count();
    int start = passed == 0 ? 0 : semicolons.get(passed - 1) + 1;
    int end = passed < semicolons.size() ? semicolons.get(passed) : near.length();
    int earlier = start > 0 ? begun : Math.max(0, begun - 1);
    return word(tokens, at)
        .map(
            word ->
                new CompletionContext(
                    earlier,
                    new Span(from + word.start(), from + word.end()),
                    near.substring(start, word.start()),
                    near.substring(word.end(), Math.max(end, word.end()))));
  }

  private static boolean isPastLimit(Span query, GqlSyntax file, int offset) {
    return query.touches(offset)
        && file.diagnostics().stream()
            .anyMatch(
                problem ->
                    problem.code() == Code.LIMIT_EXCEEDED
                        && query.touches(problem.location().span().start()));
  }

  private static Optional<Span> word(List<Token> tokens, int offset) {
    Span found = new Span(offset, offset);
    for (Token token : tokens) {
      Span span = Tokens.span(token);
      if (!span.touches(offset)) {
        continue;
      }
      int type = token.getType();
      boolean inside = span.start() < offset;
      boolean begunQuote = token.getText().startsWith("`");
      if (TokenTypes.isWord(type)
          || type == GqlLexer.ACCENT_QUOTED
          || token.getText().startsWith("$")) {
        found = span;
      } else if (inside && type == GqlLexer.OPEN_QUOTE && begunQuote) {
        found = new Span(span.start(), offset);
      } else if (inside
          && (offset < span.end() || GqlLexer.VOCABULARY.getLiteralName(type) == null)
          && type != GqlLexer.NE) {
        return Optional.empty();
      }
    }
    return Optional.of(found);
  }

  /** Its query, with another text in place of the word. */
  public String with(String replacement) {
    return before + replacement + after;
  }
}
