package org.hashdl.syntax.gql.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Span;
import org.hashdl.syntax.Messages;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlLexer;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Query;
import org.hashdl.syntax.gql.lex.TokenTypes;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Builds the clauses that leave the graph as it is; {@link UpdateBuilder} builds the others. */
record ClauseBuilder(AstBuilder in) {
  Clause build(GqlParser.ClauseContext clause) {
    Span span = Tokens.span(clause);
    return switch (Tokens.firstRule(clause)) {
      case GqlParser.RULE_use -> use(clause.use());
      case GqlParser.RULE_match -> match(clause.match());
      case GqlParser.RULE_filter ->
          new Clause.Filter(in.expressions.build(clause.filter().expression()), span);
      case GqlParser.RULE_let ->
          new Clause.Let(in.expressions.bindings(clause.let().binding()), false, span);
      case GqlParser.RULE_forEach -> forEach(clause.forEach(), span);
      case GqlParser.RULE_call -> call(clause.call(), span);
      case GqlParser.RULE_page -> page(clause.page(), Set.of());
      case GqlParser.RULE_cypherUnwind -> cypherUnwind(clause.cypherUnwind(), span);
      default -> new UpdateBuilder(in).build(clause);
    };
  }

  private Clause forEach(GqlParser.ForEachContext each, Span span) {
    Name position = in.declared(each.declaration(1));
    Expression list = in.expressions.build(each.expression());
    int firstPosition = each.OFFSET() == null ? 1 : 0;
    return new Clause.For(in.name(each.declaration(0)), list, position, firstPosition, span);
  }

  private Clause use(GqlParser.UseContext use) {
    GqlParser.GraphExpressionContext graph = use.graphExpression();
    Span span = Tokens.span(use.start).through(Tokens.span(graph));
    int first = graph.start.getType();
    if (first == GqlLexer.CURRENT_GRAPH) {
      return new Clause.Use(null, span);
    }
    if (first == GqlLexer.HOME_GRAPH) {
      return new Clause.UseHome(span);
    }
    boolean quoted =
        first == GqlLexer.SINGLE_QUOTED
            || first == GqlLexer.DOUBLE_QUOTED
            || first == GqlLexer.ACCENT_QUOTED;
    Name name = in.name(graph);
    if (!graph.start.equals(graph.stop) || !(quoted || TokenTypes.isWord(first))) {
      boolean path = graph.catalogPath() != null;
      in.unsupported(
          path ? "a path in a catalog (a file's name needs quotes)" : "a computed graph",
          name.span());
    } else if (in.definedGraphs.contains(name.text())) {
      in.unsupported("a graph that this file defines", name.span());
    } else {
      return new Clause.Use(name, span);
    }
    return new Clause.Opaque(List.of(), Clause.Obscures.GRAPH, span);
  }

  Clause match(GqlParser.MatchContext match) {
    Span span = Tokens.span(match);
    List<Clause> body =
        match.graphPattern() != null
            ? List.of(new Clause.Match(in.patterns.graphPattern(match.graphPattern()), span))
            : match.match().stream().map(this::match).toList();
    return match.OPTIONAL() == null
        ? body.get(0)
        : new Clause.OptionalMatch(new Query(body, span), span);
  }

  private Clause call(GqlParser.CallContext call, Span span) {
    if (call.unsupportedCall() != null) {
      in.effects++;
      in.unsupported("a named procedure", Tokens.span(call.unsupportedCall().catalogPath()));
      List<Expression> arguments = in.expressions.all(call.unsupportedCall().arguments());
      return new Clause.Opaque(arguments, Clause.Obscures.VARIABLES, span);
    }
    List<Name> imports =
        call.imports() == null ? null : call.imports().reference().stream().map(in::name).toList();
    Span last =
        imports != null && !imports.isEmpty()
            ? imports.get(imports.size() - 1).span()
            : Tokens.span(call.imports() == null ? call.CALL() : call.imports().LPAREN());
    return new Clause.Call(
        call.OPTIONAL() != null, imports, last.end(), in.queries.block(call.block()), span);
  }

