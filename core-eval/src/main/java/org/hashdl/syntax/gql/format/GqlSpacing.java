package org.hashdl.syntax.gql.format;

import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.hashdl.syntax.format.Gap;
import org.hashdl.syntax.format.Layout;
import org.hashdl.syntax.gql.antlr.GqlParser;

/**
 * The formatting rules of GQL for spaces between tokens. The default is one space, and this class
 * lists the exceptions. Where two apply, that of the enclosing syntax node wins.
 */
record GqlSpacing(Layout layout) {
  void apply(ParserRuleContext tree) {
    switch (tree.getRuleIndex()) {
      case GqlParser.RULE_item -> {
        // Without an alias, the text is the column's name.
        if (((GqlParser.ItemContext) tree).alias() == null) {
          layout.inside(tree, Gap.VERBATIM);
        }
      }
      case GqlParser.RULE_catalogPath -> layout.inside(tree, Gap.VERBATIM);
      case GqlParser.RULE_valueType,
          GqlParser.RULE_elementType,
          GqlParser.RULE_simplified,
          GqlParser.RULE_interval ->
          layout.inside(tree, Gap.NEAREST);
      case GqlParser.RULE_labels -> layout.inside(tree, Gap.NONE);
      case GqlParser.RULE_quantifier -> {
        layout.before(tree, Gap.NONE);
        layout.inside(tree, Gap.NONE);
      }
      case GqlParser.RULE_access -> {
        layout.before(tree, Gap.NONE_OR_BREAK);
        // An at sign and a quote would be a string without escapes.
        layout.inside(tree, layout.text(layout.first(tree)).equals("@") ? Gap.NEAREST : Gap.NONE);
      }
      case GqlParser.RULE_signed, GqlParser.RULE_node -> between(tree, Gap.NONE);
      case GqlParser.RULE_edge -> edge((GqlParser.EdgeContext) tree);
      case GqlParser.RULE_sequence, GqlParser.RULE_insertPath -> between(tree, Gap.NEAREST);
      case GqlParser.RULE_group -> {
        Gap padding =
            layout.written(layout.first(tree) + 1).isEmpty()
                ? Gap.NONE_OR_BREAK
                : Gap.SPACE_OR_BREAK;
        layout.before(layout.first(tree) + 1, padding);
        layout.before(layout.last(tree), padding);
      }
      case GqlParser.RULE_createEdge -> createEdge((GqlParser.CreateEdgeContext) tree);
      case GqlParser.RULE_filler,
          GqlParser.RULE_test,
          GqlParser.RULE_setItem,
          GqlParser.RULE_target -> {
        touch(tree, GqlParser.COLON);
        touch(tree, GqlParser.DOT);
      }
      case GqlParser.RULE_createItem -> layout.afterEach(tree, GqlParser.COLON, Gap.NONE);
      case GqlParser.RULE_field -> layout.beforeEach(tree, GqlParser.COLON, Gap.NONE);
      case GqlParser.RULE_functionCall,
          GqlParser.RULE_cast,
          GqlParser.RULE_trim,
          GqlParser.RULE_propertyExists,
          GqlParser.RULE_niladic,
          GqlParser.RULE_unsupportedCall ->
          layout.beforeEach(tree, GqlParser.LPAREN, Gap.NONE);
      case GqlParser.RULE_list -> {
        if (tree.start.getType() != GqlParser.LBRACKET) {
          layout.beforeEach(tree, GqlParser.LBRACKET, Gap.NONE);
        }
      }
      case GqlParser.RULE_block, GqlParser.RULE_exists, GqlParser.RULE_match -> {
        layout.afterEach(tree, GqlParser.LBRACE, Gap.SPACE_OR_BREAK);
        layout.beforeEach(tree, GqlParser.RBRACE, Gap.SPACE_OR_BREAK);
      }
      default -> {}
    }
  }

  private void edge(GqlParser.EdgeContext edge) {
    between(edge, Gap.NONE);
    if (edge.cost() != null && edge.filler().getChildCount() > 0) {
      layout.before(edge.cost(), Gap.SPACE_OR_BREAK);
    }
  }

  private void createEdge(GqlParser.CreateEdgeContext edge) {
    layout.after(edge.end(0), Gap.NEAREST);
    layout.before(edge.LBRACKET(), Gap.NONE);
    layout.after(edge.RBRACKET(), Gap.NONE);
    layout.before(edge.GT(), Gap.NONE);
    layout.before(edge.end(1), Gap.NEAREST);
  }

  /** Sets the gaps between a tree's children. */
  private void between(ParserRuleContext tree, Gap gap) {
    for (ParseTree child : tree.children.subList(1, tree.getChildCount())) {
      if (child instanceof TerminalNode || child.getChildCount() > 0) {
        layout.before(child, gap);
      }
    }
  }

  /** Takes out the space around a sign, as far as it lies within the tree or belongs to a test. */
  private void touch(ParserRuleContext tree, int type) {
    for (TerminalNode sign : tree.getTokens(type)) {
      boolean opensTest =
          tree instanceof GqlParser.TestContext
              && tree.parent instanceof GqlParser.PredicateContext;
      if (opensTest || layout.first(sign) > layout.first(tree)) {
        layout.before(sign, Gap.NONE);
      }
      layout.after(sign, Gap.NONE);
    }
  }
}
