package org.hashdl.syntax.gql;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.hashdl.syntax.gql.antlr.GqlLexer;

/** The words of GQL, and how to write a name so that it is not taken for one. */
public final class Keywords {
  private static final Map<String, Integer> TYPES = new HashMap<>();
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_]*");

  static {
    for (int type = GqlLexer.ALL; type <= GqlLexer.ZONED; type++) {
      TYPES.put(spelling(type), type);
    }
    synonyms(GqlLexer.OFFSET, "SKIP");
    synonyms(GqlLexer.ASC, "ASCENDING");
    synonyms(GqlLexer.DESC, "DESCENDING");
    synonyms(GqlLexer.NODE, "VERTEX");
    synonyms(GqlLexer.EDGE, "RELATIONSHIP");
    synonyms(GqlLexer.EDGES, "RELATIONSHIPS");
    synonyms(GqlLexer.LIST, "ARRAY");
    synonyms(GqlLexer.DETACH, "NODETACH");
    synonyms(GqlLexer.CURRENT_GRAPH, "CURRENT_PROPERTY_GRAPH");
    synonyms(GqlLexer.HOME_GRAPH, "HOME_PROPERTY_GRAPH");
    synonyms(GqlLexer.SHORTESTPATH, "ALLSHORTESTPATHS");
  }

  private Keywords() {}

  /** A label or key as it must be typed. */
  public static String quoteName(String name) {
    return PLAIN.matcher(name).matches() ? name : inAccents(name);
  }

  /** A variable as it must be typed. */
  public static String quoteVariable(String name) {
    return isReserved(typeOf(name)) ? inAccents(name) : quoteName(name);
  }

  private static String inAccents(String name) {
    String escaped =
        name.replace("\\", "\\\\").replace("`", "``").replace("\n", "\\n").replace("\r", "\\r");
    return "`" + escaped + "`";
  }

  /** The token type of a word. Only ASCII letters fold, so that no foreign name is a keyword. */
  static int typeOf(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) >= 128) {
        return GqlLexer.WORD;
      }
    }
    return TYPES.getOrDefault(word.toUpperCase(Locale.ROOT), GqlLexer.WORD);
  }

  static String spelling(int type) {
    return type == GqlLexer.LET_IN ? "IN" : GqlLexer.VOCABULARY.getSymbolicName(type);
  }

  static boolean isKeyword(int type) {
    return type >= GqlLexer.ALL && type <= GqlLexer.LET_IN;
  }

  /** Whether it cannot name a variable in every place. */
  static boolean isReserved(int type) {
    return type >= GqlLexer.ALL && type <= GqlLexer.XOR;
  }

  static boolean isWord(int type) {
    return type == GqlLexer.WORD || isKeyword(type);
  }

  /** Whether it starts a clause or joins two queries. */
  static boolean startsClause(int type) {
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

  static boolean opens(int type) {
    return type == GqlLexer.LPAREN || type == GqlLexer.LBRACKET || type == GqlLexer.LBRACE;
  }

  static boolean closes(int type) {
    return type == GqlLexer.RPAREN || type == GqlLexer.RBRACKET || type == GqlLexer.RBRACE;
  }

  private static void synonyms(int type, String word) {
    TYPES.put(word, type);
  }
}
