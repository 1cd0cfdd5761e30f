package org.hashdl.syntax.gql;

import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.Token;
import org.hashdl.syntax.gql.antlr.GqlLexer;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.jspecify.annotations.Nullable;

/**
 * Help for the syntax errors that newcomers make, mostly out of habit from other languages.
 *
 * @param position the index of the token that does not fit; past the last if the query ends early
 */
record SyntaxAdvice(List<? extends Token> tokens, int position, Continuations next) {
  @Nullable String find() {
    boolean inCreate =
        next.isDirectlyIn(GqlParser.RULE_createNode)
            || next.isDirectlyIn(GqlParser.RULE_createEdge);
    if (inCreate && !fits(GqlLexer.FROM)) {
      return "write `CREATE NODE (:A, :B, key: value)` or `CREATE EDGE (from) -[:A, key: value]-> (to)`, with commas between labels and properties";
    }
    if (type(0) == GqlLexer.DOT && type(-2) == GqlLexer.LPAREN && type(-3) == GqlLexer.EXISTS) {
      return "test for a property with `x.key IS NOT NULL`";
    }
    if (type(0) == GqlLexer.COLLAPSE) {
      return "`COLLAPSE` stands directly after `MATCH`, and holds for all its patterns";
    }
    if (type(1) == GqlLexer.EQ
        && Keywords.isWord(type(0))
        && fits(GqlLexer.TILDE)
        && !fits(GqlLexer.WHERE)) {
      return "a path's variable comes before the mode, as in `p = ANY SHORTEST (a)->+(b)`";
    }
    if (type(-1) == GqlLexer.WORD
        && fits(GqlLexer.EQ)
        && (type(-2) == GqlLexer.MATCH || type(-2) == GqlLexer.COLLAPSE)) {
      return "a node stands in parentheses, as in `MATCH (a)`";
    }
    return position < tokens.size()
        ? aboutWord(tokens.get(position).getText().toUpperCase(Locale.ROOT))
        : null;
  }

  private @Nullable String aboutWord(String word) {
    boolean afterOperand = fits(GqlLexer.AND) && !fits(GqlLexer.WORD);
    boolean afterResult = fits(GqlLexer.NEXT) && !fits(GqlLexer.SKIPPED);
    return switch (word) {
      case "WHERE", "HAVING" ->
          afterResult ? "filter a result with `NEXT FILTER condition RETURN *`" : null;
      case "OFFSET", "SKIP", "ORDER" ->
          afterResult ? "`ORDER BY` comes first, and `OFFSET` before `LIMIT`" : null;
      case "BETWEEN" -> afterOperand ? "write `x >= low AND x <= high`" : null;
      case "LIKE" ->
          afterOperand ? "GQL compares whole strings, or parts from `left` and `right`" : null;
      case "[" ->
          afterOperand
              ? "lists have no index; `FOR x IN list WITH OFFSET i` numbers their items"
              : null;
      case "&" -> afterOperand ? "join conditions with `AND`" : null;
      case "!" -> fits(GqlLexer.NOT) ? "negate a condition with `NOT`" : null;
      default -> null;
    };
  }

  private boolean fits(int type) {
    return next.after(type) != null;
  }

  private int type(int distance) {
    int index = position + distance;
    return index >= 0 && index < tokens.size() ? tokens.get(index).getType() : Token.EOF;
  }
}
