package org.hashdl.check.gql.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.hashdl.graph.GraphReference;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.hashdl.syntax.gql.ast.Clause;
import org.hashdl.syntax.gql.ast.Expression;
import org.hashdl.syntax.gql.ast.PatternVariables.Degree;
import org.hashdl.syntax.gql.ast.Query;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the names of a query, clause by clause, and infers the types of its columns.
 *
 * @param outer the variables of the enclosing query, which stay in scope throughout
 */
record QueryBinder(BinderState state, NameScope outer) {
  /**
   * The working table after a clause.
   *
   * @param columns those of the result; none if the clause gives no result
   */
  record Table(NameScope scope, List<Binding> columns) {
    static Table of(NameScope scope) {
      return new Table(scope, List.of());
    }

    List<String> names() {
      return columns.stream().map(column -> column.name().text()).toList();
    }
  }

  static Table nested(BinderState state, Query query, NameScope visible, boolean countsRows) {
    NameScope outer = visible.enclosing();
    GraphState graph = state.graph();
    Table table = new QueryBinder(state, outer).walk(query, outer, countsRows);
    // A USE ends with its braces; what the subquery has added stays.
    state.setGraph(new GraphState(graph.used(), graph.obscured(), state.graph().additions()));
    return table;
  }

  /**
   * Walks a query; {@code countsRows} tells whether its reader can tell a row from its duplicates.
   */
  Table walk(Query query, NameScope start, boolean countsRows) {
    List<Clause> clauses = query.clauses();
    boolean[] counts = DuplicateSensitivity.afterEach(clauses, countsRows);
    Table table = Table.of(start);
    QueryBinder binder = this;
    Clause.Create fromRow = null;
    for (int i = 0; i < clauses.size(); i++) {
      Clause clause = clauses.get(i);
      NameScope scope = table.scope();
      if (fromRow != null && clause instanceof Clause.Match) {
        scope =
            binder.restart(
                scope,
                fromRow.span(),
                "a `MATCH` directly after this `CREATE … FROM ROW` starts afresh",
                "match the new elements, and read the variable from them with `@`");
      }
      table = binder.clause(clause, scope, counts[i]);
      if (clause instanceof Clause.Let let && let.definition()) {
        binder = new QueryBinder(state, table.scope());
      }
      fromRow =
          clause instanceof Clause.Create create
              ? (create.from() == null ? create : fromRow)
              : null;
    }
    return table;
  }

  private Table clause(Clause clause, NameScope scope, boolean countsRows) {
    if (clause instanceof Clause.Return result) {
      return result(result, scope);
    }
    if (clause instanceof Clause.Combine combine) {
      return combine(combine, scope, countsRows);
    }
    if (clause instanceof Clause.Opaque opaque) {
      return Table.of(opaque(opaque, scope));
    }
    return Table.of(step(clause, scope, countsRows));
  }

  private NameScope step(Clause clause, NameScope scope, boolean countsRows) {
    if (clause instanceof Clause.Match match) {
      return new PatternBinder(state, match.pattern(), scope).walk(countsRows);
    } else if (clause instanceof Clause.OptionalMatch optional) {
      return optional(optional, scope, countsRows);
    } else if (clause instanceof Clause.Let let) {
      return new ExpressionBinder(state, Set.of()).bind(let.bindings(), scope);
    } else if (clause instanceof Clause.For each) {
      return forEach(each, scope);
    } else if (clause instanceof Clause.Call call) {
      return call(call, scope, countsRows);
    } else if (clause instanceof Clause.Yield yielded) {
      state.model.yields.add(yielded);
      List<Binding> columns = columns(yielded.items(), scope, "`YIELD`");
      NameScope.NameList list = new NameScope.NameList("YIELD", clause.span().end(), false);
      return outer
          .after(
              new NameScope.Drop(
                  scope,
                  clause.span(),
                  "this `YIELD` does not list it",
                  "add it to that `YIELD`",
                  false,
                  list))
          .withAll(columns);
    } else if (clause instanceof Clause.Finish) {
      return restart(
          scope, clause.span(), "no variable is passed on from here", "pass it on with `RETURN`");
    } else if (clause instanceof Clause.Insert insert) {
      return new UpdateBinder(state).insert(insert, scope);
    } else if (clause instanceof Clause.Create create) {
      return new UpdateBinder(state).create(create, scope);
    } else if (clause instanceof Clause.Filter filter) {
      state.condition(filter.condition(), scope, "`FILTER`");
    } else if (clause instanceof Clause.Page page) {
      page.order().forEach(key -> state.expression(key.key(), scope));
    } else if (clause instanceof Clause.UseHome) {
      state.setGraph(state.graph().using(null));
    } else if (clause instanceof Clause.Use use && use.graph() != null) {
      use(use.graph());
    }
    return scope;
  }

