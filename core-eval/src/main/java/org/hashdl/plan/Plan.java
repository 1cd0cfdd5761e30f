package org.hashdl.plan;

import java.util.List;
import java.util.Map;
import org.hashdl.graph.GraphReference;
import org.hashdl.source.Location;
import org.jspecify.annotations.Nullable;

/**
 * The logical plan of a program of either language. It is plain data, and says what to compute but
 * not in which order: each {@link TableStep.Join} is still a set of conjuncts.
 *
 * @param input the graph of stage 0, or null for the default graph
 * @param predicates those that are needed, by name
 * @param stages stage {@code i} of this list builds graph {@code i + 1}
 * @param queries run in order
 */
public record Plan(
    @Nullable GraphReference input,
    Map<String, PredicateDefinition> predicates,
    List<Stage> stages,
    List<Query> queries,
    Tuning tuning) {

  /** The plan of a GQL file. */
  public static Plan of(List<Query> queries, Tuning tuning) {
    return new Plan(null, Map.of(), List.of(), queries, tuning);
  }

  /**
   * Steps from the unit table to a result.
   *
   * @param stage the graph that it reads; 0 in GQL
   * @param shown false for a query that is run only for what it does to the graph
   */
  public record Query(
      List<Step> steps, List<Column> columns, int stage, boolean shown, Location location) {}

  /** A result column and the variable that fills it. */
  public record Column(String title, String variable) {}

  /** An update block: the graph predicates that it defines, each a relation without inputs. */
  public record Stage(Map<GraphRelation, Relation.Key> parts, Location location) {}
}
