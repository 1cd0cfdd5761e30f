package org.hashdl.syntax.datalog.parse;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hashdl.plan.Builtin;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.datalog.antlr.DatalogLexer;
import org.hashdl.syntax.datalog.antlr.DatalogParser;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Compare;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.lex.Quoting;
import org.hashdl.value.Value;

/** Builds atoms, comparisons and expressions. Each method takes the depth of its context. */
record ExpressionBuilder(SourceLimits limits, ConstantDecoder constants) {
  Atom atom(DatalogParser.AtomContext atom, int depth) {
    List<Expression> arguments = new ArrayList<>();
    for (DatalogParser.SumContext argument : atom.sum()) {
      arguments.add(sum(argument, depth + 1));
    }
    Token name = atom.NAME().getSymbol();
    return new Atom(
        atom.HASH() != null,
        new Name(name.getText(), Tokens.span(name)),
        List.copyOf(arguments),
        Tokens.span(atom));
  }

  Compare compare(
      List<DatalogParser.SumContext> sides, DatalogParser.ComparatorContext comparator, int depth) {
    Compare.Operator operator =
        switch (comparator.start.getType()) {
          case DatalogLexer.EQ -> Compare.Operator.EQUAL;
          case DatalogLexer.NE -> Compare.Operator.NOT_EQUAL;
          case DatalogLexer.LT -> Compare.Operator.LESS;
          case DatalogLexer.LE -> Compare.Operator.LESS_OR_EQUAL;
          case DatalogLexer.GT -> Compare.Operator.GREATER;
          case DatalogLexer.GE -> Compare.Operator.GREATER_OR_EQUAL;
          default -> Compare.Operator.IN;
        };
    Span span = Tokens.span(sides.get(0)).through(Tokens.span(sides.get(1)));
    return new Compare(sum(sides.get(0), depth), operator, sum(sides.get(1), depth), span);
  }

  static Expression.Variable variable(Token name) {
    return new Expression.Variable(name.getText(), Tokens.span(name));
  }

  Expression cost(DatalogParser.CostContext cost) {
    List<Token> tokens = new ArrayList<>();
    collect(cost, tokens);
    return sum(AstBuilder.parseTree(tokens, DatalogParser::loneSum).sum(), 0);
  }

  private static void collect(ParseTree tree, List<Token> tokens) {
    if (tree instanceof TerminalNode leaf) {
      tokens.add(leaf.getSymbol());
    }
    for (int i = 0; i < tree.getChildCount(); i++) {
      collect(tree.getChild(i), tokens);
    }
  }

  private Expression sum(DatalogParser.SumContext sum, int depth) {
    if (sum.start.equals(sum.stop)) {
      limits.checkDepth(depth, Tokens.span(sum.start));
      return leaf(sum.start);
    }
    List<DatalogParser.ProductContext> operands = sum.product();
    int below = below(sum.operators, depth);
    Expression term = product(operands.get(0), below);
    for (int i = 1; i < operands.size(); i++) {
      Span span = Tokens.span(sum.start).through(Tokens.span(operands.get(i)));
      Expression right = product(operands.get(i), below - i + 1);
      term = new Expression.Arithmetic(term, operator(sum.operators.get(i - 1)), right, span);
    }
    return term;
  }

  private Expression product(DatalogParser.ProductContext product, int depth) {
    List<DatalogParser.FactorContext> operands = product.factor();
    int below = below(product.operators, depth);
    Expression term = factor(operands.get(0), below);
    for (int i = 1; i < operands.size(); i++) {
      Span span = Tokens.span(product.start).through(Tokens.span(operands.get(i)));
      Expression right = factor(operands.get(i), below - i + 1);
      term = new Expression.Arithmetic(term, operator(product.operators.get(i - 1)), right, span);
    }
    return term;
  }

  /** The depth of a chain's first operand, which lies below all the operators. */
  private int below(List<Token> operators, int depth) {
    for (Token operator : operators) {
      limits.checkDepth(++depth, Tokens.span(operator));
    }
    return depth;
  }

  private static Builtin operator(Token token) {
    return switch (token.getType()) {
      case DatalogLexer.PLUS -> Builtin.ADD;
      case DatalogLexer.MINUS -> Builtin.SUBTRACT;
      case DatalogLexer.STAR -> Builtin.MULTIPLY;
      case DatalogLexer.SLASH -> Builtin.DIVIDE;
      default -> Builtin.MODULO;
    };
  }

  private Expression factor(DatalogParser.FactorContext factor, int depth) {
    List<Token> signs = symbols(factor.MINUS());
    List<Token> keys = symbols(factor.KEY());
    int below = below(keys, below(signs, depth));
    Token leaf = factor.primary().leaf;
    int unusedSigns = signs.size();
    Expression term;
    if (unusedSigns > 0 && keys.isEmpty() && leaf != null && isNumber(leaf)) {
      Span span = Tokens.span(signs.get(--unusedSigns)).through(Tokens.span(leaf));
      term = new Expression.Constant(constants.number(leaf, true), span);
    } else {
      term = primary(factor.primary(), below);
    }
    for (Token key : keys) {
      Span name = new Span(key.getStartIndex() + 1, key.getStopIndex() + 1);
      term =
          new Expression.Property(
              term,
              new Name(Quoting.unquote(key.getText().substring(1)), name),
              Tokens.span(factor.primary()).through(name));
    }
    while (unusedSigns > 0) {
      Span span = new Span(signs.get(--unusedSigns).getStartIndex(), Tokens.span(factor).end());
      term = new Expression.Negate(term, span);
    }
    return term;
  }

  private Expression primary(DatalogParser.PrimaryContext primary, int depth) {
    Span span = Tokens.span(primary);
    limits.checkDepth(depth, Tokens.span(primary.start));
    if (primary.sum() != null) {
      return sum(primary.sum(), depth + 1);
    }
    if (primary.atom() != null) {
      Atom call = atom(primary.atom(), depth);
      if (call.hashed()) {
        throw constants.error(
            call.titleSpan(),
            "`" + call.title() + "` is a predicate and has no value",
            "write it as a literal of its own; its last argument is the id");
      }
      return new Expression.Call(call.name(), call.arguments(), span);
    }
    return leaf(primary.leaf);
  }

  private Expression leaf(Token leaf) {
    Span span = Tokens.span(leaf);
    return switch (leaf.getType()) {
      case DatalogLexer.NAME -> variable(leaf);
      case DatalogLexer.PARAMETER -> new Expression.Parameter(leaf.getText().substring(1), span);
      case DatalogLexer.STRING -> new Expression.Constant(Value.of(constants.string(leaf)), span);
      case DatalogLexer.TRUE, DatalogLexer.FALSE ->
          new Expression.Constant(Value.of(leaf.getType() == DatalogLexer.TRUE), span);
      default -> new Expression.Constant(constants.number(leaf, false), span);
    };
  }

  private static boolean isNumber(Token token) {
    return token.getType() == DatalogLexer.INTEGER || token.getType() == DatalogLexer.FLOAT;
  }

  private static List<Token> symbols(List<TerminalNode> nodes) {
    return nodes.isEmpty() ? List.of() : nodes.stream().map(TerminalNode::getSymbol).toList();
  }
}
