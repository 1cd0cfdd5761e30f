package org.hashdl.syntax.gql.recovery;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Messages;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlLexer;
import org.hashdl.syntax.gql.lex.Quoting;
import org.hashdl.syntax.gql.lex.TokenTypes;
import org.jspecify.annotations.Nullable;

/**
 * The token at which a query does not fit the grammar, and its explanation for the user.
 *
 * @param position the index of the token that does not fit; past the last if the query ends early
 */
record SyntaxError(
    SourceFile source, List<? extends Token> tokens, int position, Continuations next) {

  Diagnostic explain() {
    if (position == tokens.size()) {
      String message = "the query ends after " + shown(position - 1) + ", where it needs ";
      return advised(withOpenBracket(error(position - 1, message + Expectations.after(next))));
    }
    return malformedToken()
        .or(new ForeignSyntax(this)::explain)
        .or(new CommonMistakes(this)::explain)
        .orElseGet(() -> advised(unexpected()));
  }

  private Diagnostic advised(Diagnostic error) {
    String advice = new CommonMistakes(this).help();
    return advice == null ? error : error.withHelp(advice);
  }

  private Optional<Diagnostic> malformedToken() {
    String found = shown(position);
    return Optional.ofNullable(
        switch (type(position)) {
          case GqlLexer.OPEN_QUOTE ->
              error(position, "this quote is not closed on its line")
                  .withHelp("write a line break inside quotes as `\\n`");
          case GqlLexer.OPEN_COMMENT -> {
            int start = span(position).start();
            yield of(new Span(start, start + 2), "this comment is never closed with `*/`");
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

  private Diagnostic unexpected() {
    int type = type(position);
    Diagnostic error =
        error(position, "expected " + Expectations.after(next) + ", but found " + shown(position));
    if (TokenTypes.isWord(type) && !TokenTypes.startsClause(type)) {
      String meant = misspelt(word(position));
      if (meant != null) {
        return Messages.withReplacement(error.withHelp("did you mean `" + meant + "`?"), meant);
      }
      if (!TokenTypes.isReserved(type) && fits(GqlLexer.AS) && fits(GqlLexer.NEXT)) {
        return error.withHelp("name a column with `AS`, and put `,` between columns");
      }
    }
    if (TokenTypes.isReserved(type) && !TokenTypes.startsClause(type) && fits(GqlLexer.WORD)) {
      return error.withHelp(shown(position) + " is a keyword; as a name it needs backticks");
    }
    return withOpenBracket(error);
  }

  /** A keyword that fits and is one edit away: a letter too few, too many, wrong or swapped. */
  private @Nullable String misspelt(String word) {
    return next.keywords().stream()
        .map(TokenTypes::spelling)
        .filter(keyword -> word.length() > 2 && keyword.length() > 2 && isOneEdit(word, keyword))
        .findFirst()
        .orElse(null);
  }

  private static boolean isOneEdit(String a, String b) {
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
    for (int i = position - 1; i >= 0 && TokenTypes.closes(next.shortest().types().get(0)); i--) {
      depth -= TokenTypes.nesting(type(i));
      if (depth < 0) {
        Location bracket = source.at(span(i));
        return bracket.equals(error.location())
            ? error
            : error.withRelated(bracket, "this bracket is still open");
      }
    }
    return error;
  }

  Diagnostic error(int index, String message) {
    return of(span(index), message);
  }

  Diagnostic of(Span span, String message) {
    return Messages.error(source, span, message);
  }

  boolean fits(int type) {
    return next.allows(type);
  }

  int type(int index) {
    return Tokens.type(tokens, index);
  }

  Span span(int index) {
    return Tokens.span(tokens.get(index));
  }

  /** From one token through another. */
  Span span(int first, int last) {
    return span(first).through(span(last));
  }

  /** The text of a token in upper case. */
  String word(int index) {
    return tokens.get(index).getText().toUpperCase(Locale.ROOT);
  }

  String shown(int index) {
    return Quoting.shown(tokens.get(index).getText());
  }
}
