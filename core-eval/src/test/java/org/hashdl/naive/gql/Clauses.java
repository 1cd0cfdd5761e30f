package org.hashdl.naive.gql;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Field;
import org.hashdl.syntax.gql.ast.Query;
import org.hashdl.value.Value;

/**
 * Runs the clauses of a query.
 *
 * @param outer the row of the enclosing query
 * @param countsRows whether the reader of the result can tell a row from its duplicates
 */
record Clauses(Evaluation run, Row outer, boolean countsRows) {
  List<Row> run(Query query, Scope scope, List<Row> rows) {
    Clauses clauses = this;
    for (int i = 0; i < query.clauses().size(); i++) {
      Clause clause = query.clauses().get(i);
      if (Scope.startsAfresh(query, i)) {
        scope = scope.afresh();
        rows = List.of(clauses.outer);
      }
      Scope after = scope.after(clause);
      List<Clause> rest = query.clauses().subList(i + 1, query.clauses().size());
      BooleanSupplier counted = () -> Counting.counts(rest, after, countsRows);
      rows = clauses.apply(clause, scope, after, rows, counted);
      run.step(rows.size());
      if (clause instanceof Clause.Let let && let.definition()) {
        clauses = new Clauses(run, rows.get(0), countsRows);
      }
      scope = after;
    }
    return rows;
  }

  private List<Row> apply(
      Clause clause, Scope scope, Scope after, List<Row> rows, BooleanSupplier counted) {
    Expressions expressions = new Expressions(run, scope);
    if (clause instanceof Clause.Match match) {
      Matching matching = new Matching(run, match.pattern(), scope, counted);
      return each(rows, matching::rows);
    }
    if (clause instanceof Clause.OptionalMatch optional) {
      Clauses inside = new Clauses(run, outer, counted.getAsBoolean());
      return each(
          rows, row -> orNulls(inside.run(optional.body(), scope, List.of(row)), row, after));
    }
    if (clause instanceof Clause.Call call) {
      boolean counts = counted.getAsBoolean();
      List<Row> ordered = new ArrayList<>();
      for (List<Row> tied : Row.ties(rows)) {
        // Each call sees what the calls before it have added.
        ordered.addAll(
            Counting.changesGraph(call) ? run.choices.draw(tied, tied.size(), Row::values) : tied);
      }
      return each(ordered, row -> call(call, scope, row, counts));
    }
    if (clause instanceof Clause.Filter filter) {
      return rows.stream().filter(row -> expressions.holds(filter.condition(), row)).toList();
    }
    if (clause instanceof Clause.Let let) {
      return rows.stream().map(row -> expressions.bind(let.bindings(), row)).toList();
    }
    if (clause instanceof Clause.For loop) {
      return unnest(loop, expressions, rows);
    }
    if (clause instanceof Clause.Page page) {
      return new Paging(run, page).of(rows, row -> expressions.values(Paging.keys(page), row));
    }
    if (clause instanceof Clause.Return result) {
      return new Returning(run, result, scope, outer).of(rows);
    }
    if (clause instanceof Clause.Yield yielded) {
      List<Field> fields = Returning.fields(yielded.items());
      return rows.stream()
          .map(row -> outer.with(expressions.fields(fields, row)).ranked(row.rank()))
          .toList();
    }
    if (clause instanceof Clause.Combine combine) {
      return combine(combine, scope, after, rows, counted.getAsBoolean());
    }
    if (clause instanceof Clause.Finish) {
      return List.of(outer);
    }
    if (clause instanceof Clause.Insert insert) {
      return new Changes(run, scope).insert(insert, rows);
    }
    if (clause instanceof Clause.Create create) {
      new Changes(run, scope).create(create, rows);
    } else if (clause instanceof Clause.UseHome) {
      run.database.inUse = "";
    } else if (((Clause.Use) clause).graph() != null) {
      run.database.inUse = Objects.requireNonNull(((Clause.Use) clause).graph()).text();
    }
    return rows;
  }

  /** A join promises no order. */
  private List<Row> each(List<Row> rows, Function<Row, List<Row>> joined) {
    List<Row> all = new ArrayList<>();
    for (Row row : rows) {
      for (Row one : joined.apply(row)) {
        run.step(1);
        all.add(one.ranked(0));
      }
    }
    return all;
  }

  private static List<Row> orNulls(List<Row> found, Row row, Scope after) {
    return found.isEmpty() ? List.of(row.padded(after.own().keySet())) : found;
  }

  private List<Row> call(Clause.Call call, Scope scope, Row row, boolean counted) {
    Scope inside = scope.inside(call);
    Set<String> columns = inside.result(call.body()).keySet();
    List<Row> found = run.subquery(call.body(), inside, row, counted && !columns.isEmpty());
    if (columns.isEmpty() || (found.isEmpty() && call.optional())) {
      return List.of(row.padded(columns));
    }
    return found.stream().map(one -> row.with(columns, one)).toList();
  }

  /** The items of a row come in order, unless other rows share its rank. */
  private List<Row> unnest(Clause.For loop, Expressions expressions, List<Row> rows) {
    List<Row> all = new ArrayList<>();
    for (List<Row> tied : Row.ties(rows)) {
      int rank = all.size();
      for (Row row : tied) {
        Value list = expressions.value(loop.list(), row);
        int position = loop.firstPosition();
        for (Value item : list == Value.NULL ? List.<Value>of() : Functions.list(list)) {
          Row one = row.with(loop.variable().text(), item);
          if (loop.position() != null) {
            one = one.with(loop.position().text(), Value.of(position++));
          }
          all.add(one.ranked(tied.size() == 1 ? all.size() : rank));
        }
      }
    }
    return all;
  }

  private List<Row> combine(
      Clause.Combine combine, Scope scope, Scope after, List<Row> rows, boolean counted) {
    Clauses side = new Clauses(run, outer, Counting.sidesCount(combine, counted));
    List<Row> left = side.run(combine.left(), scope, rows);
    if (combine.operator() == Clause.Combinator.OTHERWISE) {
      return left.isEmpty() ? side.run(combine.right(), scope, rows) : left;
    }
    List<Row> right = side.run(combine.right(), scope, rows);
    return each(Duplicates.combine(combine, left, right, after.own().keySet()), List::of);
  }
}