  /** A name without width was made up by error recovery. */
  private void use(Name graph) {
    GraphReference reference = new GraphReference(graph.text(), state.model.at(graph.span()));
    state.setGraph(
        graph.isSynthetic() ? state.graph().usingUnknown() : state.graph().using(reference));
    state.schema();
  }

  private NameScope opaque(Clause.Opaque clause, NameScope scope) {
    clause.expressions().forEach(expression -> state.expression(expression, scope));
    state.model.schemaKnownUntil = Math.min(state.model.schemaKnownUntil, clause.span().start());
    if (clause.obscures() == Clause.Obscures.GRAPH) {
      state.setGraph(state.graph().usingUnknown());
    }
    return clause.obscures() == Clause.Obscures.SCHEMA ? scope : scope.opened();
  }

  /** What its patterns demand of older variables holds only where they match. */
  private NameScope optional(Clause.OptionalMatch clause, NameScope scope, boolean countsRows) {
    NameScope after = scope;
    for (Binding b : walk(clause.body(), scope, countsRows).scope().since(scope)) {
      if (scope.find(b.name().text()) == null) {
        Degree degree = b.degree().isList() ? b.degree() : Degree.CONDITIONAL;
        after =
            after.with(new Binding(b.name(), b.type(), degree, "`OPTIONAL MATCH`", b.definition()));
      }
    }
    return after;
  }

  private NameScope forEach(Clause.For clause, NameScope scope) {
    Type items = state.expression(clause.list(), scope).items();
    state.model.expected.add(new QueryModel.Expectation(clause.list(), "list", "`FOR`"));
    Binding item = Binding.single(clause.variable(), items, "`FOR`", clause.span());
    NameScope after = state.model.bind(item, clause.list(), scope);
    if (clause.position() == null) {
      return after;
    }
    Binding position =
        Binding.single(clause.position(), Type.of(ValueType.INTEGER), "`FOR`", clause.span());
    return state.model.bind(position, null, after);
  }

  private NameScope call(Clause.Call clause, NameScope scope, boolean countsRows) {
    NameScope visible = scope;
    if (clause.imports() != null) {
      NameScope.Drop hidden =
          new NameScope.Drop(
              scope,
              clause.span(),
              "this `CALL` does not import it",
              "list it in `CALL (…)`",
              false,
              new NameScope.NameList("CALL", clause.importsEnd(), clause.imports().isEmpty()));
      visible = state.listed(clause.imports(), scope, NameScope.NONE.after(hidden));
    }
    Table table = nested(state, clause.body(), visible, countsRows);
    state.model.calls.add(new QueryModel.CallSite(scope, table.columns()));
    NameScope.Drop inner =
        new NameScope.Drop(
            table.scope(),
            clause.span(),
            "this `CALL` does not return it",
            "add it to the `RETURN` there",
            true,
            null);
    NameScope after = scope.after(inner);
    for (Binding column : table.columns()) {
      // What an optional body demands of an older variable holds only where it has a row.
      Binding older = clause.optional() ? scope.find(column.name().text()) : null;
      after = older != null && older.isSameVariable(column) ? after : after.with(column);
    }
    return table.scope().isOpen() ? after.opened() : after;
  }