  Clause result(GqlParser.ResultContext result) {
    Span span = Tokens.span(result);
    if (result.unsupportedSelect() != null) {
      in.unsupported("`SELECT`", Tokens.span(result.start));
      return new Clause.Opaque(List.of(), Clause.Obscures.VARIABLES, span);
    }
    return result.items() == null
        ? new Clause.Finish(span)
        : projection(result.items(), result.groupBy(), result.page(), span);
  }

  private Clause projection(
      GqlParser.ItemsContext items,
      GqlParser.@Nullable GroupByContext groupBy,
      GqlParser.@Nullable PageContext page,
      Span span) {
    List<Clause.Item> columns = items.item().stream().map(this::item).toList();
    Set<String> names =
        columns.stream().map(column -> column.name().text()).collect(Collectors.toSet());
    return new Clause.Return(
        items.DISTINCT() != null,
        items.STAR() != null,
        columns,
        groupBy == null ? null : groupBy.expression().stream().map(key -> key(key, names)).toList(),
        page == null ? null : page(page, names),
        span);
  }

  private Clause.Item item(GqlParser.ItemContext item) {
    Expression value = in.expressions.build(item.expression());
    if (item.alias() != null) {
      return new Clause.Item(value, in.name(item.alias()), true);
    }
    Span span = Tokens.span(item);
    Name name =
        value instanceof Expression.Variable variable
            ? variable.name()
            : new Name(in.text(span), span);
    return new Clause.Item(value, name, false);
  }

  /** Nobody sorts or groups by a constant, so in double quotes a column's name is that column. */
  private Expression key(GqlParser.ExpressionContext key, Set<String> columns) {
    Expression read = in.expressions.build(key);
    if (key.start.getType() == GqlLexer.DOUBLE_QUOTED
        && read instanceof Expression.Constant literal
        && literal.value() instanceof Value.Str text
        && columns.contains(text.value())) {
      return new Expression.Variable(new Name(text.value(), read.span()));
    }
    return read;
  }

  private Clause.Page page(GqlParser.PageContext page, Set<String> columns) {
    List<Clause.SortKey> order = new ArrayList<>();
    if (page.orderBy() != null) {
      for (GqlParser.SortKeyContext key : page.orderBy().sortKey()) {
        boolean descending = key.DESC() != null;
        boolean nullsFirst = key.NULLS() == null ? descending : key.FIRST() != null;
        order.add(new Clause.SortKey(key(key.expression(), columns), descending, nullsFirst));
      }
    }

    return new Clause.Page(
        order,
        page.offset() == null ? null : in.constants.count(page.offset().count()),
        page.limit() == null ? null : in.constants.count(page.limit().count()),
        Tokens.span(page));
  }

  List<Clause> cypherWith(GqlParser.CypherWithContext with, GqlParser.@Nullable PageContext page) {
    Span keyword = Tokens.span(with.start);
    Span span = keyword.through(Tokens.span(page == null ? with.items() : page));
    List<Diagnostic.Edit> edits = new ArrayList<>();
    edits.add(new Diagnostic.Edit(keyword, "RETURN"));
    edits.add(Messages.append(span, " NEXT"));
    List<Clause> clauses = new ArrayList<>();
    clauses.add(projection(with.items(), null, page, span));
    if (with.where() != null) {
      edits.add(new Diagnostic.Edit(Tokens.span(with.where().start), "FILTER"));
      clauses.add(
          new Clause.Filter(
              in.expressions.build(with.where().expression()), Tokens.span(with.where())));
    }
    in.cypher(
        keyword,
        "`WITH`",
        "`RETURN … NEXT`, or `LET` to add a variable",
        edits.toArray(Diagnostic.Edit[]::new));
    return clauses;
  }

  private Clause cypherUnwind(GqlParser.CypherUnwindContext unwind, Span span) {
    Name variable = in.name(unwind.declaration());
    Span keyword = Tokens.span(unwind.start);
    in.cypher(
        keyword,
        "`UNWIND`",
        "`FOR x IN list`",
        new Diagnostic.Edit(keyword, "FOR " + in.text(variable.span()) + " IN"),
        new Diagnostic.Edit(new Span(Tokens.span(unwind.expression()).end(), span.end()), ""));
    return new Clause.For(variable, in.expressions.build(unwind.expression()), null, 1, span);
  }
}
