package org.hashdl.syntax.gql;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.RecognitionException;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Lexeme;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Program;
import org.hashdl.syntax.gql.ast.Query;
import org.hashdl.syntax.gql.lex.GraphQlDetector;
import org.hashdl.syntax.gql.lex.NestingLimit;
import org.hashdl.syntax.gql.lex.StatementSplitter;
import org.hashdl.syntax.gql.lex.TokenTypes;
import org.hashdl.syntax.gql.parse.AstBuilder;
import org.hashdl.syntax.gql.recovery.ErrorRecovery;
import org.jspecify.annotations.Nullable;

/**
 * A GQL file cut into queries, each of which is parsed apart from the others, when it is first
 * asked for. It never fails, whatever the text.
 */
public final class GqlSyntax {

  /**
   * Deeper queries go through {@link ErrorRecovery} first. It notices where each level doubles the
   * readings, which ANTLR would try one by one.
   */
  private static final int SHALLOW = 8;

  private final SourceLimits limits;
  private final List<Diagnostic> diagnostics = new ArrayList<>();

  /** Graphs that unsupported statements have defined, which {@code USE} cannot look for on disk. */
  private final Set<String> definedGraphs = new HashSet<>();

  private final List<Span> spans = new ArrayList<>();
  private final List<Span> comments = new ArrayList<>();

  /** The tokens of each query, until it is parsed. */
  private final List<List<CommonToken>> unparsed = new ArrayList<>();

  private final List<Program.@Nullable Item> items = new ArrayList<>();
  private final BitSet cypherDashes = new BitSet();
  private int lastParsed = -1;

  private GqlSyntax(SourceLimits limits) {
    this.limits = limits;
  }

  public static Program parse(SourceFile source, Limits limits) {
    return scan(source, limits).program();
  }

  /** Finds the queries, and parses none. */
  public static GqlSyntax scan(SourceFile source, Limits limits) {
    GqlSyntax syntax = new GqlSyntax(new SourceLimits(source, limits));
    try {
      syntax.limits.checkSize();
      GraphQlDetector.detect(source).ifPresentOrElse(syntax.diagnostics::add, syntax::split);
    } catch (DiagnosticException tooLarge) {
      syntax.diagnostics.add(tooLarge.diagnostic());
    }
    return syntax;
  }

  /** The tokens for an editor, without comments. */
  public static List<Lexeme> lexemes(SourceFile source) {
    return Lexeme.of(new StatementSplitter(source).all, TokenTypes::kind);
  }

  private void split() {
    StatementSplitter scanner = new StatementSplitter(limits.source());
    diagnostics.addAll(scanner.diagnostics);
    scanner.diagnostics.forEach(problem -> cypherDashes.set(problem.location().span().start()));
    comments.addAll(scanner.comments);
    for (List<CommonToken> tokens : scanner.queries) {
      spans.add(Tokens.span(tokens));
      unparsed.add(tokens);
      items.add(null);
    }
  }

  public SourceFile source() {
    return limits.source();
  }

  /** Of each query. */
  public List<Span> spans() {
    return Collections.unmodifiableList(spans);
  }

  public List<Span> comments() {
    return Collections.unmodifiableList(comments);
  }

  /** Those of the file as a whole, and of the queries that have been parsed. */
  public synchronized List<Diagnostic> diagnostics() {
    return List.copyOf(diagnostics);
  }

  public synchronized int diagnosticCount() {
    return diagnostics.size();
  }

  /**
   * Whether the tree of the next query follows from its own text. Only such a query may be passed
   * over, and parsed after those behind it.
   */
  public synchronized boolean standsAlone(int index) {
    Span span = spans.get(index);
    return definedGraphs.isEmpty() && cypherDashes.get(span.start(), span.end()).isEmpty();
  }

  /** Parses all that is left. */
  public synchronized Program program() {
    List<Program.Item> all = IntStream.range(0, spans.size()).mapToObj(this::item).toList();
    return new Program(all, comments(), diagnostics());
  }

  public synchronized Program.Item item(int index) {
    Program.Item entry = items.get(index);
    if (entry == null) {
      Set<String> defined = index < lastParsed ? new HashSet<>() : definedGraphs;
      lastParsed = Math.max(lastParsed, index);
      entry = item(unparsed.set(index, List.of()), spans.get(index), defined);
      items.set(index, entry);
    }
    return entry;
  }

  private Program.Item item(List<CommonToken> tokens, Span span, Set<String> defined) {
    try {
      GqlParser.ProgramContext tree =
          NestingLimit.check(tokens, limits) > SHALLOW ? null : attempt(tokens);
      List<Span> damaged = List.of();
      if (tree == null) {
        ErrorRecovery recovery = new ErrorRecovery(limits.source(), tokens).finish();
        diagnostics.addAll(recovery.diagnostics);
        damaged = recovery.damaged;
        tree = AstBuilder.parseTree(recovery.repaired);
      }
      return new AstBuilder(limits, defined).build(tree, span, damaged, diagnostics::add);
    } catch (DiagnosticException pastLimit) {
      diagnostics.add(pastLimit.diagnostic());
    } catch (StackOverflowError tooDeep) {
      diagnostics.add(limits.outOfStack(Tokens.span(tokens.get(0))));
    }
    Clause unread = new Clause.Opaque(List.of(), Clause.Obscures.VARIABLES, span);
    return new Program.Item(new Query(List.of(unread), span), List.of(), List.of(span));
  }

  private static GqlParser.@Nullable ProgramContext attempt(List<CommonToken> tokens) {
    try {
      return AstBuilder.parseTree(tokens);
    } catch (RecognitionException malformed) {
      return null;
    }
  }
}