  private Table result(Clause.Return clause, NameScope scope) {
    List<Binding> columns = new ArrayList<>();
    List<Clause.Item> items = new ArrayList<>();
    if (clause.star()) {
      for (Binding binding : scope.since(outer)) {
        Binding enclosing = outer.find(binding.name().text());
        if (enclosing == null || !enclosing.isSameVariable(binding)) {
          Expression.Variable variable = new Expression.Variable(binding.name());
          state.model.bindings.put(variable, binding);
          state.model.read(binding);
          items.add(new Clause.Item(variable, binding.name(), false));
          columns.add(binding);
        }
      }
    }
    items.addAll(clause.items());
    columns.addAll(columns(clause.items(), scope, "`RETURN`"));
    state.model.returns.add(new QueryModel.ReturnSite(clause, items, scope, outer));
    NameScope both = scope.withAll(columns);
    if (clause.groupBy() != null) {
      clause.groupBy().forEach(key -> state.expression(key, both));
    }
    if (clause.page() != null) {
      clause.page().order().forEach(key -> state.expression(key.key(), both));
    }
    NameScope.Drop dropped =
        new NameScope.Drop(
            scope,
            clause.span(),
            "this `RETURN` does not pass it on",
            "add it to that `RETURN`",
            clause.star() && keepsRows(clause),
            listOf(clause));
    NameScope after = outer.after(dropped).withAll(columns);
    return new Table(clause.star() && scope.isOpen() ? after.opened() : after, columns);
  }

  private NameScope.@Nullable NameList listOf(Clause.Return clause) {
    if (clause.star() || clause.items().isEmpty() || !keepsRows(clause)) {
      return null;
    }
    Clause.Item last = clause.items().get(clause.items().size() - 1);
    int end = clause.page() == null ? clause.span().end() : last.name().span().end();
    return new NameScope.NameList("RETURN", end, false);
  }

  /** Where rows are grouped or made distinct, one more column changes which rows there are. */
  private boolean keepsRows(Clause.Return clause) {
    return !clause.distinct()
        && clause.groupBy() == null
        && clause.items().stream()
            .flatMap(item -> item.value().flattened().stream())
            .noneMatch(state.model::isRowAggregate);
  }

  /** A group variable that is passed on, under whatever name, stays one. */
  private List<Binding> columns(List<Clause.Item> items, NameScope scope, String binder) {
    List<Binding> columns = new ArrayList<>();
    for (Clause.Item item : items) {
      Type type = state.expression(item.value(), scope);
      Binding passed = state.model.bindingOf(item.value());
      Degree degree = passed == null ? Degree.SINGLETON : passed.degree();
      Binding column =
          new Binding(
              item.name(), type, degree, binder, item.value().span().through(item.name().span()));
      if (item.aliased()) {
        state.model.define(column, scope);
      }
      columns.add(passed != null && !item.aliased() ? passed : column);
    }
    return columns;
  }

  private Table combine(Clause.Combine clause, NameScope scope, boolean countsRows) {
    boolean counts =
        countsRows && (clause.all() || clause.operator() == Clause.Combinator.OTHERWISE);
    Table left = walk(clause.left(), scope, counts);
    Table right = walk(clause.right(), scope, counts);
    if (left.scope().isOpen() || right.scope().isOpen()) {
      return new Table(left.scope().opened(), left.columns());
    }
    state.model.combines.add(new QueryModel.CombineSite(clause, left.names(), right.names()));
    List<Binding> columns = new ArrayList<>();
    for (Binding column : left.columns()) {
      int twin = right.names().indexOf(column.name().text());
      Binding other = twin < 0 ? column : right.columns().get(twin);
      Degree degree =
          column.degree().isList() == other.degree().isList() ? column.degree() : Degree.SINGLETON;
      columns.add(column.with(column.type().or(other.type()), degree));
    }
    NameScope after =
        restart(
            left.scope(),
            clause.span(),
            "these queries do not return it",
            "add it to each `RETURN`");
    boolean agree = Set.copyOf(left.names()).equals(Set.copyOf(right.names()));
    return new Table(agree ? after.withAll(columns) : after.withAll(columns).opened(), columns);
  }

  private NameScope restart(NameScope scope, Span at, String reason, String help) {
    return outer.after(new NameScope.Drop(scope, at, reason, help));
  }
}
