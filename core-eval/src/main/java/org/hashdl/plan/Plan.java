package org.hashdl.plan;

import java.util.List;
import java.util.Map;
import org.hashdl.graph.GraphReference;
import org.hashdl.source.Location;
import org.jspecify.annotations.Nullable;

/**
 * A program of either language, ready to run. It is plain data.
 *
 * @param input the graph of stage 0, or null for the default graph
 * @param relations the predicates that are needed, each once for every way it is called
 * @param stages stage {@code i} of this list builds graph {@code i + 1}
 * @param queries run in order
 */
public record Plan(
    @Nullable GraphReference input,
    List<Relation> relations,
    List<Stage> stages,
    List<Query> queries,
    Tuning tuning) {

  /** The plan of a GQL file. */
  public static Plan of(List<Query> queries, Tuning tuning) {
    return new Plan(null, List.of(), List.of(), queries, tuning);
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
