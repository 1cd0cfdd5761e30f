package org.hashdl.syntax.datalog;

import static org.hashdl.syntax.datalog.antlr.DatalogLexer.NAME;

import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Parsing;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.datalog.antlr.DatalogParser;
import org.hashdl.syntax.datalog.antlr.DatalogParser.AtomContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.BodyContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.LiteralContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.PrimaryContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.RuleStatementContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.SumContext;

/**
 * Parses a run of tokens into the tree. Each method throws a {@link DiagnosticException} at the
 * first mistake.
 */
final class TreeBuilder {
  private static final Parsing PARSING = new Parsing(DatalogParser._ATN);

  private final SourceFile source;
  private final SourceLimits limits;
  private final Constants constants;
  private final TermBuilder terms;
  private final PatternBuilder patterns;

  TreeBuilder(SourceLimits limits) {
    this.source = limits.source();
    this.limits = limits;
    this.constants = new Constants(source);
    this.terms = new TermBuilder(limits);
    this.patterns = new PatternBuilder(limits, terms);
  }

  /** The path of an {@code input} or {@code import}. */
  Name path(List<Token> tokens) {
    return string(parse(tokens, DatalogParser::pathStatement).STRING().getSymbol());
  }

  Name string(Token token) {
    return new Name(constants.string(token), Tokens.span(token));
  }

  Rule rule(List<Token> tokens, String doc) {
    RuleStatementContext rule = parse(tokens, DatalogParser::ruleStatement);
    Atom head = terms.atom(rule.atom(), 0);
    List<Body> bodies =
        rule.IF() == null
            ? List.of(new Body(List.of(), head.span()))
            : rule.body().stream().map(this::body).toList();
    return new Rule(source, head, bodies, Rule.Damage.NONE, doc, Lexemes.span(tokens));
  }

  Query query(List<Token> tokens) {
    return new Query(
        body(parse(tokens, DatalogParser::queryStatement).body()), false, Lexemes.span(tokens));
  }

  Atom atom(List<Token> tokens) {
    return terms.atom(parse(tokens, DatalogParser::loneAtom).atom(), 0);
  }

  PathExpr.Step step(List<Token> tokens) {
    return patterns.step(parse(tokens, DatalogParser::loneElement).element(), 0);
  }

  Literal literal(List<Token> tokens) {
    return literal(parse(tokens, DatalogParser::loneLiteral).literal());
  }

  private Literal literal(LiteralContext literal) {
    if (literal.NOT().size() > 1) {
      throw constants.mistake(
          Tokens.span(literal.NOT(1).getSymbol()),
          "a literal takes only one `not`",
          "two cancel out, so leave out both");
    }
    Formula formula;
    if (literal.pattern() != null) {
      formula = patterns.pattern(literal.pattern());
    } else if (literal.comparator() != null) {
      formula = terms.compare(literal.sum(), literal.comparator(), 0);
    } else {
      formula = terms.atom(bareAtom(literal.sum(0)), 0);
    }
    return new Literal(!literal.NOT().isEmpty(), formula, Tokens.span(literal));
  }

  private Body body(BodyContext body) {
    return new Body(body.literal().stream().map(this::literal).toList(), Tokens.span(body));
  }

  private AtomContext bareAtom(SumContext sum) {
    PrimaryContext first = sum.product(0).factor(0).primary();
    Span span = Tokens.span(sum);
    boolean alone = Tokens.span(first).equals(span);
    if (alone && first.atom() != null) {
      return first.atom();
    }
    if (alone && first.sum() != null) {
      throw constants.mistake(
          Tokens.span(first.start), "a literal takes no parentheses", "leave them out");
    }
    boolean name = alone && first.start.getType() == NAME;
    throw constants.mistake(
        span,
        name
            ? "a name alone is neither true nor false"
            : "this is a value, where something true or false is needed",
        name
            ? "a predicate takes arguments, as in `A(x)`; a variable is compared, as in `x = 1`"
            : "compare it, as in `x.balance > 0` or `x.blocked = true`");
  }

  private <T> T parse(List<Token> tokens, Function<DatalogParser, T> entry) {
    limits.checkBrackets(tokens, Lexemes::opens, Lexemes::closes);
    try {
      return PARSING.parse(new DatalogParser(Tokens.stream(tokens)), entry);
    } catch (RecognitionException failure) {
      int at = failure.getOffendingToken().getTokenIndex();
      throw new DiagnosticException(new Snag(source, tokens, at).explain());
    }
  }
}
