package org.hashdl.syntax.datalog;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.Parsing;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.datalog.antlr.DatalogParser;
import org.hashdl.syntax.datalog.antlr.DatalogParser.AtomContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.ConditionContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.ConjunctionContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.ElementContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.FactorContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.LiteralContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.NegationContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.PathStatementContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.PatternContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.QuantifierContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.QueryStatementContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.RegexContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.RepeatContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.RuleStatementContext;
import org.hashdl.syntax.datalog.antlr.DatalogParser.SequenceContext;
import org.hashdl.syntax.layout.Damage;
import org.hashdl.syntax.layout.Gap;
import org.hashdl.syntax.layout.Layout;

/** How formatted #Datalog looks. */
public final class DatalogLayout {
  private static final Parsing PARSING = new Parsing(DatalogParser._ATN);

  private final Layout layout;

  private DatalogLayout(Layout layout) {
    this.layout = layout;
  }

  public static Layout of(SourceFile source, Limits limits) {
    Program program = DatalogSyntax.parse(source, limits);
    List<Token> all = Lexemes.of(source);
    List<List<Token>> pieces = Splitter.split(source, all);
    Layout layout =
        new Layout(
            source,
            all.stream().filter(token -> !Lexemes.isComment(token)).map(Tokens::span).toList(),
            program.comments());
    Damage damage = new Damage(program.diagnostics());
    DatalogLayout rules = new DatalogLayout(layout);
    int steps = 0;
    for (List<Token> piece : pieces) {
      boolean opens = Splitter.opensUpdate(piece);
      boolean closes = piece.get(0).getType() == DatalogParser.RBRACE;
      steps = opens || closes ? 0 : steps;
      int first = layout.at(piece.get(0));
      if (first >= 0 && !damage.isIn(Lexemes.span(piece))) {
        if (opens || closes) {
          layout.claim(first, first + piece.size() - 1, 0);
          if (opens && piece.size() > 1) {
            layout.before(first + 1, Gap.GLUE);
          }
        } else {
          parse(piece).ifPresent(rules.statementAt(first, first + piece.size() - 1, steps));
        }
      }
      steps = opens ? 1 : steps;
    }
    return layout;
  }

  private static Optional<ParserRuleContext> parse(List<Token> tokens) {
    java.util.function.Function<DatalogParser, ParserRuleContext> rule =
        switch (tokens.get(0).getType()) {
          case DatalogParser.QUERY -> DatalogParser::queryStatement;
          case DatalogParser.INPUT, DatalogParser.IMPORT -> DatalogParser::pathStatement;
          default -> DatalogParser::ruleStatement;
        };
    try {
      return Optional.of(PARSING.parse(new DatalogParser(Tokens.stream(tokens)), rule));
    } catch (RecognitionException | StackOverflowError broken) {
      return Optional.empty();
    }
  }

  private Consumer<ParserRuleContext> statementAt(int first, int last, int steps) {
    return tree -> {
      layout.claim(first, last, steps);
      layout.before(last, Gap.TOUCH);
      if (tree instanceof RuleStatementContext rule && rule.IF() != null) {
        layout.before(rule.IF(), Gap.GLUE);
        layout.mayWrap(layout.first(rule.body(0)), 0);
        rule.OR().forEach(or -> layout.mayWrap(layout.first(or), 1));
      } else if (tree instanceof QueryStatementContext) {
        layout.enclose(first, last);
      } else if (tree instanceof PathStatementContext) {
        layout.before(first + 1, Gap.GLUE);
      }
      walk(tree, 2);
    };
  }

  /** Indents are set on the way down and gaps on the way up, so that the later one is the finer. */
  private void walk(ParserRuleContext tree, int depth) {
    if (tree instanceof LiteralContext) {
      layout.align(layout.first(tree), layout.last(tree), 2);
    } else if (tree instanceof RepeatContext repeat && repeat.condition() != null) {
      layout.enclose(layout.first(tree), layout.last(repeat.condition()) + 1);
    }
    layout.punctuate(tree, depth);
    for (int i = 0; i < tree.getChildCount(); i++) {
      if (tree.getChild(i) instanceof ParserRuleContext child) {
        walk(child, depth + 1);
      }
    }
    spaceTerms(tree, depth);
    spacePatterns(tree, depth);
  }

