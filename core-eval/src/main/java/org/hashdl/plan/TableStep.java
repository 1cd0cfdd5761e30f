package org.hashdl.plan;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.graph.GraphReference;
import org.hashdl.source.Location;
import org.jspecify.annotations.Nullable;

/**
 * A step that sees the whole table, or contains other steps. A step that stores rows lists the
 * variables that it keeps, and later steps may read no others.
 */
public sealed interface TableStep extends Step {
  @Override
  default Set<String> mentions() {
    return Set.of();
  }

  private static Set<String> union(Collection<String> some, Collection<String> others) {
    Set<String> all = new LinkedHashSet<>(some);
    all.addAll(others);
    return all;
  }

  /** How a set deals with values that are equal but not the same, such as 1 and 1.0. */
  enum Forms {
    /** They stay apart, as they must where the query asks for no set. */
    APART,
    /** The plainest is kept, so a row may have to wait for the rows after it. */
    PLAINEST,
    /** The same, but the types allow only zeros to differ. */
    SINGLE
  }

  /**
   * Extends each row with each solution of some conjuncts. Only the logical plan has it: the
   * optimizer replaces it by steps in an order.
   *
   * @param bound the variables of the table so far
   * @param wanted the variables that later steps read, if they cannot tell how often a row occurs;
   *     null if they can
   * @param oneForm variables whose values are the same whenever they are equal
   */
  record Join(
      List<Conjunct> conjuncts,
      List<String> bound,
      @Nullable List<String> wanted,
      Set<String> oneForm)
      implements TableStep {
    @Override
    public Set<String> mentions() {
      Set<String> all = new LinkedHashSet<>();
      conjuncts.forEach(conjunct -> all.addAll(conjunct.mentions()));
      return all;
    }

    public Join with(List<Conjunct> others) {
      return new Join(others, bound, wanted, oneForm);
    }
  }

  /**
   * One search from all the elements that the table has for its near end. It keeps only the far end
   * and the search's outputs, and gives each such row at least once.
   */
  record SearchFromAll(RowStep.Search search) implements TableStep {
    @Override
    public Set<String> mentions() {
      return search.mentions();
    }
  }

  /** Keeps only these variables, and each combination of their values once. */
  record Distinct(List<String> variables, Forms forms) implements TableStep {

    @Override
    public Set<String> mentions() {
      return new LinkedHashSet<>(variables);
    }
  }

  /**
   * Replaces the table by counts of the graph's elements: one row for each kind and set of labels.
   */
  record Summary(String kind, String labels, String count) implements TableStep {
    @Override
    public Set<String> mentions() {
      return new LinkedHashSet<>(List.of(kind, labels, count));
    }
  }

  /**
   * One row for each combination of the keys' values; without keys, always one row.
   *
   * @param results the variable for each aggregate; the map keeps their order
   */
  record Group(List<String> keys, Map<String, Aggregation> results) implements TableStep {
    @Override
    public Set<String> mentions() {
      Set<String> all = union(keys, results.keySet());
      results.values().forEach(result -> all.addAll(Expr.variablesOf(result.arguments())));
      return all;
    }
  }

  /** Sorts stably, if there is an order, then skips and keeps so many rows. */
  record Page(
      List<SortKey> order, @Nullable Count offset, @Nullable Count limit, List<String> carried)
      implements TableStep {
    @Override
    public Set<String> mentions() {
      return union(Expr.variablesOf(order.stream().map(SortKey::key).toList()), carried);
    }
  }

  /** A key of a {@link Page}. */
  record SortKey(Expr key, boolean descending, boolean nullsFirst) {}

  /** A number of rows, which reads no variable. */
  record Count(Expr value, Location location) {}

  /**
   * Runs steps from each row, and extends the row with each of their results.
   *
   * @param optional whether a row without results stays, with nulls
   */
  record Apply(List<Step> steps, List<String> outputs, boolean optional) implements TableStep {
    @Override
    public Set<String> mentions() {
      return union(Step.mentionsOf(steps), outputs);
    }
  }

  /**
   * Runs two lists of steps, each from the whole table, and combines their rows as bags or as sets.
   *
   * @param columns the variables that both sides bind
   */
  record Combine(
      Combinator operator,
      boolean all,
      List<Step> left,
      List<Step> right,
      List<String> columns,
      List<String> carried)
      implements TableStep {
    @Override
    public Set<String> mentions() {
      return union(union(Step.mentionsOf(left), Step.mentionsOf(right)), union(columns, carried));
    }
  }

  /** The operator of a {@link Combine}. */
  enum Combinator {
    UNION,
    EXCEPT,
    INTERSECT,
    /** The left rows if there are any, and else the right ones. */
    OTHERWISE
  }

  /** Runs all earlier steps to their end before a later one sees a row. */
  record Buffer(List<String> carried) implements TableStep {
    @Override
    public Set<String> mentions() {
      return new LinkedHashSet<>(carried);
    }
  }

  /** Runs all earlier steps to their end, and goes on from the unit table. */
  record Finish() implements TableStep {}

  /** Makes later steps, and later queries, read this graph: the default one if null. */
  record Use(@Nullable GraphReference graph) implements TableStep {}

  /**
   * Makes an element for each row, which lasts until the query ends. An end that is no node gets a
   * new one. The graph changes after the last row, so a {@link Buffer} must follow.
   *
   * @param from steps whose rows, from the unit table, serve instead of the table's; or null
   * @param where if not null, a row for which it is not true makes nothing
   * @param origins for each name that {@code @} can ask for, its variable
   */
  record Create(
      ElementTemplate element,
      @Nullable List<Step> from,
      @Nullable Expr where,
      Map<String, String> origins)
      implements TableStep {
    @Override
    public Set<String> mentions() {
      Set<String> all = union(element.variables(), origins.values());
      all.addAll(from == null ? Set.of() : Step.mentionsOf(from));
      all.addAll(where == null ? Set.of() : where.variables());
      return all;
    }
  }

  /**
   * For each row, keeps created elements and makes lasting ones. The graph changes after the last
   * row, so a {@link Buffer} must follow.
   */
  record Insert(List<String> kept, List<Insertion> made) implements TableStep {
    @Override
    public Set<String> mentions() {
      Set<String> all = new LinkedHashSet<>(kept);
      for (Insertion insertion : made) {
        all.add(insertion.variable());
        all.addAll(insertion.element().variables());
      }
      return all;
    }
  }

  /** An element of an {@link Insert}; those after it can read its variable. */
  record Insertion(String variable, ElementTemplate element, Location location) {}

  /** Ends the run with an error. */
  record Fail(Diagnostic error) implements TableStep {}
}
