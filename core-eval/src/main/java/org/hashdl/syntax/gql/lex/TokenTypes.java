package org.hashdl.syntax.gql.lex;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.hashdl.syntax.Lexeme;
import org.hashdl.syntax.gql.antlr.GqlLexer;

/** Gives each keyword of GQL its token type, and classifies the types. */
public final class TokenTypes {
  private static final Map<String, Integer> TYPES = new HashMap<>();

  static {
    for (int type = GqlLexer.ALL; type <= GqlLexer.ZONED; type++) {
      TYPES.put(spelling(type), type);
    }
    TYPES.put("SKIP", GqlLexer.OFFSET);
    TYPES.put("ASCENDING", GqlLexer.ASC);
    TYPES.put("DESCENDING", GqlLexer.DESC);
    TYPES.put("VERTEX", GqlLexer.NODE);
    TYPES.put("RELATIONSHIP", GqlLexer.EDGE);
    TYPES.put("RELATIONSHIPS", GqlLexer.EDGES);
    TYPES.put("ARRAY", GqlLexer.LIST);
    TYPES.put("NODETACH", GqlLexer.DETACH);
    TYPES.put("CURRENT_PROPERTY_GRAPH", GqlLexer.CURRENT_GRAPH);
    TYPES.put("HOME_PROPERTY_GRAPH", GqlLexer.HOME_GRAPH);
    TYPES.put("ALLSHORTESTPATHS", GqlLexer.SHORTESTPATH);
  }

  private TokenTypes() {}

  /** The token type of a word. Only ASCII letters fold, so that no foreign name is a keyword. */
  static int typeOf(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) >= 128) {
        return GqlLexer.WORD;
      }
    }
    return TYPES.getOrDefault(word.toUpperCase(Locale.ROOT), GqlLexer.WORD);
  }

  public static String spelling(int type) {
    return type == GqlLexer.LET_IN ? "IN" : GqlLexer.VOCABULARY.getSymbolicName(type);
  }

  public static boolean isKeyword(int type) {
    return type >= GqlLexer.ALL && type <= GqlLexer.LET_IN;
  }

  /** Whether it cannot name a variable in every place. */
  public static boolean isReserved(int type) {
    return type >= GqlLexer.ALL && type <= GqlLexer.XOR;
  }

  public static boolean isWord(int type) {
    return type == GqlLexer.WORD || isKeyword(type);
  }

  /** A keyword that may name a variable is a word. */
  public static Lexeme.Kind kind(int type) {
    return switch (type) {
      case GqlLexer.ACCENT_QUOTED -> Lexeme.Kind.WORD;
      case GqlLexer.DOLLAR_NAME -> Lexeme.Kind.PARAMETER;
      case GqlLexer.SEMICOLON -> Lexeme.Kind.STOP;
      default ->
          isReserved(type)
              ? Lexeme.Kind.KEYWORD
              : isWord(type) ? Lexeme.Kind.WORD : Lexeme.Kind.OTHER;
    };
  }

  /** Whether it starts a clause or joins two queries. */
  public static boolean startsClause(int type) {
    return switch (type) {
      case GqlLexer.USE,
          GqlLexer.MATCH,
          GqlLexer.OPTIONAL,
          GqlLexer.FILTER,
          GqlLexer.LET,
          GqlLexer.FOR,
          GqlLexer.CALL,
          GqlLexer.ORDER,
          GqlLexer.OFFSET,
          GqlLexer.LIMIT,
          GqlLexer.INSERT,
          GqlLexer.CREATE,
          GqlLexer.SET,
          GqlLexer.REMOVE,
          GqlLexer.DELETE,
          GqlLexer.RETURN,
          GqlLexer.FINISH,
          GqlLexer.SELECT,
          GqlLexer.NEXT,
          GqlLexer.UNION,
          GqlLexer.EXCEPT,
          GqlLexer.INTERSECT,
          GqlLexer.OTHERWISE ->
          true;
      default -> false;
    };
  }

  public static boolean opens(int type) {
    return type == GqlLexer.LPAREN || type == GqlLexer.LBRACKET || type == GqlLexer.LBRACE;
  }

  public static boolean closes(int type) {
    return type == GqlLexer.RPAREN || type == GqlLexer.RBRACKET || type == GqlLexer.RBRACE;
  }

  /** How it changes the number of open brackets. */
  public static int nesting(int type) {
    return opens(type) ? 1 : closes(type) ? -1 : 0;
  }
}
