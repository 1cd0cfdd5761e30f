package org.hashdl.syntax.gql.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.Messages;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.ParserRunner;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.ast.Program;
import org.hashdl.syntax.gql.ast.Query;
import org.hashdl.syntax.gql.ast.Unsupported;
import org.hashdl.syntax.gql.lex.Quoting;
import org.jspecify.annotations.Nullable;

/** Parses one query and builds its syntax tree. It holds what the other builders share. */
public final class AstBuilder {
  private static final ParserRunner PARSING = new ParserRunner(GqlParser._ATN);

  final QueryBuilder queries = new QueryBuilder(this);
  final ClauseBuilder clauses = new ClauseBuilder(this);
  final PatternBuilder patterns = new PatternBuilder(this);
  final ExpressionBuilder expressions = new ExpressionBuilder(this);
  final TypeBuilder types = new TypeBuilder(this);
  final ConstantDecoder constants = new ConstantDecoder(this);
  final IntervalDecoder intervals = new IntervalDecoder(this);
  final SourceLimits limits;
  final Set<String> definedGraphs;
  final List<Diagnostic> diagnostics = new ArrayList<>();
  private final List<Unsupported> unsupported = new ArrayList<>();

  /** Whether a {@code CREATE} clause is being read, where an edge's ends look like properties. */
  boolean inCreate;

  /** How many clauses so far may change the graph. A query with one needs no {@code RETURN}. */
  int effects;

  private int depth;

  public AstBuilder(SourceLimits limits, Set<String> definedGraphs) {
    this.limits = limits;
    this.definedGraphs = definedGraphs;
  }

  /** Throws a {@link RecognitionException} at the first token that does not fit the grammar. */
  public static GqlParser.ProgramContext parseTree(List<? extends Token> tokens) {
    return PARSING.parse(new GqlParser(Tokens.stream(tokens)), GqlParser::program);
  }

  /** Reports no mistake inside a damaged clause, where the tree is a guess. */
  public Program.Item build(
      GqlParser.ProgramContext tree, Span span, List<Span> damaged, Consumer<Diagnostic> report) {
    Query query = new Query(queries.program(tree), span);
    Program.Item item = new Program.Item(query, unsupported, damaged);
    diagnostics.stream().filter(found -> !item.isDamaged(found.location().span())).forEach(report);
    return item;
  }

  /** Builds something that puts so many more levels into the tree, within the nesting limit. */
  <T> T nested(int levels, ParserRuleContext at, Supplier<T> reader) {
    depth += levels;
    limits.checkDepth(depth, Tokens.span(at.start));
    T read = reader.get();
    depth -= levels;
    return read;
  }

  /** The variable that an optional declaration names. */
  @Nullable Name declared(GqlParser.@Nullable DeclarationContext declaration) {
    return declaration == null ? null : name(declaration);
  }

  /** The name that a rule of one token holds. */
  Name name(ParserRuleContext context) {
    return new Name(unquoted(context.start), Tokens.span(context));
  }

  /** The text of a name, a string or a parameter. */
  String unquoted(Token token) {
    return Quoting.unquote(token.getText(), at -> invalidEscape(token, at));
  }

  private String invalidEscape(Token token, int index) {
    char kind = token.getText().charAt(index + 1);
    String message =
        switch (kind) {
          case 'u' -> "`\\u` needs four hexadecimal digits";
          case 'U' -> "`\\U` needs six hexadecimal digits, up to 10FFFF";
          default -> Quoting.shown("\\" + kind) + " is no escape";
        };
    int at = token.getStartIndex() + index;
    error(
        new Span(at, at + 2),
        message,
        "write `\\\\` for a backslash, or put `@` before the opening quote");
    return token.getText();
  }

  String text(Span span) {
    return limits.source().text(span);
  }

  Diagnostic diagnostic(Code code, Span span, String message) {
    return Diagnostic.of(code, limits.source().at(span), message);
  }

  void error(Span span, String message) {
    diagnostics.add(diagnostic(Code.SYNTAX, span, message));
  }

  void error(Span span, String message, String help) {
    diagnostics.add(diagnostic(Code.SYNTAX, span, message).withHelp(help));
  }

  /** Reports Cypher's syntax, with the edits that give its GQL. */
  void cypher(Span span, String what, String gql, Diagnostic.Edit... edits) {
    diagnostics.add(
        Messages.cypher(limits.source().at(span), what, "write " + gql, List.of(edits)));
  }

  void unsupported(String what, Span span) {
    unsupported.add(new Unsupported(what, span));
  }
}
