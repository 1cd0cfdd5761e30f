package org.hashdl.syntax.datalog;

import static org.hashdl.syntax.datalog.antlr.DatalogLexer.EQ;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.FALSE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.FLOAT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.GE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.GT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.INTEGER;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.LT;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.MINUS;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.NAME;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.NE;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.PARAMETER;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.PLUS;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.SLASH;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.STAR;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.STRING;
import static org.hashdl.syntax.datalog.antlr.DatalogLexer.TRUE;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hashdl.plan.Builtin;
import org.hashdl.source.Span;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.datalog.antlr.DatalogParser.AtomContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.ComparatorContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.FactorContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.PrimaryContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.ProductContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.SumContext;
import org.hashdl.value.Value;

/** Turns parsed expressions into {@link Term}s. Each method takes the depth of its context. */
final class TermBuilder {
  private final SourceLimits limits;
  private final Constants constants;

  TermBuilder(SourceLimits limits) {
    this.limits = limits;
    this.constants = new Constants(limits.source());
  }

  Atom atom(AtomContext atom, int depth) {
    List<Term> arguments = new ArrayList<>();
    for (SumContext argument : atom.sum()) {
      arguments.add(sum(argument, depth + 1));
    }
    Token name = atom.NAME().getSymbol();
    return new Atom(
        atom.HASH() != null,
        new Name(name.getText(), Tokens.span(name)),
        List.copyOf(arguments),
        Tokens.span(atom));
  }

  Compare compare(List<SumContext> sides, ComparatorContext comparator, int depth) {
    Compare.Operator operator =
        switch (comparator.start.getType()) {
          case EQ -> Compare.Operator.EQUAL;
          case NE -> Compare.Operator.UNEQUAL;
          case LT -> Compare.Operator.LESS;
          case LE -> Compare.Operator.LESS_OR_EQUAL;
          case GT -> Compare.Operator.GREATER;
          case GE -> Compare.Operator.GREATER_OR_EQUAL;
          default -> Compare.Operator.IN;
        };
    Span span = Tokens.span(sides.get(0)).through(Tokens.span(sides.get(1)));
    return new Compare(sum(sides.get(0), depth), operator, sum(sides.get(1), depth), span);
  }

  static Term.Variable variable(Token name) {
    return new Term.Variable(name.getText(), Tokens.span(name));
  }

  private Term sum(SumContext sum, int depth) {
    if (sum.start.equals(sum.stop)) {
      limits.checkDepth(depth, Tokens.span(sum.start));
      return leaf(sum.start);
    }
    List<ProductContext> operands = sum.product();
    int below = chain(sum.operators, depth);
    Term term = product(operands.get(0), below);
    for (int i = 1; i < operands.size(); i++) {
      Span span = Tokens.span(sum.start).through(Tokens.span(operands.get(i)));
      Term right = product(operands.get(i), below - i + 1);
      term = new Term.Arithmetic(term, operator(sum.operators.get(i - 1)), right, span);
    }
    return term;
  }

  private Term product(ProductContext product, int depth) {
    List<FactorContext> operands = product.factor();
    int below = chain(product.operators, depth);
    Term term = factor(operands.get(0), below);
    for (int i = 1; i < operands.size(); i++) {
      Span span = Tokens.span(product.start).through(Tokens.span(operands.get(i)));
      Term right = factor(operands.get(i), below - i + 1);
      term = new Term.Arithmetic(term, operator(product.operators.get(i - 1)), right, span);
    }
    return term;
  }

  /** The depth of a chain's first operand, which lies below all the operators. */
  private int chain(List<Token> operators, int depth) {
    for (Token operator : operators) {
      limits.checkDepth(++depth, Tokens.span(operator));
    }
    return depth;
  }

  private static Builtin operator(Token token) {
    return switch (token.getType()) {
      case PLUS -> Builtin.ADD;
      case MINUS -> Builtin.SUBTRACT;
      case STAR -> Builtin.MULTIPLY;
      case SLASH -> Builtin.DIVIDE;
      default -> Builtin.MODULO;
    };
  }

  private Term factor(FactorContext factor, int depth) {
    List<Token> signs = symbols(factor.MINUS());
    List<Token> keys = symbols(factor.KEY());
    int below = chain(keys, chain(signs, depth));
    Token leaf = factor.primary().leaf;
    int unusedSigns = signs.size();
    Term term;
    if (unusedSigns > 0 && keys.isEmpty() && leaf != null && isNumber(leaf)) {
      Span span = Tokens.span(signs.get(--unusedSigns)).through(Tokens.span(leaf));
      term = new Term.Constant(constants.number(leaf, true), span);
    } else {
      term = primary(factor.primary(), below);
    }
    for (Token key : keys) {
      Span name = new Span(key.getStartIndex() + 1, key.getStopIndex() + 1);
      term =
          new Term.Property(
              term,
              new Name(Lexemes.unquote(key.getText().substring(1)), name),
              Tokens.span(factor.primary()).through(name));
    }
    while (unusedSigns > 0) {
      Span span = new Span(signs.get(--unusedSigns).getStartIndex(), Tokens.span(factor).end());
      term = new Term.Negate(term, span);
    }
    return term;
  }

  private Term primary(PrimaryContext primary, int depth) {
    Span span = Tokens.span(primary);
    limits.checkDepth(depth, Tokens.span(primary.start));
    if (primary.sum() != null) {
      return sum(primary.sum(), depth + 1);
    }
    if (primary.atom() != null) {
      Atom call = atom(primary.atom(), depth);
      if (call.hashed()) {
        throw constants.mistake(
            call.titleSpan(),
            "`" + call.title() + "` is a predicate and has no value",
            "write it as a literal of its own; its last argument is the id");
      }
      return new Term.Call(call.name(), call.arguments(), span);
    }
    return leaf(primary.leaf);
  }

  private Term leaf(Token leaf) {
    Span span = Tokens.span(leaf);
    return switch (leaf.getType()) {
      case NAME -> variable(leaf);
      case PARAMETER -> new Term.Parameter(leaf.getText().substring(1), span);
      case STRING -> new Term.Constant(Value.of(constants.string(leaf)), span);
      case TRUE, FALSE -> new Term.Constant(Value.of(leaf.getType() == TRUE), span);
      default -> new Term.Constant(constants.number(leaf, false), span);
    };
  }

  private static boolean isNumber(Token token) {
    return token.getType() == INTEGER || token.getType() == FLOAT;
  }

  private static List<Token> symbols(List<TerminalNode> nodes) {
    return nodes.isEmpty() ? List.of() : nodes.stream().map(TerminalNode::getSymbol).toList();
  }
}
