package org.hashdl.syntax.gql;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlLexer;
import org.hashdl.syntax.gql.antlr.GqlParser;

/**
 * Says in the user's terms why a query cannot go on.
 *
 * @param position the index of the token that does not fit; past the last if the query ends early
 */
record SyntaxMessages(
    SourceFile source, List<? extends Token> tokens, int position, Continuations next) {

  Diagnostic diagnostic() {
    if (position == tokens.size()) {
      String message = "the query ends after " + shown(position - 1) + ", where it needs ";
      return advised(withOpenBracket(error(position - 1, message + Expected.after(next))));
    }
    return lexical()
        .or(() -> CypherWords.explain(source, tokens, position))
        .or(this::commonMistake)
        .orElseGet(() -> advised(unexpected()));
  }

  private Diagnostic advised(Diagnostic error) {
    String advice = new SyntaxAdvice(tokens, position, next).find();
    return advice == null ? error : error.withHelp(advice);
  }

  private Optional<Diagnostic> lexical() {
    String found = shown(position);
    return Optional.ofNullable(
        switch (type(position)) {
          case GqlLexer.OPEN_QUOTE ->
              error(position, "this quote is not closed on its line")
                  .withHelp("write a line break inside quotes as `\\n`");
          case GqlLexer.OPEN_COMMENT -> {
            int start = tokens.get(position).getStartIndex();
            Location opening = source.at(new Span(start, start + 2));
            yield Diagnostic.of(Code.SYNTAX, opening, "this comment is never closed with `*/`");
          }
          case GqlLexer.BAD_NUMBER ->
              error(position, found + " is not a number, and a name cannot begin with a digit");
          case GqlLexer.STRAY -> stray(tokens.get(position).getText());
          default -> null;
        });
  }

  private Diagnostic stray(String character) {
    String shown =
        Character.isISOControl(character.charAt(0))
                || Character.getType(character.charAt(0)) == Character.FORMAT
            ? String.format(Locale.ROOT, "the character U+%04X", (int) character.charAt(0))
            : shown(position);
    Diagnostic error = error(position, shown + " has no meaning in GQL");
    return switch (character) {
      case "‘", "’", "“", "”" -> error.withHelp("strings take straight quotes: `'text'`");
      case "#" -> error.withHelp("a comment starts with `//` or `--`");
      case "^" -> error.withHelp("write `power(x, y)`");
      case "$" -> error.withHelp("a parameter needs a name, as in `$limit`");
      default -> error;
    };
  }

  private Optional<Diagnostic> commonMistake() {
    int type = type(position);
    Span span = Tokens.span(tokens.get(position));
    if (type == GqlLexer.DOT && next.isDirectlyIn(GqlParser.RULE_filler) && fits(GqlLexer.COLON)) {
      Diagnostic error = error(position, "a label follows `:`, not `.`");
      return Optional.of(replacing(error, span, ":"));
    }
    if (type == GqlLexer.EQ && type(position - 1) == GqlLexer.EQ) {
      Span both = span.through(Tokens.span(tokens.get(position - 1)));
      Diagnostic error = Diagnostic.of(Code.SYNTAX, source.at(both), "GQL compares with one `=`");
      return Optional.of(replacing(error, both, "="));
    }
    if (type == GqlLexer.WHERE && fits(GqlLexer.FILTER)) {
      Diagnostic error =
          error(position, "`WHERE` can only follow a pattern, once")
              .withHelp("elsewhere, `FILTER` keeps the rows that meet a condition");
      return Optional.of(replacing(error, span, "FILTER"));
    }
    boolean pages = type == GqlLexer.ORDER || type == GqlLexer.OFFSET || type == GqlLexer.LIMIT;
    if (Keywords.startsClause(type) && !pages && fits(GqlLexer.NEXT) && !fits(GqlLexer.SKIPPED)) {
      int end = Tokens.span(tokens.get(position - 1)).end();
      Span gap = new Span(end, end);
      return Optional.of(
          error(position, shown(position) + " cannot follow the query's result")
              .withHelp("end the query with `;`, or pass its rows on with `NEXT`")
              .withFix("Insert `;`", List.of(new Diagnostic.Edit(gap, ";")))
              .withFix("Insert `NEXT`", List.of(new Diagnostic.Edit(gap, " NEXT"))));
    }
    return Optional.empty();
  }

  private Diagnostic unexpected() {
    Token token = tokens.get(position);
    Diagnostic error =
        error(position, "expected " + Expected.after(next) + ", but found " + shown(position));
    if (Keywords.isWord(token.getType()) && !Keywords.startsClause(token.getType())) {
      List<String> keywords = NextKeywords.words(next);
      Optional<String> meant = misspelt(token.getText().toUpperCase(Locale.ROOT), keywords);
      if (meant.isPresent()) {
        return replacing(
            error.withHelp("did you mean `" + meant.get() + "`?"), Tokens.span(token), meant.get());
      }
      if (!Keywords.isReserved(token.getType()) && fits(GqlLexer.AS) && fits(GqlLexer.NEXT)) {
        return error.withHelp("name a column with `AS`, and put `,` between columns");
      }
    }
    if (Keywords.isReserved(token.getType())
        && !Keywords.startsClause(token.getType())
        && fits(GqlLexer.WORD)) {
      return error.withHelp(shown(position) + " is a keyword; as a name it needs backticks");
    }
    return withOpenBracket(error);
  }

  /** A keyword that is one slip away: a letter too few, too many, wrong or swapped. */
  private static Optional<String> misspelt(String word, List<String> keywords) {
    return keywords.stream()
        .filter(keyword -> word.length() > 2 && keyword.length() > 2 && isSlip(word, keyword))
        .findFirst();
  }

  private static boolean isSlip(String a, String b) {
    int head = Arrays.mismatch(a.toCharArray(), b.toCharArray());
    if (head < 0) {
      return false;
    }
    String x = a.substring(head);
    String y = b.substring(head);
    boolean swapped = x.length() > 1 && y.equals("" + x.charAt(1) + x.charAt(0) + x.substring(2));
    return swapped || tail(x).equals(y) || x.equals(tail(y)) || tail(x).equals(tail(y));
  }

  private static String tail(String text) {
    return text.isEmpty() ? text : text.substring(1);
  }

  /** Points at the bracket that the query needs to close next, if that is what it needs. */
  private Diagnostic withOpenBracket(Diagnostic error) {
    int depth = 0;
    for (int i = position - 1; i >= 0 && Keywords.closes(next.shortest().types().get(0)); i--) {
      depth += Keywords.closes(type(i)) ? 1 : Keywords.opens(type(i)) ? -1 : 0;
      if (depth < 0) {
        Location bracket = source.at(Tokens.span(tokens.get(i)));
        return bracket.equals(error.location())
            ? error
            : error.withRelated(bracket, "this bracket is still open");
      }
    }
    return error;
  }

  private static Diagnostic replacing(Diagnostic error, Span span, String text) {
    return error.withFix("Change to `" + text + "`", List.of(new Diagnostic.Edit(span, text)));
  }

  private Diagnostic error(int index, String message) {
    return Diagnostic.of(Code.SYNTAX, source.at(Tokens.span(tokens.get(index))), message);
  }

  private boolean fits(int type) {
    return next.after(type) != null;
  }

  private int type(int index) {
    return index < 0 ? Token.EOF : tokens.get(index).getType();
  }

  private String shown(int index) {
    return Texts.shown(tokens.get(index).getText());
  }
}
