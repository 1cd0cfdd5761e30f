package org.hashdl.syntax.gql.parse;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import org.antlr.v4.runtime.tree.ParseTree;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Direction;
import org.hashdl.source.Span;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.lex.TokenTypes;

/** Builds the clauses that change a graph or the catalog. */
record UpdateBuilder(AstBuilder in) {
  Clause build(GqlParser.ClauseContext clause) {
    Span span = Tokens.span(clause);
    Span keyword = Tokens.span(clause.start);
    ParseTree kind = clause.getChild(0);
    in.effects++;
    if (clause.SKIPPED() == null && isInExpression(clause)) {
      in.error(
          keyword,
          "a query inside an expression only reads the graph",
          "change the graph in a clause of its own, or in `CALL { }`");
    }
    if (kind instanceof GqlParser.InsertContext insert) {
      return insert(insert.insertPath(), span);
    }
    if (kind instanceof GqlParser.CreateNodeContext node) {
      return create(List.of(), node.createItems(), node.createFrom(), span);
    }
    if (kind instanceof GqlParser.CreateEdgeContext edge) {
      return create(edge.end(), edge.createItems(), edge.createFrom(), span);
    }
    if (kind instanceof GqlParser.CypherCreateContext create) {
      in.cypher(
          keyword,
          "`CREATE` before a pattern",
          "`INSERT`, or `CREATE NODE (…) FROM …` for elements that last for one query",
          new Diagnostic.Edit(keyword, "INSERT"));
      return insert(create.insertPath(), span);
    }
    if (kind instanceof GqlParser.UnsupportedUpdateContext update) {
      return update(update, span);
    }
    if (kind instanceof GqlParser.UnsupportedCatalogContext catalog) {
      if (catalog.created != null) {
        in.definedGraphs.add(in.unquoted(catalog.created.stop));
      }
      in.unsupported("a catalog statement", span);
      return new Clause.Opaque(List.of(), Clause.Obscures.SCHEMA, span);
    }
    return new Clause.Opaque(List.of(), Clause.Obscures.VARIABLES, span);
  }

  private static boolean isInExpression(ParseTree tree) {
    while (tree != null && !(tree instanceof GqlParser.PrimaryContext)) {
      tree = tree.getParent();
    }
    return tree != null;
  }

  private Clause update(GqlParser.UnsupportedUpdateContext update, Span span) {
    List<Expression> read = new ArrayList<>(in.expressions.all(update.arguments()));
    for (GqlParser.SetItemContext item : update.setItem()) {
      read.add(new Expression.Variable(in.name(item.reference())));
      if (item.expression() != null) {
        read.add(in.expressions.build(item.expression()));
      } else if (item.fields() != null) {
        read.addAll(Field.values(in.expressions.fields(item.fields().field())));
      }
    }
    update
        .target()
        .forEach(target -> read.add(new Expression.Variable(in.name(target.reference()))));
    String word = update.DELETE() != null ? "DELETE" : TokenTypes.spelling(update.start.getType());
    in.unsupported("`" + word + "`", span);
    return new Clause.Opaque(read, Clause.Obscures.SCHEMA, span);
  }

  private Clause create(
      List<GqlParser.EndContext> ends,
      GqlParser.CreateItemsContext items,
      GqlParser.CreateFromContext from,
      Span span) {
    boolean outer = in.inCreate;
    in.inCreate = true;
    List<GqlParser.CreateItemContext> all = items.createItem();
    Clause create =
        new Clause.Create(
            ends.stream().map(end -> in.expressions.build(end.expression())).toList(),
            all.stream().filter(i -> i.label() != null).map(i -> in.name(i.label())).toList(),
            in.expressions.fields(
                all.stream().map(i -> i.field()).filter(Objects::nonNull).toList()),
            from.graphPattern() == null ? null : in.patterns.graphPattern(from.graphPattern()),
            in.expressions.where(from.where()),
            span);
    in.inCreate = outer;
    return create;
  }

  private Clause insert(List<GqlParser.InsertPathContext> paths, Span span) {
    List<List<PathExpr.Element>> read = new ArrayList<>();
    for (GqlParser.InsertPathContext path : paths) {
      List<PathExpr.Element> atoms = new ArrayList<>(List.of(in.patterns.node(path.node(0))));
      for (int i = 0; i < path.edge().size(); i++) {
        atoms.add(edge(path.edge(i)));
        atoms.add(in.patterns.node(path.node(i + 1)));
      }
      atoms.forEach(this::checkDefinite);
      read.add(atoms);
    }
    return new Clause.Insert(read, span);
  }

  private PathExpr.Edge edge(GqlParser.EdgeContext edge) {
    PathExpr read = in.patterns.edge(edge);
    if (!(read instanceof PathExpr.Edge single && single.directions().size() == 1)) {
      in.error(read.span(), "an inserted edge has one direction: `-[ ]->`, `<-[ ]-` or `~[ ]~`");
    }
    return read instanceof PathExpr.Edge single
        ? single
        : new PathExpr.Edge(EnumSet.of(Direction.FORWARD), PathExpr.Filler.EMPTY, read.span());
  }

  private void checkDefinite(PathExpr.Element atom) {
    Expression where = atom.filler().where();
    if (where != null) {
      in.error(
          where.span(),
          "an inserted element has no `WHERE`",
          "give its properties as `{key: value}`");
    }
    Expression cost = atom.filler().cost();
    if (cost != null) {
      in.error(
          cost.span(), "an inserted edge has no `COST`", "give its properties as `{key: value}`");
    }
    if (!isConjunction(atom.filler().labels().filter())) {
      in.error(atom.span(), "the labels of an inserted element can only be joined by `&`");
    }
  }

  private static boolean isConjunction(LabelFilter filter) {
    return filter instanceof LabelFilter.Named
        || (filter instanceof LabelFilter.All all
            && all.operands().stream().allMatch(UpdateBuilder::isConjunction));
  }
}
