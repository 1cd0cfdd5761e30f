package org.hashdl.syntax.gql.parse;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.hashdl.diagnostic.Code;
import org.hashdl.source.Span;
import org.hashdl.syntax.Messages;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.Tokens;
import org.hashdl.syntax.gql.antlr.GqlParser;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.Query;
import org.hashdl.syntax.gql.lex.TokenTypes;

/** Builds queries from clauses: {@code NEXT}, set operations and braces. */
record QueryBuilder(AstBuilder in) {
  List<Clause> program(GqlParser.ProgramContext program) {
    List<Clause> clauses = new ArrayList<>();
    for (GqlParser.CommandContext command : program.command()) {
      String what = command.SESSION() != null ? "a session command" : "a transaction command";
      in.unsupported(what, Tokens.span(command));
      if (command.sessionSetting() != null && command.sessionSetting().graphExpression() != null) {
        clauses.add(new Clause.Opaque(List.of(), Clause.Obscures.GRAPH, Tokens.span(command)));
      }
    }
    if (program.body() != null) {
      clauses.addAll(body(program.body(), Ending.RESULT_OR_ONLY_USE));
    }
    return clauses;
  }

  Query block(GqlParser.BlockContext block) {
    return new Query(body(block.body(), Ending.RESULT), Tokens.span(block));
  }

  Query exists(GqlParser.ExistsContext exists) {
    Span span = Tokens.span(exists);
    if (exists.graphPattern() != null) {
      GraphPattern pattern = in.patterns.graphPattern(exists.graphPattern());
      return new Query(List.of(new Clause.Match(pattern, pattern.span())), span);
    }
    return new Query(
        exists.body() != null
            ? body(exists.body(), Ending.ANY)
            : exists.match().stream().map(in.clauses::match).toList(),
        span);
  }

  /** What a query that changes nothing must end with. */
  private enum Ending {
    RESULT,
    RESULT_OR_ONLY_USE,
    ANY
  }

  private List<Clause> body(GqlParser.BodyContext body, Ending ending) {
    List<Clause> clauses = new ArrayList<>();
    if (body.atSchema() != null) {
      in.unsupported("`AT`", Tokens.span(body.atSchema()));
    }
    ParserRuleContext around = body.getParent().getParent();
    boolean whole =
        !(around instanceof GqlParser.LinearContext || around instanceof GqlParser.UseContext);
    body.definition().forEach(definition -> clauses.add(definition(definition, whole)));
    List<GqlParser.NextContext> nexts = body.next();
    clauses.addAll(composite(body.composite(), nexts.isEmpty() ? ending : Ending.RESULT));
    for (GqlParser.NextContext next : nexts) {
      Clause before = clauses.get(clauses.size() - 1);
      if (!endsStatement(before)) {
        clauses.add(new Clause.Finish(new Span(before.span().end(), before.span().end())));
      }
      if (next.YIELD() != null) {
        clauses.add(yielded(next));
      }
      boolean open = ending == Ending.ANY && next.equals(nexts.get(nexts.size() - 1));
      clauses.addAll(composite(next.composite(), open ? ending : Ending.RESULT));
    }
    return clauses;
  }

  private static boolean endsStatement(Clause clause) {
    return clause instanceof Clause.Return
        || clause instanceof Clause.Finish
        || clause instanceof Clause.Combine
        || (clause instanceof Clause.Opaque opaque && opaque.obscures() != Clause.Obscures.SCHEMA);
  }

  private Clause definition(GqlParser.DefinitionContext definition, boolean whole) {
    Span span = Tokens.span(definition);
    if (definition.valueDefinition() != null) {
      return new Clause.Let(
          List.of(in.expressions.definition(definition.valueDefinition())), whole, span);
    }
    GqlParser.ObjectDefinitionContext object = definition.objectDefinition();
    in.definedGraphs.add(in.name(object.declaration()).text());
    in.unsupported(object.GRAPH() != null ? "a graph variable" : "a table variable", span);
    return new Clause.Opaque(List.of(), Clause.Obscures.VARIABLES, span);
  }

