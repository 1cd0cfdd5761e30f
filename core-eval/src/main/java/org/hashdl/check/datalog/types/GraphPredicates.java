package org.hashdl.check.datalog.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hashdl.check.SchemaChecks;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.graph.Schema;
import org.hashdl.plan.GraphRelation;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Expression;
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

  public static int arity(GraphRelation relation) {
    return columnNames(relation).size();
  }

  /** How many of the first columns hold elements; the others hold values. */
  public static int elementColumns(GraphRelation relation) {
    return relation == GraphRelation.SRC || relation == GraphRelation.TGT ? 2 : 1;
  }

  /** The kind that a column of elements needs; null if either will do. */
  public static @Nullable ElementKind role(GraphRelation relation, int column) {
    return switch (relation) {
      case NODE -> ElementKind.NODE;
      case EDGE -> ElementKind.EDGE;
      case SRC, TGT -> column == 0 ? ElementKind.EDGE : ElementKind.NODE;
      case LAB, PROP -> null;
    };
  }

  /** The graph predicate that an atom uses in the right way, or null. */
  public static @Nullable GraphRelation of(Atom atom) {
    GraphRelation relation = atom.graphRelation();
    return relation == null || atom.hashed() || atom.arguments().size() != arity(relation)
        ? null
        : relation;
  }

  /** The label or key of a {@code lab} or {@code prop} atom, if it is written as a string. */
  public static @Nullable String constantName(Atom atom) {
    GraphRelation relation = of(atom);
    return (relation == GraphRelation.LAB || relation == GraphRelation.PROP)
            && atom.arguments().get(1) instanceof Expression.Constant constant
            && constant.value() instanceof Value.Str text
        ? text.value()
        : null;
  }

  /** The types of an atom's arguments where it reads a finished graph. */
  public static List<Type> columns(
      GraphRelation relation, Atom atom, StageSchemas graphs, int graph) {
    String name = constantName(atom);
    Schema schema = graphs.schema(graph);
    List<Schema.Shape> shapes = schema.shapes();
    LabelFilter filter =
        relation == GraphRelation.LAB && name != null
            ? new LabelFilter.Named(name)
            : LabelFilter.ANY;
    List<Type> columns = new ArrayList<>();
    for (int i = 0; i < elementColumns(relation); i++) {
      columns.add(Type.element(graphs.elements(graph, role(relation, i), filter)));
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
          Type.value(
              name == null
                  ? ValueInfo.ANY
                  : new ValueInfo(SchemaChecks.typesOf(shapes, name), false, null)));
    }
    return columns;
  }

  /** The same within an update, where the atom reads what the block's own rules derive. */
  public static List<Type> columns(GraphRelation relation, List<Type> derived, int graph) {
    List<Type> columns = new ArrayList<>();
    for (int i = 0; i < arity(relation); i++) {
      Type type = i < derived.size() ? derived.get(i) : Type.UNKNOWN;
      columns.add(
          i < elementColumns(relation)
              ? Type.element(
                  new ElementInfo(Map.of(), type.elements().origins())
                      .withRole(graph, role(relation, i)))
              : Type.value(type.values()));
    }
    return columns;
  }

  private static Type string(@Nullable Set<String> texts) {
    return Type.value(new ValueInfo(Set.of(ValueType.STRING), true, texts));
  }
}
