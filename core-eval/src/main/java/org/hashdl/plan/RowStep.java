package org.hashdl.plan;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.jspecify.annotations.Nullable;

/**
 * A step that extends or drops each row by itself. Where a variable is bound already the step joins
 * on it, and null joins with nothing.
 */
public sealed interface RowStep extends Step {
  /** The variables that are bound after it. */
  default List<String> binds() {
    return List.of();
  }

  /** The variables that it reads and cannot bind. */
  default Set<String> reads() {
    return Set.of();
  }

  /**
   * Whether it passes a row on for which it has met an error. The next {@link Confirm} raises that,
   * so it is not raised for a row that the steps between drop.
   */
  default boolean defersErrors() {
    return false;
  }

  @Override
  default Set<String> mentions() {
    Set<String> all = new LinkedHashSet<>(binds());
    all.addAll(reads());
    return all;
  }

  /**
   * The graph's elements of a kind (either, if null) with such labels.
   *
   * @param stage the graph to read, or {@link #CURRENT}
   */
  record Elements(String variable, @Nullable ElementKind kind, LabelFilter labels, int stage)
      implements RowStep {
    public static final int CURRENT = -1;

    public Elements(String variable, @Nullable ElementKind kind, LabelFilter labels) {
      this(variable, kind, labels, CURRENT);
    }

    @Override
    public List<String> binds() {
      return List.of(variable);
    }
  }

  /**
   * Those of some elements for which {@code key}, which reads only their variable, may equal a
   * value. It finds them by hashing, so a filter has to follow.
   *
   * @param anyOf whether the value is a list, whose items are sought
   */
  record Seek(Elements among, Expr key, Expr value, boolean anyOf) implements RowStep {
    @Override
    public List<String> binds() {
      return among.binds();
    }

    @Override
    public Set<String> reads() {
      return value.variables();
    }
  }

  /**
   * Those of some elements whose key may be in a range. Filters have to follow.
   *
   * @param sorted whether it runs so often that the elements are worth sorting by the key
   */
  record RangeScan(Elements among, KeyRange range, boolean sorted) implements RowStep {
    @Override
    public List<String> binds() {
      return among.binds();
    }

    @Override
    public Set<String> reads() {
      return range.variables();
    }
  }

  /**
   * One edge between two nodes. A self-loop gives one row, whichever ways it may be walked.
   *
   * @param range if not null, edges outside it may be left out; filters have to follow
   */
  record Hop(
      String from,
      String edge,
      String to,
      Set<Direction> directions,
      LabelFilter labels,
      @Nullable KeyRange range)
      implements RowStep {
    public Hop(String from, String edge, String to, Set<Direction> directions, LabelFilter labels) {
      this(from, edge, to, directions, labels, null);
    }

    @Override
    public Set<String> reads() {
      return range == null ? Set.of() : range.variables();
    }

    @Override
    public List<String> binds() {
      return List.of(from, edge, to);
    }
  }

  /**
   * The rows of {@code src}, {@code tgt}, {@code lab} or {@code prop}, for a bound element.
   *
   * @param aliases whether {@code prop} has a row for each spelling of a key
   */
  record GraphScan(GraphRelation relation, List<String> arguments, boolean aliases)
      implements RowStep {
    @Override
    public List<String> binds() {
      return arguments;
    }
  }

  /**
   * The rows of a predicate; if {@code hashed}, with their id as one more argument.
   *
   * @param probes for some columns, a value that they equal, so that an index finds the rows
   */
  record Scan(
      Relation.Key relation, boolean hashed, List<String> arguments, Map<Integer, Expr> probes)
      implements RowStep {
    @Override
    public List<String> binds() {
      return arguments;
    }

    @Override
    public Set<String> reads() {
      return Expr.variablesOf(probes.values());
    }
  }

  /**
   * The matches of a path query, searched from its start or, if {@code backward}, from its end.
   * That end is bound before; the join order sees to it.
   *
   * @param candidates whether a later search checks its rows, so that a condition which fails may
   *     count as true
   */
  record Search(PathQuery query, boolean backward, boolean candidates) implements RowStep {
    public Search(PathQuery query) {
      this(query, false, false);
    }

    @Override
    public boolean defersErrors() {
      return !candidates && query.regex().mayFail();
    }

    @Override
    public List<String> binds() {
      List<String> all = new ArrayList<>(List.of(query.start(), query.end()));
      query.outputs().forEach(output -> all.add(output.variable()));
      return all;
    }

    /** The end that it starts from. */
    public String near() {
      return backward ? query.end() : query.start();
    }

    public String far() {
      return backward ? query.start() : query.end();
    }

    @Override
    public Set<String> reads() {
      return query.outerVariables();
    }
  }

  /** Keeps the rows where a condition is true. */
  record Filter(Expr condition, boolean defersErrors) implements RowStep {
    public Filter(Expr condition) {
      this(condition, false);
    }

    @Override
    public Set<String> reads() {
      return condition.variables();
    }
  }

  /** Raises an error that an earlier step has deferred for this row. */
  record Confirm() implements RowStep {}

  /**
   * Binds a variable anew, hiding any of that name.
   *
   * @param required whether a row is dropped if the value is null
   */
  record Bind(String variable, Expr value, boolean required, boolean defersErrors)
      implements RowStep {
    public Bind(String variable, Expr value, boolean required) {
      this(variable, value, required, false);
    }

    @Override
    public List<String> binds() {
      return List.of(variable);
    }

    @Override
    public Set<String> reads() {
      return value.variables();
    }
  }

  /**
   * Binds a variable anew to each item of a list; anything but a list has no items.
   *
   * @param position if not null, a variable for the item's place, from 0
   */
  record Unnest(String variable, Expr list, @Nullable String position) implements RowStep {
    @Override
    public List<String> binds() {
      return position == null ? List.of(variable) : List.of(variable, position);
    }

    @Override
    public Set<String> reads() {
      return list.variables();
    }
  }
}
