package org.hashdl.syntax.datalog.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Restrictor;
import org.hashdl.source.Span;
import org.hashdl.syntax.Labels;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.SourceLimits;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.Trees;
import org.hashdl.syntax.datalog.antlr.DatalogParser;
import org.hashdl.syntax.datalog.ast.Condition;
import org.hashdl.syntax.datalog.ast.Expression;
import org.hashdl.syntax.datalog.ast.PathExpr;
import org.hashdl.syntax.datalog.ast.PathPattern;
import org.hashdl.syntax.datalog.lex.Quoting;
import org.hashdl.syntax.datalog.lex.TokenTypes;
import org.jspecify.annotations.Nullable;

/** Builds path patterns and their conditions. Each method takes the depth of its context. */
record PatternBuilder(
    SourceLimits limits, ConstantDecoder constants, ExpressionBuilder expressions) {
  private static final String SHAPE =
      "a pattern is a boundary, a regex and a boundary, as in `(x) (_)[:Transfer](_) (y)`";

  PathPattern pattern(DatalogParser.PatternContext pattern) {
    Span span = Tokens.span(pattern);
    if (pattern.LBRACE() != null) {
      PathExpr regex = regex(pattern.regex(), 1);
      return new PathPattern(
          mode(pattern), end(pattern.NAME(0)), regex, end(pattern.NAME(1)), span);
    }
    List<List<DatalogParser.RepeatContext>> alternatives = alternatives(pattern.regex());
    List<DatalogParser.RepeatContext> first = alternatives.get(0);
    List<DatalogParser.RepeatContext> last = alternatives.get(alternatives.size() - 1);
    PathPattern.Boundary start = boundary(first.remove(0), "start");
    PathPattern.Boundary end =
        last.isEmpty() ? start : boundary(last.remove(last.size() - 1), "end");
    List<TerminalNode> bars = pattern.regex().BAR();
    if (!bars.isEmpty() && (first.isEmpty() || last.isEmpty())) {
      throw constants.error(
          Tokens.span(bars.get(first.isEmpty() ? 0 : bars.size() - 1)),
          "one side of this `|` has only a boundary, which is no part of the regex",
          "write `eps` for the empty path, or `or` between two bodies");
    }
    PathExpr regex =
        first.isEmpty()
            ? new PathExpr.Empty(new Span(start.span().end(), start.span().end()))
            : choice(alternatives, 0);
    return new PathPattern(mode(pattern), start, regex, end, span);
  }

  private PathPattern.Mode mode(DatalogParser.PatternContext pattern) {
    PathPattern.Selector selector = PathPattern.Selector.ALL;
    int end = pattern.start.getStartIndex();
    if (pattern.SHORTEST() != null) {
      selector =
          pattern.ANY() != null ? PathPattern.Selector.ANY_SHORTEST : PathPattern.Selector.SHORTEST;
      end = Tokens.span(pattern.SHORTEST()).end();
    }
    Expression cost = null;
    if (pattern.cost() != null) {
      selector = PathPattern.Selector.CHEAPEST;
      cost = expressions.cost(pattern.cost());
      end = Tokens.span(pattern.cost()).end();
    }
    Restrictor restrictor = Restrictor.WALK;
    if (pattern.restrictor != null) {
      restrictor = Restrictor.valueOf(pattern.restrictor.getText().toUpperCase(Locale.ROOT));
      end = Tokens.span(pattern.restrictor).end();
    }
    return new PathPattern.Mode(
        selector, cost, restrictor, new Span(pattern.start.getStartIndex(), end));
  }

  private static PathPattern.Boundary end(TerminalNode name) {
    return new PathPattern.Boundary(null, named(name), Labels.ANY, Tokens.span(name));
  }

  private PathPattern.Boundary boundary(DatalogParser.RepeatContext repeat, String side) {
    if (repeat.element() == null || !repeat.quantifier().isEmpty()) {
      throw constants.error(
          Tokens.span(
              side.equals("start") && repeat.element() == null ? repeat.start : repeat.stop),
          "a pattern must " + side + " with a boundary such as `(x)` or `[e]`, which never repeats",
          SHAPE);
    }
    PathExpr.Element step = step(repeat.element(), 0);
    if (step.backward()) {
      throw constants.error(
          Tokens.span(repeat.element().CARET()),
          "a boundary has no direction",
          "put `^` on the edge inside the regex, as in `[e] [^_](_) (y)`");
    }
    return PathPattern.Boundary.of(step);
  }

  private static List<List<DatalogParser.RepeatContext>> alternatives(
      DatalogParser.RegexContext regex) {
    List<List<DatalogParser.RepeatContext>> alternatives = new ArrayList<>();
    regex.sequence().forEach(sequence -> alternatives.add(new ArrayList<>(sequence.repeat())));
    return alternatives;
  }

  private PathExpr regex(DatalogParser.RegexContext regex, int depth) {
    return choice(alternatives(regex), depth);
  }

  private PathExpr choice(List<List<DatalogParser.RepeatContext>> alternatives, int depth) {
    List<PathExpr> options = new ArrayList<>();
    for (List<DatalogParser.RepeatContext> sequence : alternatives) {
      List<PathExpr> parts = new ArrayList<>();
      for (DatalogParser.RepeatContext repeat : sequence) {
        parts.add(repeat(repeat, depth));
      }
      options.add(Trees.nary(parts, all -> new PathExpr.Sequence(all, span(sequence))));
    }
    Span span = span(alternatives.get(0)).through(span(alternatives.get(alternatives.size() - 1)));
    return Trees.nary(options, all -> new PathExpr.Union(all, span));
  }

  private static Span span(List<DatalogParser.RepeatContext> sequence) {
    return Tokens.span(sequence.get(0)).through(Tokens.span(sequence.get(sequence.size() - 1)));
  }

  private PathExpr repeat(DatalogParser.RepeatContext repeat, int depth) {
    List<DatalogParser.QuantifierContext> quantifiers = repeat.quantifier();
    // A group and its quantifier are one level.
    int below = depth + Math.max(quantifiers.size(), 1);
    limits.checkDepth(below, Tokens.span(repeat.start));
    PathExpr regex;
    if (repeat.element() != null) {
      regex = step(repeat.element(), below);
    } else if (repeat.regex() != null) {
      regex = regex(repeat.regex(), below);
    } else if (repeat.condition() != null) {
      Token closer = repeat.getChild(TerminalNode.class, 1).getSymbol();
      Span span = Tokens.span(repeat.start).through(Tokens.span(closer));
      regex = new PathExpr.Test(condition(repeat.condition(), below), span);
    } else {
      regex = new PathExpr.Empty(Tokens.span(repeat.start));
    }
    for (DatalogParser.QuantifierContext quantifier : quantifiers) {
      regex = quantified(regex, quantifier, Tokens.span(repeat.start));
    }
    return regex;
  }

  private PathExpr quantified(
      PathExpr body, DatalogParser.QuantifierContext quantifier, Span start) {
    int min = quantifier.PLUS() != null ? 1 : bound(quantifier.least, 0);
    int max = quantifier.QUESTION() != null ? 1 : bound(quantifier.most, PathExpr.Repeat.UNBOUNDED);
    if (quantifier.LBRACE() != null && quantifier.COMMA() == null) {
      max = min;
    }
    Span span = Tokens.span(quantifier);
    if (max != PathExpr.Repeat.UNBOUNDED && max < min) {
      throw constants.error(
          span, "the lower bound is above the upper bound", "write `{" + max + "," + min + "}`");
    }
    return new PathExpr.Repeat(body, min, max, span, start.through(span));
  }

  private int bound(@Nullable Token digits, int otherwise) {
    return digits == null ? otherwise : limits.repetition(digits.getText(), Tokens.span(digits));
  }

  PathExpr.Element step(DatalogParser.ElementContext element, int depth) {
    Labels labels = Labels.ANY;
    if (element.labels() != null) {
      List<Name> names = new ArrayList<>();
      labels = new Labels(labels(element.labels(), names, depth), List.copyOf(names));
    }
    return new PathExpr.Element(
        element.LPAREN() != null ? ElementKind.NODE : ElementKind.EDGE,
        element.CARET() != null,
        named(element.NAME()),
        labels,
        Tokens.span(element));
  }

  private static Expression.@Nullable Variable named(@Nullable TerminalNode name) {
    Expression.Variable variable =
        name == null ? null : ExpressionBuilder.variable(name.getSymbol());
    return variable == null || variable.isAnonymous() ? null : variable;
  }

  private LabelFilter labels(DatalogParser.LabelsContext labels, List<Name> names, int depth) {
    List<LabelFilter> either = new ArrayList<>();
    for (DatalogParser.LabelTermContext term : labels.labelTerm()) {
      List<LabelFilter> all = new ArrayList<>();
      for (DatalogParser.LabelFactorContext factor : term.labelFactor()) {
        all.add(label(factor, names, depth));
      }
      either.add(Trees.nary(all, LabelFilter.All::new));
    }
    return Trees.nary(either, LabelFilter.Either::new);
  }

  private LabelFilter label(DatalogParser.LabelFactorContext factor, List<Name> names, int depth) {
    int negations = factor.BANG().size();
    limits.checkDepth(depth + negations, Tokens.span(factor.start));
    LabelFilter filter;
    if (factor.labels() != null) {
      filter = labels(factor.labels(), names, depth + negations + 1);
    } else {
      String word = factor.word().getText();
      if (TokenTypes.isReserved(factor.word().start.getType())
          && !Quoting.quoteName(word).equals(word)) {
        throw constants.error(
            Tokens.span(factor.word()),
            "expected a label, found `" + word + "`",
            "labels combine with `!`, `&` and `|`");
      }
      names.add(new Name(Quoting.unquote(word), Tokens.span(factor.word())));
      filter = new LabelFilter.Named(Quoting.unquote(word));
    }
    for (int i = 0; i < negations; i++) {
      filter = new LabelFilter.Not(filter);
    }
    return filter;
  }

  private Condition condition(DatalogParser.ConditionContext condition, int depth) {
    List<Condition> either = new ArrayList<>();
    for (DatalogParser.ConjunctionContext conjunction : condition.conjunction()) {
      List<Condition> parts = new ArrayList<>();
      for (DatalogParser.NegationContext negation : conjunction.negation()) {
        parts.add(negation(negation, depth));
      }
      either.add(Trees.nary(parts, all -> new Condition.And(all, Tokens.span(conjunction))));
    }
    return Trees.nary(either, all -> new Condition.Or(all, Tokens.span(condition)));
  }

  private Condition negation(DatalogParser.NegationContext negation, int depth) {
    List<TerminalNode> nots = negation.NOT();
    int below = depth + nots.size();
    limits.checkDepth(below, Tokens.span(negation.start));
    int end = Tokens.span(negation).end();
    Condition condition;
    if (negation.EXISTS() != null) {
      Span keyword = Tokens.span(negation.EXISTS());
      condition =
          new Condition.Exists(
              regex(negation.regex(), below), keyword, new Span(keyword.start(), end));
    } else if (negation.condition() != null) {
      condition = condition(negation.condition(), below + 1);
    } else {
      condition = expressions.compare(negation.sum(), negation.comparator(), below);
    }
    for (int i = nots.size() - 1; i >= 0; i--) {
      condition =
          new Condition.Not(condition, new Span(nots.get(i).getSymbol().getStartIndex(), end));
    }
    return condition;
  }
}
