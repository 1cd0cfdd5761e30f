package org.hashdl.syntax.gql.lex;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/** Recognises GraphQL, whose files end in {@code .gql} too, by how its first definition starts. */
public final class GraphQlDetector {
  private static final Pattern DEFINITION =
      Pattern.compile(
          """
          (query|mutation|subscription) \\s*+ \\w*+ \\s*+ [({@]
          | (fragment) \\s++ \\w++ \\s++ on \\b
          | (type|input|enum|interface|union|scalar|extend) \\s++ [A-Za-z_]\\w*+ \\s*+ (?:[{@=\\w\\#"]|$)
          | (schema|directive) \\s*+ [{@]
          | (\\{) \\s*+ (?:\\.\\.\\.|\\#|[A-Za-z_]\\w*+)
          | ("{3})
          """,
          Pattern.COMMENTS);

  /** What starts the body of a nested GQL query, as in <code>{ MATCH … }</code>. */
  private static final Pattern NESTED_QUERY =
      Pattern.compile(
          "\\{\\s*+(?i:(?:MATCH|OPTIONAL|RETURN|USE|LET|FOR|FILTER|CALL|INSERT|CREATE|FINISH|SELECT"
              + "|VALUE|GRAPH|TABLE|BINDING|PROPERTY|AT|ORDER|LIMIT|OFFSET|DROP)\\b)");

  private GraphQlDetector() {}

  public static Optional<Diagnostic> detect(SourceFile source) {
    String text = source.text();
    int start = afterComments(text);
    Matcher definition = DEFINITION.matcher(text).region(start, text.length());
    if (!definition.lookingAt()
        || NESTED_QUERY.matcher(text).region(start, text.length()).lookingAt()) {
      return Optional.empty();
    }
    int end = start;
    for (int group = 1; group <= definition.groupCount(); group++) {
      end = Math.max(end, definition.end(group));
    }
    Location first = source.at(new Span(start, end));
    return Optional.of(
        Diagnostic.of(
                Code.NOT_GQL, first, "this file is GraphQL, not ISO GQL, so it is not checked")
            .withHelp(
                "rename it to end in `.graphql`; files of ISO GQL may also end in `.isogql`"));
  }

  private static int afterComments(String text) {
    boolean inComment = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      inComment = c == '#' || (inComment && c != '\n' && c != '\r');
      if (!inComment && !Character.isWhitespace(c) && c != '\uFEFF') {
        return i;
      }
    }
    return text.length();
  }
}
