package org.hashdl.syntax.gql.ast;

import java.util.List;
import org.hashdl.graph.ElementKind;
import org.hashdl.source.Span;
import org.hashdl.syntax.Name;
import org.jspecify.annotations.Nullable;

/** A clause of a {@link Query}. */
public sealed interface Clause {
  Span span();

  /** {@code USE}; the graph is null for {@code CURRENT_GRAPH}, which changes nothing. */
  record Use(@Nullable Name graph, Span span) implements Clause {}

  /** {@code USE HOME_GRAPH}: the graph of a file that has no {@code USE}. */
  record UseHome(Span span) implements Clause {}

  /** {@code MATCH}. */
  record Match(GraphPattern pattern, Span span) implements Clause {}

  /** {@code OPTIONAL MATCH}, or {@code OPTIONAL { }}: only {@link Match}es and more of these. */
  record OptionalMatch(Query body, Span span) implements Clause {}

  /** {@code FILTER}. */
  record Filter(Expression condition, Span span) implements Clause {}

  /**
   * {@code LET}, and {@code VALUE x = …} before a query. Each binding sees those before it, and
   * hides a variable of its name.
   *
   * @param definition whether it stands before a whole query or subquery. Then its variables are no
   *     columns, and last to the end like those of an enclosing query.
   */
  record Let(List<Field> bindings, boolean definition, Span span) implements Clause {}

  /**
   * {@code FOR}.
   *
   * @param firstPosition 1 for {@code WITH ORDINALITY}, 0 for {@code WITH OFFSET}
   */
  record For(Name variable, Expression list, @Nullable Name position, int firstPosition, Span span)
      implements Clause {}

  /**
   * {@code CALL { }}: runs its body for each row, and adds the body's columns to the row. A body
   * that ends without {@code RETURN} has none, and keeps the row.
   *
   * @param imports the variables that the body sees, or null for all
   * @param importsEnd the offset at which one more would be written
   */
  record Call(boolean optional, @Nullable List<Name> imports, int importsEnd, Query body, Span span)
      implements Clause {}

  /** {@code ORDER BY}, {@code OFFSET} and {@code LIMIT}; a count is an integer or a parameter. */
  record Page(
      List<SortKey> order, @Nullable Expression offset, @Nullable Expression limit, Span span)
      implements Clause {}

  /** A sort key. Where the text does not say, nulls are the greatest value. */
  record SortKey(Expression key, boolean descending, boolean nullsFirst) {}

  /**
   * {@code RETURN}. Its grouping and sort keys read its columns, and the variables that those do
   * not hide.
   *
   * @param star whether all variables come before the items
   * @param groupBy null without {@code GROUP BY}, empty for {@code GROUP BY ()}
   */
  record Return(
      boolean distinct,
      boolean star,
      List<Item> items,
      @Nullable List<Expression> groupBy,
      @Nullable Page page,
      Span span)
      implements Clause {}

  /** A column. Without {@code AS}, its name is the variable's, or else the expression's text. */
  record Item(Expression value, Name name, boolean aliased) {}

  /**
   * {@code FINISH}, which is also implied before a {@code NEXT} that follows no result. There is no
   * result, and later clauses start from the unit table.
   */
  record Finish(Span span) implements Clause {}

  /** {@code NEXT YIELD}: keeps and renames columns. Each item's value is a variable. */
  record Yield(List<Item> items, Span span) implements Clause {}

  /**
   * A set operation or {@code OTHERWISE}. Both sides start from the working table. They have the
   * same columns, maybe in another order, and the result has the left one's order.
   *
   * @param keyword where the operator stands
   */
  record Combine(Combinator operator, boolean all, Query left, Query right, Span keyword, Span span)
      implements Clause {}

  /** The operator of a {@link Combine}. */
  enum Combinator {
    UNION,
    EXCEPT,
    INTERSECT,
    OTHERWISE
  }

  /**
   * {@code INSERT}. In each path nodes and edges take turns, from a node to a node. Each edge has
   * one direction. An element has all the labels that it names, and no {@code WHERE}.
   */
  record Insert(List<List<PathExpr.Element>> paths, Span span) implements Clause {}

  /**
   * {@code CREATE NODE} or {@code CREATE EDGE}.
   *
   * @param ends none for a node; for an edge, its source and its destination
   * @param from the pattern, which holds the {@code WHERE}; null for {@code FROM ROW}
   * @param where the condition of {@code FROM ROW}
   */
  record Create(
      List<Expression> ends,
      List<Name> labels,
      List<Field> properties,
      @Nullable GraphPattern from,
      @Nullable Expression where,
      Span span)
      implements Clause {
    public ElementKind kind() {
      return ends.isEmpty() ? ElementKind.NODE : ElementKind.EDGE;
    }
  }

  /**
   * A clause that has an error or is {@link Unsupported}. It is never run.
   *
   * @param expressions those that can still be checked
   */
  record Opaque(List<Expression> expressions, Obscures obscures, Span span) implements Clause {}

  /** What is no longer known after an {@link Opaque} clause; each includes those before it. */
  enum Obscures {
    /** The labels and keys of the graph, for the rest of the query. */
    SCHEMA,
    /** Which variables there are. */
    VARIABLES,
    /** Which graph is read, also by later queries. */
    GRAPH
  }
}
