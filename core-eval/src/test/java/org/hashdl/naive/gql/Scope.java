package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.syntax.gql.ast.GraphPattern;
import org.hashdl.syntax.gql.ast.PathExpr;
import org.hashdl.syntax.gql.ast.Query;

/**
 * The variables at some place of a query, each with whether it is a group variable.
 *
 * @param outer those of the enclosing query, which no {@code RETURN} drops
 * @param own the columns of the working table
 */
record Scope(Map<String, Boolean> outer, Map<String, Boolean> own) {
  static final Scope EMPTY = new Scope(Map.of(), Map.of());

  boolean has(String name) {
    return own.containsKey(name) || outer.containsKey(name);
  }

  boolean isGroup(String name) {
    return own.getOrDefault(name, outer.getOrDefault(name, false));
  }

  Scope with(Map<String, Boolean> more) {
    Map<String, Boolean> all = new LinkedHashMap<>(own);
    all.putAll(more);
    return new Scope(outer, all);
  }

  Scope with(String name) {
    return with(Map.of(name, false));
  }

  Scope afresh() {
    return new Scope(outer, Map.of());
  }

  /** As a subquery sees it. */
  Scope nested() {
    return new Scope(new Scope(Map.of(), outer).with(own).own(), Map.of());
  }

  Scope inside(Clause.Call call) {
    Map<String, Boolean> seen = new LinkedHashMap<>(nested().outer());
    if (call.imports() != null) {
      seen.keySet().retainAll(call.imports().stream().map(Name::text).toList());
    }
    return new Scope(seen, Map.of());
  }

  /** The items of a {@code RETURN}, with {@code *} spelled out. */
  List<Clause.Item> items(Clause.Return clause) {
    List<Clause.Item> items = new ArrayList<>();
    for (String text : clause.star() ? own.keySet() : Set.<String>of()) {
      Name name = new Name(text, clause.span());
      items.add(new Clause.Item(new Expression.Variable(name), name, false));
    }
    items.addAll(clause.items());
    return items;
  }

  /** A group variable that is passed on as it is stays one. */
  Map<String, Boolean> columns(List<Clause.Item> items) {
    Map<String, Boolean> columns = new LinkedHashMap<>();
    for (Clause.Item item : items) {
      columns.put(
          item.name().text(),
          item.value() instanceof Expression.Variable passed && isGroup(passed.name().text()));
    }
    return columns;
  }

  /** The columns that a query gives when it starts here; none if it has no result. */
  Map<String, Boolean> result(Query query) {
    Clause last = query.clauses().get(query.clauses().size() - 1);
    return last instanceof Clause.Return || last instanceof Clause.Combine
        ? after(query).own()
        : Map.of();
  }

  Scope after(Query query) {
    Scope scope = this;
    for (int i = 0; i < query.clauses().size(); i++) {
      scope = (startsAfresh(query, i) ? scope.afresh() : scope).after(query.clauses().get(i));
    }
    return scope;
  }

  /** Whether it is a {@code MATCH} straight after {@code CREATE}s, one of them {@code FROM ROW}. */
  static boolean startsAfresh(Query query, int index) {
    List<Clause> clauses = query.clauses();
    for (int i = index - 1; i >= 0 && clauses.get(i) instanceof Clause.Create create; i--) {
      if (create.from() == null) {
        return clauses.get(index) instanceof Clause.Match;
      }
    }
    return false;
  }

  /** With all of a pattern's variables, whatever it yields. */
  Scope within(GraphPattern pattern) {
    Map<String, Boolean> added = new LinkedHashMap<>();
    pattern.paths().forEach(path -> added.putAll(Syntax.declared(path)));
    added.keySet().removeIf(this::has);
    return with(added);
  }

  Scope after(GraphPattern pattern) {
    Scope all = within(pattern);
    if (pattern.yielded() == null) {
      return all;
    }
    Map<String, Boolean> yielded = new LinkedHashMap<>();
    pattern.yielded().forEach(name -> yielded.put(name.text(), all.isGroup(name.text())));
    yielded.keySet().removeIf(this::has);
    return with(yielded);
  }

  Scope after(Clause clause) {
    if (clause instanceof Clause.Match match) return after(match.pattern());
    if (clause instanceof Clause.OptionalMatch optional) return after(optional.body());
    if (clause instanceof Clause.Call call) return with(inside(call).result(call.body()));
    if (clause instanceof Clause.Return result) return afresh().with(columns(items(result)));
    if (clause instanceof Clause.Yield yielded) return afresh().with(columns(yielded.items()));
    if (clause instanceof Clause.Finish) return afresh();
    if (clause instanceof Clause.For loop) {
      Scope scope = with(loop.variable().text());
      return loop.position() == null ? scope : scope.with(loop.position().text());
    }
    if (clause instanceof Clause.Combine combine) {
      Map<String, Boolean> columns = new LinkedHashMap<>(result(combine.left()));
      result(combine.right())
          .forEach((name, group) -> columns.merge(name, group, (a, b) -> a && b));
      return afresh().with(columns);
    }
    Scope scope = this;
    if (clause instanceof Clause.Let let) {
      for (Field binding : let.bindings()) {
        scope = scope.with(binding.name().text());
      }
      return let.definition() ? scope.nested() : scope;
    }
    if (clause instanceof Clause.Insert insert) {
      for (PathExpr.Element atom : insert.paths().stream().flatMap(List::stream).toList()) {
        Name name = atom.filler().variable();
        scope = name == null || has(name.text()) ? scope : scope.with(name.text());
      }
    }
    return scope;
  }

  /**
   * The group variables that an aggregate ranges over; none if it ranges over rows. Those of an
   * inner aggregate are not among them, nor one whose size is taken.
   */
  Set<String> range(Expression.Aggregate aggregate) {
    Set<String> range = new LinkedHashSet<>();
    aggregate.operands().stream().limit(1).forEach(operand -> findGroups(operand, range));
    return range;
  }

  /** The aggregates over rows in an expression. */
  List<Expression.Aggregate> rowAggregates(Expression expression) {
    if (expression instanceof Expression.Aggregate aggregate && range(aggregate).isEmpty()) {
      return List.of(aggregate);
    }
    List<Expression.Aggregate> found = new ArrayList<>();
    expression.operands().forEach(operand -> found.addAll(rowAggregates(operand)));
    return found;
  }

  private void findGroups(Expression expression, Set<String> found) {
    if (expression instanceof Expression.Variable variable && isGroup(variable.name().text())) {
      found.add(variable.name().text());
    } else if (expression instanceof Expression.Let let) {
      Scope scope = this;
      for (Field binding : let.bindings()) {
        scope.findGroups(binding.value(), found);
        scope = scope.with(binding.name().text());
      }
      scope.findGroups(let.body(), found);
    } else if (!(expression instanceof Expression.Aggregate) && !isSizeOfVariable(expression)) {
      expression.operands().forEach(operand -> findGroups(operand, found));
    }
  }

  private static boolean isSizeOfVariable(Expression expression) {
    return expression instanceof Expression.Call call
        && (call.function() == GqlFunction.SIZE || call.function() == GqlFunction.CARDINALITY)
        && call.operands().get(0) instanceof Expression.Variable;
  }
}
