package org.hashdl.syntax.gql;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Parsing;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.jspecify.annotations.Nullable;

/** Parses a GQL file, each query apart from the others. It never fails, whatever the text. */
public final class GqlSyntax {
  private static final Parsing PARSING = new Parsing(GqlParser._ATN);

  /**
   * Deeper queries go through {@link Recovery} first. It notices where each level doubles the
   * readings, which ANTLR would try one by one.
   */
  private static final int SHALLOW = 8;

  private final SourceLimits limits;
  private final List<Diagnostic> problems = new ArrayList<>();

  /** Graphs that unsupported statements have defined, which {@code USE} cannot look for on disk. */
  private final Set<String> definedGraphs = new HashSet<>();

  private GqlSyntax(SourceLimits limits) {
    this.limits = limits;
  }

  public static Script parse(SourceFile source, Limits limits) {
    SourceLimits guard = new SourceLimits(source, limits);
    try {
      guard.checkSize();
    } catch (DiagnosticException tooLarge) {
      return new Script(List.of(), List.of(), List.of(tooLarge.diagnostic()));
    }
    return GraphQl.note(source)
        .map(note -> new Script(List.of(), List.of(), List.of(note)))
        .orElseGet(() -> new GqlSyntax(guard).script());
  }

  private Script script() {
    Scanner scanner = new Scanner(limits.source());
    problems.addAll(scanner.problems);
    List<Script.Entry> entries = scanner.queries.stream().map(this::entry).toList();
    return new Script(entries, scanner.comments, problems);
  }

  private Script.Entry entry(List<CommonToken> tokens) {
    Span span = Tokens.span(tokens.get(0)).through(Tokens.span(tokens.get(tokens.size() - 1)));
    try {
      return read(tokens, span, Nesting.check(tokens, limits) > SHALLOW);
    } catch (DiagnosticException pastLimit) {
      problems.add(pastLimit.diagnostic());
    } catch (StackOverflowError tooDeep) {
      problems.add(limits.outOfStack(Tokens.span(tokens.get(0))));
    }
    Clause unread = new Clause.Opaque(List.of(), Clause.Obscures.VARIABLES, span);
    return new Script.Entry(new Query(List.of(unread), span), List.of(), List.of(span));
  }

  private Script.Entry read(List<CommonToken> tokens, Span span, boolean deep) {
    GqlParser.ProgramContext program = deep ? null : attempt(tokens);
    List<Span> damaged = List.of();
    if (program == null) {
      Recovery recovery = new Recovery(limits.source(), tokens).finish();
      problems.addAll(recovery.problems);
      damaged = recovery.damaged;
      program = program(recovery.repaired);
    }
    Conversion conversion = new Conversion(limits, definedGraphs);
    Query query = new Query(conversion.queries().program(program), span);
    Script.Entry entry = new Script.Entry(query, conversion.unsupported, damaged);
    conversion.problems.stream()
        .filter(problem -> !entry.isDamaged(problem.location().span()))
        .forEach(problems::add);
    return entry;
  }

  private static GqlParser.@Nullable ProgramContext attempt(List<CommonToken> tokens) {
    try {
      return program(tokens);
    } catch (RecognitionException malformed) {
      return null;
    }
  }

  private static GqlParser.ProgramContext program(List<? extends Token> tokens) {
    return PARSING.parse(new GqlParser(Tokens.stream(tokens)), GqlParser::program);
  }
}
