package org.hashdl.syntax.datalog.parse;

import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.ParserRunner;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;
import org.hashdl.syntax.datalog.antlr.DatalogParser;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Body;
import org.hashdl.syntax.datalog.ast.Formula;
import org.hashdl.syntax.datalog.ast.Literal;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.lex.TokenTypes;
import org.jspecify.annotations.Nullable;

/**
 * Parses a run of tokens, and builds its syntax tree. Each method throws a {@link
 * RecognitionException} at a token that does not fit the grammar, and a {@link DiagnosticException}
 * at any other first mistake.
 */
public final class AstBuilder {
  /** The tree of a rule, or without a head of a query, and the offset at which its text starts. */
  public record Parsed(int start, @Nullable Atom head, List<Body> bodies) {
    public Parsed movedTo(int offset) {
      SpanShifter shift = new SpanShifter(offset - start);
      return offset == start
          ? this
          : new Parsed(offset, head == null ? null : shift.atom(head), shift.bodies(bodies));
    }
  }

  private static final ParserRunner PARSING = new ParserRunner(DatalogParser._ATN);

  private final SourceLimits limits;
  private final ConstantDecoder constants;
  private final ExpressionBuilder expressions;
  private final PatternBuilder patterns;

  public AstBuilder(SourceLimits limits) {
    this.limits = limits;
    this.constants = new ConstantDecoder(limits.source());
    this.expressions = new ExpressionBuilder(limits, constants);
    this.patterns = new PatternBuilder(limits, constants, expressions);
  }

  public static <T> T parseTree(List<Token> tokens, Function<DatalogParser, T> entry) {
    return PARSING.parse(new DatalogParser(Tokens.stream(tokens)), entry);
  }

  /** The path of an {@code input} or {@code import}. */
  public Name path(List<Token> tokens) {
    return string(parse(tokens, DatalogParser::pathStatement).STRING().getSymbol());
  }

  public Name string(Token token) {
    return new Name(constants.string(token), Tokens.span(token));
  }

  public Parsed ruleOrQuery(List<Token> tokens) {
    int start = tokens.get(0).getStartIndex();
    if (tokens.get(0).getType() == DatalogParser.QUERY) {
      return new Parsed(
          start, null, List.of(body(parse(tokens, DatalogParser::queryStatement).body())));
    }
    DatalogParser.RuleStatementContext rule = parse(tokens, DatalogParser::ruleStatement);
    Atom head = expressions.atom(rule.atom(), 0);
    List<Body> bodies =
        rule.IF() == null
            ? List.of(new Body(List.of(), head.span()))
            : rule.body().stream().map(this::body).toList();
    return new Parsed(start, head, bodies);
  }

  public Atom atom(List<Token> tokens) {
    return expressions.atom(parse(tokens, DatalogParser::loneAtom).atom(), 0);
  }

  public PathExpr.Element step(List<Token> tokens) {
    return patterns.step(parse(tokens, DatalogParser::loneElement).element(), 0);
  }

  public Literal literal(List<Token> tokens) {
    return literal(parse(tokens, DatalogParser::loneLiteral).literal());
  }

  private Literal literal(DatalogParser.LiteralContext literal) {
    if (literal.NOT().size() > 1) {
      throw constants.error(
          Tokens.span(literal.NOT(1)),
          "a literal takes only one `not`",
          "two cancel out, so leave out both");
    }
    Formula formula;
    if (literal.pattern() != null) {
      formula = patterns.pattern(literal.pattern());
    } else if (literal.comparator() != null) {
      formula = expressions.compare(literal.sum(), literal.comparator(), 0);
    } else {
      formula = expressions.atom(bareAtom(literal.sum(0)), 0);
    }
    return new Literal(!literal.NOT().isEmpty(), formula, Tokens.span(literal));
  }

  private Body body(DatalogParser.BodyContext body) {
    return new Body(body.literal().stream().map(this::literal).toList(), Tokens.span(body));
  }

  private DatalogParser.AtomContext bareAtom(DatalogParser.SumContext sum) {
    DatalogParser.PrimaryContext first = sum.product(0).factor(0).primary();
    Span span = Tokens.span(sum);
    boolean alone = Tokens.span(first).equals(span);
    if (alone && first.atom() != null) {
      return first.atom();
    }
    if (alone && first.sum() != null) {
      throw constants.error(
          Tokens.span(first.start), "a literal takes no parentheses", "leave them out");
    }
    boolean name = alone && first.start.getType() == DatalogLexer.NAME;
    throw constants.error(
        span,
        name
            ? "a name alone is neither true nor false"
            : "this is a value, where something true or false is needed",
        name
            ? "a predicate takes arguments, as in `A(x)`; a variable is compared, as in `x = 1`"
            : "compare it, as in `x.balance > 0` or `x.blocked = true`");
  }

  /** Counts the brackets first: prediction recurses through them, as the parser does. */
  private <T> T parse(List<Token> tokens, Function<DatalogParser, T> entry) {
    int depth = 0;
    for (Token token : tokens) {
      if (TokenTypes.opens(token.getType())) {
        limits.checkDepth(++depth, Tokens.span(token));
      } else if (TokenTypes.closes(token.getType()) && depth > 0) {
        depth--;
      }
    }
    return parseTree(tokens, entry);
  }
}