  private Clause yielded(GqlParser.NextContext next) {
    List<Clause.Item> items = new ArrayList<>();
    for (GqlParser.YieldItemContext item : next.yieldItem()) {
      Name column = in.name(item.reference());
      Name name = item.alias() == null ? column : in.name(item.alias());
      items.add(new Clause.Item(new Expression.Variable(column), name, item.alias() != null));
    }
    Span last = items.get(items.size() - 1).name().span();
    return new Clause.Yield(items, Tokens.span(next.YIELD()).through(last));
  }

  private List<Clause> composite(GqlParser.CompositeContext composite, Ending ending) {
    List<GqlParser.LinearContext> parts = composite.linear();
    if (parts.size() == 1) {
      return linear(parts.get(0), ending);
    }
    List<Query> sides =
        in.nested(
            parts.size() - 1,
            composite,
            () ->
                parts.stream()
                    .map(part -> new Query(linear(part, Ending.RESULT), Tokens.span(part)))
                    .toList());
    Query left = sides.get(0);
    for (int i = 1; i < sides.size(); i++) {
      GqlParser.CombinatorContext word = composite.combinator(i - 1);
      Clause.Combinator operator =
          Clause.Combinator.valueOf(TokenTypes.spelling(word.start.getType()));
      Span span = left.span().through(sides.get(i).span());
      Clause both =
          new Clause.Combine(
              operator, word.ALL() != null, left, sides.get(i), Tokens.span(word), span);
      left = new Query(List.of(both), span);
    }
    return left.clauses();
  }

  private List<Clause> linear(GqlParser.LinearContext linear, Ending ending) {
    if (linear.block() != null) {
      return body(linear.block().body(), ending);
    }
    int effects = in.effects;
    List<Clause> clauses = new ArrayList<>();
    List<GqlParser.ClauseContext> parts = linear.clause();
    for (int i = 0; i < parts.size(); i++) {
      GqlParser.ClauseContext part = parts.get(i);
      GqlParser.CypherWithContext with = part.cypherWith();
      if (with != null) {
        boolean paged =
            with.where() == null && i + 1 < parts.size() && parts.get(i + 1).page() != null;
        clauses.addAll(in.clauses.cypherWith(with, paged ? parts.get(++i).page() : null));
      } else {
        clauses.add(in.clauses.build(part));
      }
      if (part.use() != null && part.use().block() != null) {
        clauses.addAll(body(part.use().block().body(), ending));
        if (i + 1 < parts.size() || linear.result() != null) {
          in.error(
              Tokens.span(part.use().block().stop),
              "only `NEXT` or a set operation can follow a query in braces");
        }
        return clauses;
      }
    }
    if (linear.result() != null) {
      clauses.add(in.clauses.result(linear.result()));
    } else if (in.effects == effects && !mayEnd(linear, ending)) {
      missingResult(linear.clause(linear.clause().size() - 1));
      int end = Tokens.span(linear).end();
      clauses.add(new Clause.Opaque(List.of(), Clause.Obscures.VARIABLES, new Span(end, end)));
    }
    return clauses;
  }

  private static boolean mayEnd(GqlParser.LinearContext linear, Ending ending) {
    return ending == Ending.ANY
        || (ending == Ending.RESULT_OR_ONLY_USE
            && linear.clause().stream().allMatch(clause -> clause.use() != null));
  }

  private void missingResult(ParserRuleContext last) {
    String message = "the query ends after this clause, without a `RETURN`";
    in.diagnostics.add(
        in.diagnostic(Code.SYNTAX, Tokens.span(last.start), message)
            .withHelp("say what it gives, such as `RETURN *` for all variables")
            .withFix("Add `RETURN *`", List.of(Messages.append(Tokens.span(last), " RETURN *"))));
  }
}
