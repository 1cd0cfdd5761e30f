package org.hashdl.syntax.datalog.format;

import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.datalog.DatalogSyntax;
import org.hashdl.syntax.datalog.antlr.DatalogParser;
import org.hashdl.syntax.datalog.ast.Program;
import org.hashdl.syntax.datalog.lex.IncrementalLexer;
import org.hashdl.syntax.datalog.lex.StatementSplitter;
import org.hashdl.syntax.datalog.parse.AstBuilder;
import org.hashdl.syntax.format.Gap;
import org.hashdl.syntax.format.Layout;

/** The formatting rules of #Datalog: its spaces, line breaks and indents. */
public final class DatalogFormatter {
  private final Layout layout;

  private DatalogFormatter(Layout layout) {
    this.layout = layout;
  }

  public static Layout layout(SourceFile source, Limits limits) {
    Program program = DatalogSyntax.parse(source, limits);
    List<Token> tokens = IncrementalLexer.lex(source).tokens();
    Layout layout = new Layout(source, tokens, program.comments(), program.diagnostics());
    DatalogFormatter rules = new DatalogFormatter(layout);
    int steps = 0;
    for (List<Token> piece : StatementSplitter.split(source, tokens)) {
      boolean opens = StatementSplitter.opensUpdate(piece);
      boolean closes = piece.get(0).getType() == DatalogParser.RBRACE;
      steps = opens || closes ? 0 : steps;
      int first = layout.at(piece.get(0));
      if (first >= 0 && !layout.hasError(Tokens.span(piece))) {
        if (opens || closes) {
          layout.startStatement(first, first + piece.size() - 1, 0);
          if (opens && piece.size() > 1) {
            layout.before(first + 1, Gap.SPACE);
          }
        } else {
          rules.statement(piece, first, steps);
        }
      }
      steps = opens ? 1 : steps;
    }
    return layout;
  }

  private void statement(List<Token> tokens, int first, int steps) {
    Function<DatalogParser, ParserRuleContext> entry =
        switch (tokens.get(0).getType()) {
          case DatalogParser.QUERY -> DatalogParser::queryStatement;
          case DatalogParser.INPUT, DatalogParser.IMPORT -> DatalogParser::pathStatement;
          default -> DatalogParser::ruleStatement;
        };
    ParserRuleContext tree;
    try {
      tree = AstBuilder.parseTree(tokens, entry);
    } catch (RecognitionException | StackOverflowError broken) {
      return;
    }
    int last = first + tokens.size() - 1;
    layout.startStatement(first, last, steps);
    layout.before(last, Gap.NONE);
    if (tree instanceof DatalogParser.RuleStatementContext rule && rule.IF() != null) {
      layout.before(rule.IF(), Gap.SPACE);
      layout.mayWrap(layout.first(rule.body(0)), 0);
      rule.OR().forEach(or -> layout.mayWrap(layout.first(or), 1));
    } else if (tree instanceof DatalogParser.QueryStatementContext) {
      layout.enclose(first, last);
    } else if (tree instanceof DatalogParser.PathStatementContext) {
      layout.before(first + 1, Gap.SPACE);
    }
    walk(tree, 2);
  }

  /** Indents are set on the way down and gaps on the way up, so that the later one is the finer. */
  private void walk(ParserRuleContext tree, int depth) {
    if (tree instanceof DatalogParser.LiteralContext) {
      layout.align(layout.first(tree), layout.last(tree), 2);
    } else if (tree instanceof DatalogParser.RepeatContext repeat && repeat.condition() != null) {
      layout.enclose(layout.first(tree), layout.last(repeat.condition()) + 1);
    }
    layout.punctuate(tree, depth);
    tree.getRuleContexts(ParserRuleContext.class).forEach(child -> walk(child, depth + 1));
    space(tree, depth);
  }

  private void space(ParserRuleContext tree, int depth) {
    switch (tree.getRuleIndex()) {
      case DatalogParser.RULE_atom -> {
        layout.beforeEach(tree, DatalogParser.LPAREN, Gap.NONE);
        layout.afterEach(tree, DatalogParser.HASH, Gap.NONE);
      }
      case DatalogParser.RULE_factor, DatalogParser.RULE_costOperand -> {
        layout.afterEach(tree, DatalogParser.MINUS, Gap.NONE);
        layout.beforeEach(tree, DatalogParser.KEY, Gap.NONE);
      }
      case DatalogParser.RULE_literal, DatalogParser.RULE_negation -> {
        for (TerminalNode not : tree.getTokens(DatalogParser.NOT)) {
          layout.after(not, not.getText().equals("not") ? Gap.SPACE : Gap.NONE);
        }
        padBraces(tree);
      }
      case DatalogParser.RULE_condition, DatalogParser.RULE_conjunction, DatalogParser.RULE_regex ->
          layout.mayWrapAtOperators(tree, depth);
      case DatalogParser.RULE_element -> layout.inside(tree, Gap.NONE);
      case DatalogParser.RULE_quantifier -> {
        layout.before(tree, Gap.NONE);
        layout.inside(tree, Gap.NONE);
      }
      case DatalogParser.RULE_sequence -> sequence((DatalogParser.SequenceContext) tree, depth);
      case DatalogParser.RULE_repeat -> {
        for (ParserRuleContext condition :
            tree.getRuleContexts(DatalogParser.ConditionContext.class)) {
          layout.before(condition, Gap.NONE);
          layout.after(condition, Gap.NONE);
        }
      }
      case DatalogParser.RULE_pattern -> pattern((DatalogParser.PatternContext) tree);
      default -> {}
    }
  }

  private void pattern(DatalogParser.PatternContext pattern) {
    if (pattern.LBRACE() != null) {
      padBraces(pattern);
      layout.before(pattern.LPAREN(), Gap.NONE);
    } else {
      setOffBoundaries(pattern.regex());
    }
    keepPluses(pattern);
  }

  private void sequence(DatalogParser.SequenceContext sequence, int depth) {
    List<DatalogParser.RepeatContext> parts = sequence.repeat();
    for (int i = 1; i < parts.size(); i++) {
      int start = layout.first(parts.get(i));
      int joint = layout.last(parts.get(i - 1)) + 1;
      boolean spaced =
          joint < start || !isBracketed(parts.get(i - 1)) || !isBracketed(parts.get(i));
      layout.before(joint, spaced ? Gap.SPACE_OR_BREAK : Gap.NEAREST);
      layout.mayWrap(joint, depth);
    }
  }

  private static boolean isBracketed(DatalogParser.RepeatContext part) {
    return part.condition() == null && part.EPS() == null;
  }

  private void setOffBoundaries(DatalogParser.RegexContext regex) {
    List<DatalogParser.RepeatContext> opening = regex.sequence(0).repeat();
    List<DatalogParser.RepeatContext> closing =
        regex.sequence(regex.sequence().size() - 1).repeat();
    if (opening.size() > 1) {
      layout.after(opening.get(0), Gap.SPACE_OR_BREAK);
    }
    if (closing.size() > 1) {
      layout.before(closing.get(closing.size() - 1), Gap.SPACE_OR_BREAK);
    }
  }

  /** A {@code +} between spaces may be meant as a union; its warning must not come or go. */
  private void keepPluses(ParserRuleContext tree) {
    if (tree instanceof DatalogParser.QuantifierContext quantifier && quantifier.PLUS() != null) {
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
    layout.afterEach(tree, DatalogParser.LBRACE, Gap.SPACE_OR_BREAK);
    layout.beforeEach(tree, DatalogParser.RBRACE, Gap.SPACE_OR_BREAK);
  }
}
