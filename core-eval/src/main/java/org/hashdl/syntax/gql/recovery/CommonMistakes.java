package org.hashdl.syntax.gql.recovery;

import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.syntax.Messages;
import org.hashdl.syntax.gql.antlr.GqlLexer;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.lex.TokenTypes;
import org.jspecify.annotations.Nullable;

/** Explains the syntax errors that newcomers often make. */
record CommonMistakes(SyntaxError error) {
  /** The mistakes that have a message and a quick fix of their own. */
  Optional<Diagnostic> explain() {
    int at = error.position();
    int type = type(0);
    if (type == GqlLexer.DOT && isIn(GqlParser.RULE_filler) && fits(GqlLexer.COLON)) {
      return replace(error.error(at, "a label follows `:`, not `.`"), ":");
    }
    if (type == GqlLexer.EQ && type(-1) == GqlLexer.EQ) {
      return replace(error.of(error.span(at - 1, at), "GQL compares with one `=`"), "=");
    }
    if (type == GqlLexer.WHERE && fits(GqlLexer.FILTER)) {
      String help = "elsewhere, `FILTER` keeps the rows that meet a condition";
      return replace(
          error.error(at, "`WHERE` can only follow a pattern, once").withHelp(help), "FILTER");
    }
    boolean pages = type == GqlLexer.ORDER || type == GqlLexer.OFFSET || type == GqlLexer.LIMIT;
    if (TokenTypes.startsClause(type) && !pages && isAfterResult()) {
      return Optional.of(
          error
              .error(at, error.shown(at) + " cannot follow the query's result")
              .withHelp("end the query with `;`, or pass its rows on with `NEXT`")
              .withFix("Insert `;`", List.of(Messages.append(error.span(at - 1), ";")))
              .withFix("Insert `NEXT`", List.of(Messages.append(error.span(at - 1), " NEXT"))));
    }
    return Optional.empty();
  }

  /** The help to add to a message that says only what was expected. */
  @Nullable String help() {
    boolean inCreate = isIn(GqlParser.RULE_createNode) || isIn(GqlParser.RULE_createEdge);
    if (inCreate && !fits(GqlLexer.FROM)) {
      return "write `CREATE NODE (:A, :B, key: value)` or `CREATE EDGE (from) -[:A, key: value]-> (to)`, with commas between labels and properties";
    }
    if (type(0) == GqlLexer.DOT && type(-2) == GqlLexer.LPAREN && type(-3) == GqlLexer.EXISTS) {
      return "test for a property with `x.key IS NOT NULL`";
    }
    if (type(0) == GqlLexer.COLLAPSE) {
      return "`COLLAPSE` stands directly after `MATCH`, and holds for all its patterns";
    }
    if (type(0) == GqlLexer.CHEAPEST && type(-1) == GqlLexer.ALL) {
      return "write `ANY CHEAPEST` for one cheapest path, or `CHEAPEST k` for the `k` cheapest";
    }
    if ((type(0) == GqlLexer.COST && fits(GqlLexer.RPAREN) && !fits(GqlLexer.COMMA))
        || (type(0) == GqlLexer.WHERE && isIn(GqlParser.RULE_edge) && fits(GqlLexer.AND))) {
      return "`COST` comes last in an edge's brackets, as in `-[e WHERE e.seats > 0 COST e.price]->`";
    }
    if (type(1) == GqlLexer.EQ
        && TokenTypes.isWord(type(0))
        && fits(GqlLexer.TILDE)
        && !fits(GqlLexer.WHERE)) {
      return "a path's variable comes before the mode, as in `p = ANY SHORTEST (a)->+(b)`";
    }
    if (type(-1) == GqlLexer.WORD
        && fits(GqlLexer.EQ)
        && (type(-2) == GqlLexer.MATCH || type(-2) == GqlLexer.COLLAPSE)) {
      return "a node stands in parentheses, as in `MATCH (a)`";
    }
    return type(0) == Token.EOF ? null : aboutWord(error.word(error.position()));
  }

  private @Nullable String aboutWord(String word) {
    boolean afterOperand = fits(GqlLexer.AND) && !fits(GqlLexer.WORD);
    boolean afterResult = isAfterResult();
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

  private static Optional<Diagnostic> replace(Diagnostic found, String text) {
    return Optional.of(Messages.withReplacement(found, text));
  }

  private boolean isAfterResult() {
    return fits(GqlLexer.NEXT) && !fits(GqlLexer.SKIPPED);
  }

  private boolean isIn(int rule) {
    return error.next().isDirectlyIn(rule);
  }

  private boolean fits(int type) {
    return error.fits(type);
  }

  private int type(int distance) {
    return error.type(error.position() + distance);
  }
}
