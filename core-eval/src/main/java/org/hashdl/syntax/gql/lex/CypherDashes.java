package org.hashdl.syntax.gql.lex;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlLexer;

/**
 * Tells Cypher's edges {@code --}, {@code -->} and {@code <--} from the comments that they are in
 * GQL.
 */
final class CypherDashes {
  private static final int REACH = 2000;

  /** Dashes and a node: group 1 is the space between them, group 2 a variable that stands alone. */
  private static final Pattern BEFORE_NODE =
      Pattern.compile(
          "--(\\s*+)\\(\\s*+(?:(\\w++)\\s*+\\)|\\)|\\w*+\\s*+(?::\\s*+[\\w`!%]++\\s*+[){&|:]|\\{|WHERE\\b))",
          Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CHARACTER_CLASS);

  private static final Pattern ARROW = Pattern.compile("-->\\s*+(?:$|[(*+{?]|[)-])");
  private static final Pattern MORE_PATTERN =
      Pattern.compile("\\s*+(?:[-<~,;})]|(?i:RETURN|WHERE|MATCH)\\b)");

  private CypherDashes() {}

  static boolean standForEdge(SourceFile source, List<? extends Token> before, Token comment) {
    if (before.isEmpty()) {
      return false;
    }
    Token previous = before.get(before.size() - 1);
    String text = comment.getText();
    boolean adjacent = previous.getStopIndex() + 1 == comment.getStartIndex();
    if (previous.getType() == GqlLexer.LT) {
      return adjacent && endsElement(before, before.size() - 2);
    }
    if (!endsElement(before, before.size() - 1)) {
      return false;
    }
    if (ARROW.matcher(text).lookingAt()) {
      return true;
    }
    Matcher node = BEFORE_NODE.matcher(text);
    if (!node.lookingAt()) {
      return false;
    }
    // What is left is `(a) -- (word)`, which may well be a remark.
    return node.group(2) == null
        || node.group(1).isEmpty()
        || MORE_PATTERN.matcher(text.substring(node.end())).lookingAt()
        || isUsedLater(source.text(), comment.getStopIndex() + 1, node.group(2));
  }

  static Diagnostic diagnostic(SourceFile source, Span dashes) {
    return Diagnostic.of(
            Code.CYPHER_SYNTAX,
            source.at(dashes),
            "`--` is an edge in Cypher, but in GQL it starts a comment that hides the rest of the line")
        .withHelp("GQL writes edges with one dash: `->`, `<-` and `-`")
        .withFix("Write the edge with one dash", List.of(new Diagnostic.Edit(dashes, "-")));
  }

  /** Whether the token at an index closes a node or edge pattern, and not a call or a list. */
  private static boolean endsElement(List<? extends Token> tokens, int index) {
    if (!TokenTypes.closes(Tokens.type(tokens, index))) {
      return false;
    }
    int depth = 0;
    for (int i = index; i > 0 && i > index - REACH; i--) {
      int type = tokens.get(i).getType();
      depth -= TokenTypes.nesting(type);
      if (depth == 0) {
        int leader = tokens.get(i - 1).getType();
        boolean call = leader == GqlLexer.WORD || leader == GqlLexer.CAST;
        return type == GqlLexer.LBRACKET
            ? leader == GqlLexer.MINUS
            : type == GqlLexer.LPAREN && !call && holdsFiller(tokens, i);
      }
    }
    return false;
  }

  private static boolean holdsFiller(List<? extends Token> tokens, int open) {
    int first = tokens.get(open + 1).getType();
    boolean named = TokenTypes.isWord(first) || first == GqlLexer.ACCENT_QUOTED;
    return switch (named && first != GqlLexer.IS ? tokens.get(open + 2).getType() : first) {
      case GqlLexer.RPAREN, GqlLexer.COLON, GqlLexer.IS, GqlLexer.LBRACE, GqlLexer.WHERE -> true;
      default -> false;
    };
  }

  private static boolean isUsedLater(String text, int from, String word) {
    String later = text.substring(from, Math.min(text.length(), from + REACH));
    String query = later.split(";", 2)[0];
    return Pattern.compile("\\b" + Pattern.quote(word) + "\\b").matcher(query).find();
  }
}
