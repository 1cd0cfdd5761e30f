package org.hashdl.syntax.gql.lex;

import java.util.List;
import org.antlr.v4.runtime.Token;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlLexer;

/** Checks the nesting limit before parsing, counting brackets and constructs like {@code CASE}. */
public final class NestingLimit {
  private NestingLimit() {}

  /** Returns how deep it nests. */
  public static int check(List<? extends Token> tokens, SourceLimits limits) {
    int deepest = 0;
    int brackets = 0;
    int angles = 0;
    for (int i = 0; i < tokens.size(); i++) {
      int previous = Tokens.type(tokens, i - 1);
      int type = tokens.get(i).getType();
      boolean isLabel = previous == GqlLexer.COLON && TokenTypes.closes(Tokens.type(tokens, i + 1));
      boolean opensLet =
          type == GqlLexer.LET
              && (previous == GqlLexer.LET_IN || ContextualKeywords.wantsOperand(previous));
      if (TokenTypes.opens(type) || opensLet || (type == GqlLexer.CASE && !isLabel)) {
        brackets++;
      } else if (TokenTypes.closes(type) || (type == GqlLexer.END && !isLabel)) {
        brackets = Math.max(0, brackets - 1);
      } else if (type == GqlLexer.LT && (previous == GqlLexer.LIST || previous == GqlLexer.ANY)) {
        angles++;
      } else if (type == GqlLexer.GT) {
        angles = Math.max(0, angles - 1);
      }
      limits.checkDepth(brackets + angles, Tokens.span(tokens.get(i)));
      deepest = Math.max(deepest, brackets + angles);
    }
    return deepest;
  }
}