  private void spaceTerms(ParserRuleContext tree, int depth) {
    if (tree instanceof AtomContext atom) {
      layout.before(atom.LPAREN(), Gap.TOUCH);
      if (atom.HASH() != null) {
        layout.after(atom.HASH(), Gap.TOUCH);
      }
    } else if (tree instanceof FactorContext factor) {
      factor.MINUS().forEach(sign -> layout.after(sign, Gap.TOUCH));
      factor.KEY().forEach(key -> layout.before(key, Gap.TOUCH));
    } else if (tree instanceof LiteralContext || tree instanceof NegationContext) {
      for (TerminalNode not : tree.getTokens(DatalogParser.NOT)) {
        layout.after(not, not.getText().equals("not") ? Gap.GLUE : Gap.TOUCH);
      }
      padBraces(tree);
    } else if (tree instanceof ConditionContext || tree instanceof ConjunctionContext) {
      wrapAtOperators(tree, depth);
    }
  }

  private void spacePatterns(ParserRuleContext tree, int depth) {
    if (tree instanceof ElementContext || tree instanceof QuantifierContext) {
      layout.inside(tree, Gap.TOUCH);
    } else if (tree instanceof RegexContext) {
      wrapAtOperators(tree, depth);
    } else if (tree instanceof SequenceContext sequence) {
      sequence(sequence, depth);
    } else if (tree instanceof RepeatContext repeat) {
      if (repeat.condition() != null) {
        layout.before(repeat.condition(), Gap.TOUCH);
        layout.after(repeat.condition(), Gap.TOUCH);
      }
      repeat.quantifier().forEach(quantifier -> layout.before(quantifier, Gap.TOUCH));
    } else if (tree instanceof PatternContext pattern) {
      if (pattern.LBRACE() != null) {
        padBraces(pattern);
        layout.before(pattern.LPAREN(), Gap.TOUCH);
      } else {
        setOffBoundaries(pattern.regex());
      }
      keepPluses(pattern);
    }
  }

  private void sequence(SequenceContext sequence, int depth) {
    List<RepeatContext> parts = sequence.repeat();
    for (int i = 1; i < parts.size(); i++) {
      int start = layout.first(parts.get(i));
      int joint = layout.last(parts.get(i - 1)) + 1;
      boolean spaced =
          joint < start || !isBracketed(parts.get(i - 1)) || !isBracketed(parts.get(i));
      layout.before(joint, spaced ? Gap.SPACE : Gap.LOOSE);
      layout.mayWrap(joint, depth);
    }
  }

  private static boolean isBracketed(RepeatContext part) {
    return part.condition() == null && part.EPS() == null;
  }

  private void setOffBoundaries(RegexContext regex) {
    List<RepeatContext> opening = regex.sequence(0).repeat();
    List<RepeatContext> closing = regex.sequence(regex.sequence().size() - 1).repeat();
    if (opening.size() > 1) {
      layout.after(opening.get(0), Gap.SPACE);
    }
    if (closing.size() > 1) {
      layout.before(closing.get(closing.size() - 1), Gap.SPACE);
    }
  }

  /**
   * A {@code +} with space on both sides may be meant as a union; its warning must not come or go.
   */
  private void keepPluses(ParserRuleContext tree) {
    if (tree instanceof QuantifierContext quantifier && quantifier.PLUS() != null) {
      int plus = layout.first(quantifier);
      String before = layout.written(plus);
      if (!before.isEmpty() && !(before.matches(" +") && layout.written(plus + 1).isEmpty())) {
        layout.before(plus, Gap.VERBATIM);
        layout.before(plus + 1, Gap.VERBATIM);
      }
    }
    tree.getRuleContexts(ParserRuleContext.class).forEach(this::keepPluses);
  }

  private void padBraces(ParserRuleContext tree) {
    tree.getTokens(DatalogParser.LBRACE).forEach(brace -> layout.after(brace, Gap.SPACE));
    tree.getTokens(DatalogParser.RBRACE).forEach(brace -> layout.before(brace, Gap.SPACE));
  }

  private void wrapAtOperators(ParserRuleContext tree, int depth) {
    for (int i = 1; i < tree.getChildCount(); i += 2) {
      layout.mayWrap(layout.first(tree.getChild(i)), depth);
    }
  }
}
