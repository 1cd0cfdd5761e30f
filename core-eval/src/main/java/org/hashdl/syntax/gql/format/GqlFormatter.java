package org.hashdl.syntax.gql.format;

import java.util.List;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.tree.ParseTree;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.format.Gap;
import org.hashdl.syntax.format.Layout;
import org.hashdl.syntax.gql.GqlSyntax;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.ast.Program;
import org.hashdl.syntax.gql.lex.StatementSplitter;
import org.hashdl.syntax.gql.parse.AstBuilder;

/** The formatting rules of GQL: its line breaks and indents. {@link GqlSpacing} has the spaces. */
public final class GqlFormatter {

  private final Layout layout;

  private GqlFormatter(Layout layout) {
    this.layout = layout;
  }

  public static Layout layout(SourceFile source, Limits limits) {
    Program program = GqlSyntax.parse(source, limits);
    StatementSplitter scanner = new StatementSplitter(source);
    Layout layout = new Layout(source, scanner.all, scanner.comments, program.diagnostics());
    GqlFormatter rules = new GqlFormatter(layout);
    // GraphQL has no items.
    for (int i = 0; i < program.items().size(); i++) {
      Program.Item entry = program.items().get(i);
      if (entry.damaged().isEmpty() && !layout.hasError(entry.query().span())) {
        rules.query(scanner.queries.get(i));
      }
    }
    return layout;
  }

  private void query(List<CommonToken> tokens) {
    GqlParser.ProgramContext program;
    try {
      program = AstBuilder.parseTree(tokens);
    } catch (RecognitionException | StackOverflowError broken) {
      return;
    }
    int first = layout.at(tokens.get(0));
    int last = first + tokens.size() - 1;
    boolean ended = layout.text(last + 1).equals(";");
    layout.startStatement(first, ended ? last + 1 : last, 0);
    if (ended) {
      layout.before(last + 1, Gap.NONE);
    }
    layout.openGroup(first, last);
    children(program, new Block(first, 0), 0);
    layout.closeGroup();
  }

  /** Clauses stand {@code steps} further in than the line of the token {@code start}. */
  private record Block(int start, int steps) {}

  private void walk(ParserRuleContext tree, Block block, int depth) {
    if (tree.getChildCount() == 0) {
      return;
    }
    int first = layout.first(tree);
    if (startsClause(tree)) {
      if (first != block.start) {
        layout.member(first);
        layout.under(block.start, first, block.steps);
      }
      layout.hang(first, layout.last(tree), 1);
    }
    layout.punctuate(tree, depth);
    int opener = blockOpener(tree);
    if (opener >= 0) {
      int closer = layout.last(tree);
      layout.openGroup(opener, closer);
      layout.hang(opener, closer - 1, 1);
      layout.member(opener + 1);
      layout.member(closer);
      children(tree, new Block(opener, 1), depth);
      layout.closeGroup();
    } else if (tree instanceof GqlParser.CaseExpressionContext choice) {
      choice(choice, block, depth);
    } else {
      wrapPoints(tree, block, depth);
      children(tree, block, depth);
    }
    new GqlSpacing(layout).apply(tree);
  }

  private void children(ParserRuleContext tree, Block block, int depth) {
    tree.getRuleContexts(ParserRuleContext.class).forEach(child -> walk(child, block, depth + 1));
  }

  private static boolean startsClause(ParserRuleContext tree) {
    return switch (tree.getRuleIndex()) {
      case GqlParser.RULE_clause,
          GqlParser.RULE_result,
          GqlParser.RULE_linear,
          GqlParser.RULE_next,
          GqlParser.RULE_combinator,
          GqlParser.RULE_definition,
          GqlParser.RULE_command,
          GqlParser.RULE_groupBy,
          GqlParser.RULE_page ->
          true;
      case GqlParser.RULE_match ->
          tree.parent instanceof GqlParser.MatchContext
              || tree.parent instanceof GqlParser.ExistsContext;
      default -> false;
    };
  }

  /** The bracket that opens a subquery among a tree's children, or -1. */
  private int blockOpener(ParserRuleContext tree) {
    if (tree instanceof GqlParser.BlockContext) {
      return layout.first(tree);
    }
    boolean nested = tree instanceof GqlParser.MatchContext match && !match.match().isEmpty();
    return nested || tree instanceof GqlParser.ExistsContext ? layout.first(tree) + 1 : -1;
  }

  private void choice(GqlParser.CaseExpressionContext choice, Block block, int depth) {
    int first = layout.first(choice);
    int end = layout.last(choice);
    layout.openGroup(first, end);
    layout.hang(first, end - 1, 1);
    layout.under(first, end, 0);
    for (GqlParser.WhenContext when : choice.when()) {
      layout.member(layout.first(when));
      layout.hang(layout.first(when), layout.last(when), 1);
    }
    if (choice.ELSE() != null) {
      layout.member(layout.first(choice.ELSE()));
    }
    layout.member(end);
    children(choice, block, depth);
    layout.closeGroup();
  }

  /** The places within a clause where a long line may break. */
  private void wrapPoints(ParserRuleContext tree, Block block, int depth) {
    int first = layout.first(tree);
    List<ParseTree> rest = tree.children.subList(1, tree.getChildCount());
    switch (tree.getRuleIndex()) {
      case GqlParser.RULE_where, GqlParser.RULE_createFrom, GqlParser.RULE_keep -> {
        layout.mayWrap(first, depth - 2);
        if (isPartOfClause(tree)) {
          layout.under(block.start, first, block.steps);
          layout.hang(first, layout.last(tree), 1);
        }
      }
      case GqlParser.RULE_page -> {
        for (ParseTree part : rest) {
          layout.under(block.start, layout.first(part), block.steps);
          layout.mayWrap(layout.first(part), depth);
        }
      }
      case GqlParser.RULE_sequence, GqlParser.RULE_insertPath ->
          rest.forEach(part -> layout.mayWrap(layout.first(part), depth));
      case GqlParser.RULE_expression,
          GqlParser.RULE_conjunction,
          GqlParser.RULE_concatenation,
          GqlParser.RULE_sum,
          GqlParser.RULE_path ->
          layout.mayWrapAtOperators(tree, depth);
      default -> {}
    }
  }

  /** Whether it belongs to a clause as a whole, and not to a bracket within one. */
  private static boolean isPartOfClause(ParserRuleContext tree) {
    return !(tree.parent instanceof GqlParser.FillerContext
        || tree.parent instanceof GqlParser.GroupContext);
  }
}
