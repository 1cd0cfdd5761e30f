package org.hashdl.syntax.gql;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.antlr.v4.runtime.CommonToken;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.syntax.Parsing;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.antlr.GqlParser.BlockContext;
import org.hashdl.syntax.gql.antlr.GqlParser.CaseExpressionContext;
import org.hashdl.syntax.gql.antlr.GqlParser.ClauseContext;
import org.hashdl.syntax.gql.antlr.GqlParser.CombinatorContext;
import org.hashdl.syntax.gql.antlr.GqlParser.CommandContext;
import org.hashdl.syntax.gql.antlr.GqlParser.ConcatenationContext;
import org.hashdl.syntax.gql.antlr.GqlParser.ConjunctionContext;
import org.hashdl.syntax.gql.antlr.GqlParser.CreateFromContext;
import org.hashdl.syntax.gql.antlr.GqlParser.DefinitionContext;
import org.hashdl.syntax.gql.antlr.GqlParser.ExistsContext;
import org.hashdl.syntax.gql.antlr.GqlParser.ExpressionContext;
import org.hashdl.syntax.gql.antlr.GqlParser.FillerContext;
import org.hashdl.syntax.gql.antlr.GqlParser.GroupByContext;
import org.hashdl.syntax.gql.antlr.GqlParser.GroupContext;
import org.hashdl.syntax.gql.antlr.GqlParser.InsertPathContext;
import org.hashdl.syntax.gql.antlr.GqlParser.KeepContext;
import org.hashdl.syntax.gql.antlr.GqlParser.LinearContext;
import org.hashdl.syntax.gql.antlr.GqlParser.MatchContext;
import org.hashdl.syntax.gql.antlr.GqlParser.NextContext;
import org.hashdl.syntax.gql.antlr.GqlParser.PageContext;
import org.hashdl.syntax.gql.antlr.GqlParser.PathContext;
import org.hashdl.syntax.gql.antlr.GqlParser.ProgramContext;
import org.hashdl.syntax.gql.antlr.GqlParser.ResultContext;
import org.hashdl.syntax.gql.antlr.GqlParser.SequenceContext;
import org.hashdl.syntax.gql.antlr.GqlParser.SumContext;
import org.hashdl.syntax.gql.antlr.GqlParser.WhenContext;
import org.hashdl.syntax.gql.antlr.GqlParser.WhereContext;
import org.hashdl.syntax.layout.Damage;
import org.hashdl.syntax.layout.Gap;
import org.hashdl.syntax.layout.Layout;

/** How formatted GQL looks: its lines and indents. {@link GqlSpacing} has the spaces. */
public final class GqlLayout {
  private static final Parsing PARSING = new Parsing(GqlParser._ATN);

  private final Layout layout;
  private final GqlSpacing spacing;

  private GqlLayout(Layout layout) {
    this.layout = layout;
    this.spacing = new GqlSpacing(layout);
  }

  public static Layout of(SourceFile source, Limits limits) {
    Script script = GqlSyntax.parse(source, limits);
    Scanner scanner = new Scanner(source);
    List<Span> tokens =
        Stream.concat(
                scanner.queries.stream().flatMap(List::stream).map(Tokens::span),
                scanner.semicolons.stream().map(at -> new Span(at, at + 1)))
            .sorted(Comparator.comparingInt(Span::start))
            .toList();
    Layout layout = new Layout(source, tokens, scanner.comments);
    Damage damage = new Damage(script.problems());
    GqlLayout rules = new GqlLayout(layout);
    // GraphQL has no entries.
    for (int i = 0; i < script.entries().size(); i++) {
      Script.Entry entry = script.entries().get(i);
      if (entry.damaged().isEmpty() && !damage.isIn(entry.query().span())) {
        rules.query(scanner.queries.get(i));
      }
    }
    return layout;
  }

  private void query(List<CommonToken> tokens) {
    ProgramContext program;
    try {
      program = PARSING.parse(new GqlParser(Tokens.stream(tokens)), GqlParser::program);
    } catch (RecognitionException | StackOverflowError broken) {
      return;
    }
    int first = layout.at(tokens.get(0));
    int last = first + tokens.size() - 1;
    boolean ended = layout.text(last + 1).equals(";");
    layout.claim(first, ended ? last + 1 : last, 0);
    if (ended) {
      layout.before(last + 1, Gap.TOUCH);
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
    } else if (tree instanceof CaseExpressionContext choice) {
      choice(choice, block, depth);
    } else {
      continuations(tree, block, depth);
      children(tree, block, depth);
    }
    spacing.apply(tree);
  }

  private void children(ParserRuleContext tree, Block block, int depth) {
    for (ParseTree child : tree.children) {
      if (child instanceof ParserRuleContext rule) {
        walk(rule, block, depth + 1);
      }
    }
  }

  private static boolean startsClause(ParserRuleContext tree) {
    return tree instanceof ClauseContext
        || tree instanceof ResultContext
        || tree instanceof LinearContext
        || tree instanceof NextContext
        || tree instanceof CombinatorContext
        || tree instanceof DefinitionContext
        || tree instanceof CommandContext
        || tree instanceof GroupByContext
        || tree instanceof PageContext
        || (tree instanceof MatchContext
            && (tree.parent instanceof MatchContext || tree.parent instanceof ExistsContext));
  }

  /** The bracket that opens a subquery among a tree's children, or -1. */
  private int blockOpener(ParserRuleContext tree) {
    if (tree instanceof BlockContext) {
      return layout.first(tree);
    }
    boolean nested = tree instanceof MatchContext match && !match.match().isEmpty();
    return nested || tree instanceof ExistsContext ? layout.first(tree) + 1 : -1;
  }

  private void choice(CaseExpressionContext choice, Block block, int depth) {
    int first = layout.first(choice);
    int end = layout.last(choice);
    layout.openGroup(first, end);
    layout.hang(first, end - 1, 1);
    layout.under(first, end, 0);
    for (WhenContext when : choice.when()) {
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
  private void continuations(ParserRuleContext tree, Block block, int depth) {
    int first = layout.first(tree);
    if (tree instanceof WhereContext
        || tree instanceof CreateFromContext
        || tree instanceof KeepContext) {
      layout.mayWrap(first, depth - 2);
      if (isPartOfClause(tree)) {
        layout.under(block.start, first, block.steps);
        layout.hang(first, layout.last(tree), 1);
      }
    } else if (tree instanceof PageContext page) {
      for (ParseTree part : page.children.subList(1, page.getChildCount())) {
        layout.under(block.start, layout.first(part), block.steps);
        layout.mayWrap(layout.first(part), depth);
      }
    } else if (tree instanceof SequenceContext || tree instanceof InsertPathContext) {
      for (ParseTree part : tree.children.subList(1, tree.getChildCount())) {
        layout.mayWrap(layout.first(part), depth);
      }
    } else if (tree instanceof ExpressionContext
        || tree instanceof ConjunctionContext
        || tree instanceof ConcatenationContext
        || tree instanceof SumContext
        || tree instanceof PathContext) {
      for (ParseTree child : tree.children) {
        if (child instanceof TerminalNode operator) {
          layout.mayWrap(layout.first(operator), depth);
        }
      }
    }
  }

  /** Whether it belongs to a clause as a whole, and not to a bracket within one. */
  private static boolean isPartOfClause(ParserRuleContext tree) {
    return !(tree.parent instanceof FillerContext || tree.parent instanceof GroupContext);
  }
}
