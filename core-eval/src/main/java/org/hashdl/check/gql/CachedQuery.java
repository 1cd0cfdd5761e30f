package org.hashdl.check.gql;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hashdl.check.gql.inference.GraphState;
import org.hashdl.check.gql.inference.SchemaCache;
import org.hashdl.graph.GraphReference;
import org.hashdl.graph.Schema;

/**
 * The cache entry for a query that had no diagnostic. The query is not checked again, even if it
 * moves, while its text, the graph in use before it and the schemas stay the same.
 */
record CachedQuery(
    Unplaced before,
    Map<Optional<String>, Schema> schemas,
    boolean hasDefaultGraph,
    Unplaced after) {
  /** A {@link GraphState} without the place of its {@code USE}. */
  record Unplaced(Optional<String> used, boolean obscured, List<GraphState.Addition> additions) {
    static Unplaced of(GraphState graph) {
      return new Unplaced(
          Optional.ofNullable(graph.used()).map(GraphReference::text),
          graph.obscured(),
          graph.additions());
    }
  }

  /** None if it leaves created elements behind, because their origins have places. */
  static Optional<CachedQuery> of(
      GraphState before,
      Map<Optional<String>, Schema> schemas,
      boolean hasDefaultGraph,
      GraphState after) {
    return after.additions().stream().allMatch(addition -> addition.origins().isEmpty())
        ? Optional.of(
            new CachedQuery(Unplaced.of(before), schemas, hasDefaultGraph, Unplaced.of(after)))
        : Optional.empty();
  }

  boolean holdsAfter(GraphState graph, SchemaCache known) {
    return before.equals(Unplaced.of(graph))
        && known.areKnownAs(schemas)
        && known.hasDefaultGraph() == hasDefaultGraph;
  }

  GraphState graphAfter(SchemaCache known) {
    return new GraphState(known.firstNaming(after.used()), after.obscured(), after.additions());
  }
}
