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
import org.jspecify.annotations.Nullable;

/**
 * A GQL file cut into queries, each of which is parsed apart from the others, when it is first
 * asked for. It never fails, whatever the text.
 */
public final class GqlSyntax {

  /**
   * Deeper queries go through {@link Recovery} first. It notices where each level doubles the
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

  private final List<Script.@Nullable Entry> entries = new ArrayList<>();
  private final BitSet cypherDashes = new BitSet();
  private int lastParsed = -1;

  private GqlSyntax(SourceLimits limits) {
    this.limits = limits;
  }

  public static Script parse(SourceFile source, Limits limits) {
    return scan(source, limits).script();
  }

  /** Finds the queries, and parses none. */
  public static GqlSyntax scan(SourceFile source, Limits limits) {
    GqlSyntax syntax = new GqlSyntax(new SourceLimits(source, limits));
    try {
      syntax.limits.checkSize();
      GraphQl.note(source).ifPresentOrElse(syntax.diagnostics::add, syntax::split);
    } catch (DiagnosticException tooLarge) {
      syntax.diagnostics.add(tooLarge.diagnostic());
    }
    return syntax;
  }

  /** The tokens for an editor, without comments. */
  public static List<Lexeme> lexemes(SourceFile source) {
    return Lexeme.of(new Scanner(source).all, TokenTypes::kind);
  }

  private void split() {
    Scanner scanner = new Scanner(limits.source());
    diagnostics.addAll(scanner.diagnostics);
    scanner.diagnostics.forEach(problem -> cypherDashes.set(problem.location().span().start()));
    comments.addAll(scanner.comments);
    for (List<CommonToken> tokens : scanner.queries) {
      spans.add(Tokens.span(tokens));
      unparsed.add(tokens);
      entries.add(null);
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
  public synchronized List<Diagnostic> problems() {
    return List.copyOf(diagnostics);
  }

  public synchronized int problemCount() {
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
  public synchronized Script script() {
    List<Script.Entry> all = IntStream.range(0, spans.size()).mapToObj(this::entry).toList();
    return new Script(all, comments(), problems());
  }

  public synchronized Script.Entry entry(int index) {
    Script.Entry entry = entries.get(index);
    if (entry == null) {
      Set<String> defined = index < lastParsed ? new HashSet<>() : definedGraphs;
      lastParsed = Math.max(lastParsed, index);
      entry = entry(unparsed.set(index, List.of()), spans.get(index), defined);
      entries.set(index, entry);
    }
    return entry;
  }

  private Script.Entry entry(List<CommonToken> tokens, Span span, Set<String> defined) {
    try {
      GqlParser.ProgramContext tree =
          Nesting.check(tokens, limits) > SHALLOW ? null : attempt(tokens);
      List<Span> damaged = List.of();
      if (tree == null) {
        Recovery recovery = new Recovery(limits.source(), tokens).finish();
        diagnostics.addAll(recovery.diagnostics);
        damaged = recovery.damaged;
        tree = Conversion.parseTree(recovery.repaired);
      }
      return new Conversion(limits, defined).build(tree, span, damaged, diagnostics::add);
    } catch (DiagnosticException pastLimit) {
      diagnostics.add(pastLimit.diagnostic());
    } catch (StackOverflowError tooDeep) {
      diagnostics.add(limits.outOfStack(Tokens.span(tokens.get(0))));
    }
    Clause unread = new Clause.Opaque(List.of(), Clause.Obscures.VARIABLES, span);
    return new Script.Entry(new Query(List.of(unread), span), List.of(), List.of(span));
  }

  private static GqlParser.@Nullable ProgramContext attempt(List<CommonToken> tokens) {
    try {
      return Conversion.parseTree(tokens);
    } catch (RecognitionException malformed) {
      return null;
    }
  }
}
