package org.hashdl.syntax.datalog.recovery;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.plan.Restrictor;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Labels;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.hashdl.syntax.datalog.ast.Query;
import org.hashdl.syntax.datalog.ast.Rule;
import org.hashdl.syntax.datalog.parse.AstBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Builds what it can of a statement with a syntax error: the head, so that its predicate stays
 * defined, and the sound literals, so that completion and hover know its variables.
 */
public record ErrorRecovery(SourceFile source, AstBuilder builder) {
  /** Null if the statement does not even name a predicate. */
  public @Nullable Rule rule(List<Token> tokens, String doc) {
    int name = Tokens.type(tokens, 0) == DatalogLexer.HASH ? 1 : 0;
    int neck = 0;
    while (neck < tokens.size() && tokens.get(neck).getType() != DatalogLexer.IF) {
      neck++;
    }
    if (Tokens.type(tokens, name) != DatalogLexer.NAME
        || (neck == tokens.size() && Tokens.type(tokens, name + 1) != DatalogLexer.LPAREN)) {
      return null;
    }
    List<Token> headTokens = tokens.subList(0, neck);
    Atom head = attempt(() -> builder.atom(headTokens));
    Rule.Damage damage = head == null ? Rule.Damage.HEAD : Rule.Damage.BODY;
    if (head == null) {
      Name title = new Name(tokens.get(name).getText(), Tokens.span(tokens.get(name)));
      head = new Atom(name == 1, title, List.of(), Tokens.span(headTokens));
    }
    return new Rule(source, head, bodies(tokens), damage, doc, Tokens.span(tokens));
  }

  public Query query(List<Token> tokens) {
    Span span = Tokens.span(tokens);
    List<Literal> literals = bodies(tokens).stream().flatMap(b -> b.literals().stream()).toList();
    return new Query(new Body(literals, span), true, span);
  }

  private List<Body> bodies(List<Token> tokens) {
    List<Body> bodies = new ArrayList<>();
    List<Literal> literals = new ArrayList<>();
    List<List<Token>> elements = new ArrayList<>();
    BracketStack brackets = new BracketStack(tokens);
    int end = tokens.size() - (Tokens.type(tokens, tokens.size() - 1) == DatalogLexer.DOT ? 1 : 0);
    int bodyStart = tokens.get(0).getStartIndex();
    for (int i = 0; i <= end; i++) {
      BracketStack.Frame base = brackets.base();
      BracketStack.Frame top = brackets.top();
      int depth = brackets.frames().size();
      if (i < end) {
        brackets.advance();
      }
      if (i == end || brackets.base().opener == i) {
        if (base.kind != Construct.HEAD && base.opener + 1 < i) {
          literal(tokens.subList(base.opener + 1, i), elements).ifPresent(literals::add);
        }
        elements.clear();
      } else if (top.kind.isElement()
          && top.kind != Construct.LABELS
          && brackets.frames().size() < depth) {
        elements.add(tokens.subList(top.opener, i + 1));
      }
      if (i == end || (brackets.base().opener == i && tokens.get(i).getType() == DatalogLexer.OR)) {
        int bodyEnd = Tokens.span(tokens.get(Math.min(i, tokens.size() - 1))).end();
        bodies.add(new Body(List.copyOf(literals), new Span(bodyStart, bodyEnd)));
        literals.clear();
        bodyStart = bodyEnd;
      }
    }
    return bodies;
  }

  /** A broken pattern is kept as the sequence of its sound elements. */
  private Optional<Literal> literal(List<Token> tokens, List<List<Token>> elements) {
    Literal whole = attempt(() -> builder.literal(tokens));
    if (whole != null) {
      return Optional.of(whole);
    }
    List<PathExpr.Element> steps = new ArrayList<>();
    for (List<Token> element : elements) {
      PathExpr.Element step = attempt(() -> builder.step(element));
      if (step != null) {
        steps.add(step);
      }
    }
    if (steps.isEmpty()) {
      return Optional.empty();
    }
    Span span = Tokens.span(tokens);
    PathPattern.Boundary start = PathPattern.Boundary.of(steps.remove(0));
    int last = steps.size() - 1;
    PathPattern.Boundary end =
        last >= 0 && steps.get(last).span().end() == span.end()
            ? PathPattern.Boundary.of(steps.remove(last))
            : new PathPattern.Boundary(null, null, Labels.ANY, new Span(span.end(), span.end()));
    PathPattern.Mode mode =
        new PathPattern.Mode(
            PathPattern.Selector.ALL, null, Restrictor.WALK, new Span(span.start(), span.start()));
    PathExpr regex = new PathExpr.Sequence(List.copyOf(steps), span);
    PathPattern pattern = new PathPattern(mode, start, regex, end, span);
    return Optional.of(new Literal(tokens.get(0).getType() == DatalogLexer.NOT, pattern, span));
  }

  public static <T> @Nullable T attempt(Supplier<T> reader) {
    try {
      return reader.get();
    } catch (RecognitionException | DiagnosticException | StackOverflowError alreadyReported) {
      return null;
    }
  }
}
