package org.hashdl.syntax.gql;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.Tokens;

/** What the parts that turn one query's parse tree into records have in common. */
final class Conversion {
  final SourceLimits limits;
  final Set<String> definedGraphs;
  final List<Diagnostic> problems = new ArrayList<>();
  final List<Unsupported> unsupported = new ArrayList<>();

  /** Whether a {@code CREATE} clause is being read, where an edge's ends look like properties. */
  boolean inCreate;

  /** How many clauses so far may change the graph. A query with one needs no {@code RETURN}. */
  int effects;

  private int depth;

  Conversion(SourceLimits limits, Set<String> definedGraphs) {
    this.limits = limits;
    this.definedGraphs = definedGraphs;
  }

  QueryReader queries() {
    return new QueryReader(this);
  }

  ClauseReader clauses() {
    return new ClauseReader(this);
  }

  PatternReader patterns() {
    return new PatternReader(this);
  }

  ExpressionReader expressions() {
    return new ExpressionReader(this);
  }

  /** Reads something that puts so many more levels into the tree, within the nesting limit. */
  <T> T nested(int levels, ParserRuleContext at, Supplier<T> reader) {
    depth += levels;
    limits.checkDepth(depth, Tokens.span(at.start));
    T read = reader.get();
    depth -= levels;
    return read;
  }

  /** The name that a rule of one token holds. */
  Name name(ParserRuleContext context) {
    return new Name(unquoted(context.start), Tokens.span(context));
  }

  /** The text of a name, a string or a parameter. */
  String unquoted(Token token) {
    return Texts.decode(
        token.getText(),
        token.getStartIndex(),
        (span, message) ->
            problems.add(
                diagnostic(Code.SYNTAX, span, message)
                    .withHelp(
                        "write `\\\\` for a backslash, or put `@` before the opening quote")));
  }

  String text(Span span) {
    return limits.source().text(span);
  }

  Diagnostic diagnostic(Code code, Span span, String message) {
    return Diagnostic.of(code, limits.source().at(span), message);
  }

  void error(Span span, String message) {
    problems.add(diagnostic(Code.SYNTAX, span, message));
  }

  void error(Span span, String message, String help) {
    problems.add(diagnostic(Code.SYNTAX, span, message).withHelp(help));
  }

  /** Reports a Cypher habit, with the edits that give its GQL. */
  void cypher(Span span, String what, String gql, Diagnostic.Edit... edits) {
    problems.add(
        diagnostic(Code.CYPHER_SYNTAX, span, what + " is Cypher, not GQL")
            .withHelp("write " + gql)
            .withFix("Rewrite in GQL", List.of(edits)));
  }

  void unsupported(String what, Span span) {
    unsupported.add(new Unsupported(what, span));
  }
}
