package org.hashdl.syntax.gql;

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

/** Explains syntax errors that come from Cypher which has no word-for-word GQL. */
final class CypherWords {
  private CypherWords() {}

  static Optional<Diagnostic> explain(SourceFile source, List<? extends Token> tokens, int at) {
    Token token = tokens.get(at);
    Span span = Tokens.span(token);
    String word = token.getText().toUpperCase(Locale.ROOT);
    String before = at == 0 ? "" : tokens.get(at - 1).getText().toUpperCase(Locale.ROOT);
    int after = at + 1 < tokens.size() ? tokens.get(at + 1).getType() : Token.EOF;
    if ((word.equals("STARTS") || word.equals("ENDS")) && after == GqlLexer.WITH) {
      String side = word.equals("STARTS") ? "left" : "right";
      Location both = source.at(span.through(Tokens.span(tokens.get(at + 1))));
      return habit(both, "`" + word + " WITH`", "write `" + side + "(s, char_length(t)) = t`");
    }
    if (word.equals("{") && (before.equals("COUNT") || before.equals("COLLECT"))) {
      String aggregate = before.equals("COUNT") ? "count(*)" : "collect_list(x)";
      Location name = source.at(Tokens.span(tokens.get(at - 1)));
      return habit(
          name, "`" + before + " { }`", "write `VALUE { MATCH … RETURN " + aggregate + " }`");
    }
    Location here = source.at(span);
    return switch (word) {
      case "MERGE" -> habit(here, "`MERGE`", "use `OPTIONAL MATCH`, `FILTER` and `INSERT`");
      case "FOREACH" -> habit(here, "`FOREACH`", "write `FOR x IN list`");
      case "CONTAINS" ->
          habit(here, "`CONTAINS`", "GQL compares whole strings, or parts from `left` and `right`");
      default -> Optional.empty();
    };
  }

  private static Optional<Diagnostic> habit(Location at, String what, String help) {
    return Optional.of(
        Diagnostic.of(Code.CYPHER_SYNTAX, at, what + " is Cypher, not GQL").withHelp(help));
  }
}
