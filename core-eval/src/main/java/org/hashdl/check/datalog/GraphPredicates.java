package org.hashdl.check.datalog;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.check.SchemaChecks;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Term;
import org.hashdl.value.Value;
import org.hashdl.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * The columns of {@code node}, {@code edge}, {@code src}, {@code tgt}, {@code lab} and {@code
 * prop}.
 */
public final class GraphPredicates {
  private GraphPredicates() {}

  /** A name for each column. */
  public static List<String> columnNames(GraphRelation relation) {
    return switch (relation) {
      case NODE -> List.of("node");
      case EDGE -> List.of("edge");
      case SRC, TGT -> List.of("edge", "node");
      case LAB -> List.of("element", "label");
      case PROP -> List.of("element", "key", "value");
    };
  }

  static int arity(GraphRelation relation) {
    return columnNames(relation).size();
  }

  /** How many of the first columns hold elements; the others hold values. */
  static int elementColumns(GraphRelation relation) {
    return relation == GraphRelation.SRC || relation == GraphRelation.TGT ? 2 : 1;
  }

  /** The kind that a column of elements needs; null if either will do. */
  static @Nullable ElementKind role(GraphRelation relation, int column) {
    return switch (relation) {
      case NODE -> ElementKind.NODE;
      case EDGE -> ElementKind.EDGE;
      case SRC, TGT -> column == 0 ? ElementKind.EDGE : ElementKind.NODE;
      case LAB, PROP -> null;
    };
  }

  /** The graph predicate that an atom uses in the right way, or null. */
  static @Nullable GraphRelation of(Atom atom) {
    GraphRelation relation = atom.graphRelation();
    return relation == null || atom.hashed() || atom.arguments().size() != arity(relation)
        ? null
        : relation;
  }

  /** The label or key of a {@code lab} or {@code prop} atom, if it is written as a string. */
  public static @Nullable String constantName(Atom atom) {
    GraphRelation relation = of(atom);
    return (relation == GraphRelation.LAB || relation == GraphRelation.PROP)
            && atom.arguments().get(1) instanceof Term.Constant constant
            && constant.value() instanceof Value.Str text
        ? text.value()
        : null;
  }

  /** The types of an atom's arguments where it reads a finished graph. */
  static List<Kind> columns(GraphRelation relation, Atom atom, Graphs graphs, int graph) {
    String name = constantName(atom);
    Schema schema = graphs.schema(graph);
    List<Schema.Shape> shapes = schema.shapes();
    LabelFilter filter =
        relation == GraphRelation.LAB && name != null
            ? new LabelFilter.Named(name)
            : LabelFilter.ANY;
    List<Kind> columns = new ArrayList<>();
    for (int i = 0; i < elementColumns(relation); i++) {
      columns.add(Kind.element(graphs.elements(graph, role(relation, i), filter)));
    }
    if (relation == GraphRelation.LAB) {
      columns.add(
          string(shapes.stream().anyMatch(Schema.Shape::openLabels) ? null : schema.labels(null)));
    } else if (relation == GraphRelation.PROP) {
      columns.add(
          string(
              shapes.stream().anyMatch(Schema.Shape::openKeys)
                  ? null
                  : Schema.keysOf(shapes).keySet()));
      columns.add(
          Kind.value(
              name == null
                  ? Values.ANY
                  : new Values(SchemaChecks.typesOf(shapes, name), false, null)));
    }
    return columns;
  }

  /** The same within an update, where the atom reads what the block's own rules derive. */
  static List<Kind> columns(GraphRelation relation, List<Kind> derived, int graph) {
    List<Kind> columns = new ArrayList<>();
    for (int i = 0; i < arity(relation); i++) {
      Kind type = i < derived.size() ? derived.get(i) : Kind.UNKNOWN;
      columns.add(
          i < elementColumns(relation)
              ? Kind.element(
                  new Elements(Map.of(), type.elements().origins())
                      .withRole(graph, role(relation, i)))
              : Kind.value(type.values()));
    }
    return columns;
  }

  private static Kind string(@Nullable Set<String> texts) {
    return Kind.value(new Values(Set.of(ValueType.STRING), true, texts));
  }
}
