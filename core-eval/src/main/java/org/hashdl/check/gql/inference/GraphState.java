package org.hashdl.check.gql.inference;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.GraphReference;
import org.hashdl.graph.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The graph that a clause reads: the one in use, with what the file has added to it so far.
 *
 * @param used the last {@code USE}, or null for the default graph
 * @param obscured whether a statement that is not run has chosen the graph
 */
public record GraphState(
    @Nullable GraphReference used, boolean obscured, List<Addition> additions) {
  public static final GraphState INITIAL = new GraphState(null, false, List.of());

  /**
   * Elements that a clause makes.
   *
   * @param graph the name of the graph that gets them
   * @param origins the variables of the rows that they are made from
   * @param kept whether they outlast their query
   */
  public record Addition(String graph, Schema.Shape shape, List<Binding> origins, boolean kept) {}

  GraphState using(@Nullable GraphReference graph) {
    return new GraphState(graph, false, additions);
  }

  GraphState usingUnknown() {
    return new GraphState(used, true, additions);
  }

  GraphState adding(Schema.Shape shape, List<Binding> origins, boolean kept) {
    Addition addition = new Addition(name(), shape, origins, kept);
    return additions.contains(addition)
        ? this
        : with(Stream.concat(additions.stream(), Stream.of(addition)));
  }

  GraphState keeping(Predicate<Schema.Shape> which) {
    return with(
        additions.stream()
            .map(
                a ->
                    which.test(a.shape())
                        ? new Addition(a.graph(), a.shape(), a.origins(), true)
                        : a));
  }

  /** What is left for the next query. */
  public GraphState afterQuery() {
    return additions.stream().allMatch(Addition::kept)
        ? this
        : with(additions.stream().filter(Addition::kept));
  }

  /** Whether no graph is named or given, and nothing has been added to the empty one. */
  boolean isMissing(SchemaCache schemas) {
    return used == null
        && !obscured
        && !schemas.hasDefaultGraph()
        && additions.stream().noneMatch(a -> a.graph().equals(name()));
  }

  public Schema schema(SchemaCache schemas) {
    if (obscured) {
      return Schema.UNKNOWN;
    }
    Schema base = schemas.of(used);
    List<Schema.Shape> added =
        additions.stream()
            .filter(a -> a.graph().equals(name()))
            .map(Addition::shape)
            .distinct()
            .toList();
    if (added.isEmpty()) {
      return base;
    }
    Schema extra = Schema.predicted(added);
    return new Schema(
        Stream.concat(base.shapes().stream(), added.stream()).toList(),
        filter ->
            extra.matching(ElementKind.EDGE, filter).isEmpty() && base.acyclic().test(filter));
  }

  private String name() {
    return used == null ? "" : used.text();
  }

  private GraphState with(Stream<Addition> others) {
    return new GraphState(used, obscured, others.toList());
  }
}
